// A node that checks each bound and fixing from the definitions in
// bounds/proof.hpp and bounds/relaxation.hpp, and throws std::logic_error if one fails.
#pragma once

#include <limits>
#include <stdexcept>
#include <vector>

#include "bounds/relaxation.hpp"

namespace mcsolve::testing {

class CheckedNode final : public NodeContext {
 public:
  CheckedNode(const Graph& graph, std::vector<Decision> decisions, Weight cutoff);

  std::span<const Decision> decisions() const override { return decisions_; }
  const Contraction& contraction() const override { return contraction_; }
  int depth() const override { return depth_; }
  std::uint64_t seed() const override { return 0; }
  const WarmStart* warm_start() const override { return start; }
  Weight cutoff() const override { return cutoff_; }
  bool closed() const override { return bound < cutoff_ || contraction_.class_count() == 1; }
  bool spend(Work) override { return --spends_left > 0; }
  void prove(Weight claimed, const Proof& proof) override;
  void fix(FixingReason reason, std::span<const Decision> fixed, const Proof& proof) override;
  bool wants_proofs() const override { return true; }
  void found(const Sides& sides) override;
  void visit(const Sides& sides) override { found(sides); }
  void visit(const Sides& sides, const Decimal&) override { found(sides); }
  void close_as_enumerated() override { throw std::logic_error("an LP enumerates no node"); }
  void suggest(const Sides&) override {}
  bool wants_suggestion() const override { return true; }
  void report(const Round& round) override;
  bool wants_oracle_steps() const override { return true; }
  bool wants_point() const override { return true; }

  const WarmStart* start = nullptr;
  int spends_left = std::numeric_limits<int>::max();

  Weight bound = std::numeric_limits<Weight>::max();
  Weight best_found = std::numeric_limits<Weight>::min();
  int persistent_sets = 0;
  int forced_sets = 0;
  std::vector<Round> rounds;
  std::vector<OracleStep> steps;

 private:
  void check_persistency(std::span<const Decision> fixed, const Proof& proof) const;
  void check_reduced_costs(std::span<const Decision> fixed, const Proof& proof) const;

  const Graph& graph_;
  std::vector<Decision> decisions_;
  Contraction contraction_;
  int depth_;
  Weight cutoff_;
};

}  // namespace mcsolve::testing
