// A node while the techniques work on it. To a relaxation it is the NodeContext.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "bounds/relaxation.hpp"
#include "search/listing/tally.hpp"
#include "search/run/stopwatch.hpp"
#include "search/tree/open_node.hpp"
#include "search/tree/tree.hpp"

namespace mcsolve {

class Worker;

class ActiveNode final : public NodeContext {
 public:
  // The relaxation is asked to stop once it has spent `work_limit`.
  ActiveNode(Worker& worker, OpenNode& node, Work work_limit);

  std::span<const Decision> decisions() const override { return node_.decisions; }
  const Contraction& contraction() const override { return contraction_; }
  int depth() const override { return node_.depth; }
  std::uint64_t seed() const override { return node_.seed; }
  const WarmStart* warm_start() const override { return node_.warm_start.get(); }

  Weight cutoff() const override;
  bool closed() const override;
  bool spend(Work work) override;
  Team team(int size) override;
  double seconds_left() const override;
  bool wants_tight_bound() const override;
  void keep(const std::shared_ptr<const WarmStart>& state) override;

  void prove(Weight bound, const Proof& proof) override;
  void fix(FixingReason reason, std::span<const Decision> fixed, const Proof& proof) override;
  void propagate() override;
  bool wants_proofs() const override;

  void found(const Sides& sides) override;
  void suggest(const Sides& sides) override;
  bool wants_suggestion() const override;

  void visit(const Sides& sides) override { visit(sides, 1); }
  void visit(const Sides& sides, const Decimal& multiplicity) override;
  void close_as_enumerated() override { replay_ = EnumerationReplay{}; }
  void close_as_searched(const Replay& replay) override { replay_ = replay; }

  void report(const Round& round) override;
  bool wants_oracle_steps() const override;

  bool wants_point() const override;
  bool has_separators() const override;
  std::vector<Hypermetric> separate(const RelaxedPoint& point) override;

  // To the observers that want it.
  void report_point() const;

  Weight bound() const { return node_.bound; }
  // The one that is being separated, or else the relaxation's last. It may be empty.
  const RelaxedPoint& point() const { return separated_ ? *separated_ : evaluation.point; }
  std::int8_t& symmetry_attempts() { return node_.symmetry_attempts; }
  Stopwatch& stopwatch() const;

  bool is_open() const { return !closed() && !exhausted() && !replay_; }
  // Whether the decisions leave at most one cut.
  bool exhausted() const { return !contraction_.consistent() || contraction_.class_count() == 1; }
  void visit_last_cut();
  // Set once the node has been solved outright.
  const std::optional<Replay>& replay() const { return replay_; }
  // When counting: the cuts visited.
  Tally& tally() { return tally_; }
  Work work() const { return work_; }
  bool stopped() const { return stopped_; }
  void stop() { stopped_ = true; }

  NodeFate fate() const;
  // Throws unless the techniques have left a pair that is still undecided.
  Decision branching() const;

  // What the techniques hand on. This is the relaxation's, and branching rules may change its pair.
  Evaluation evaluation;
  // Of the separators, in the present round.
  std::vector<Hypermetric> inequalities;
  // What the first child obeys besides the branching, and the symmetries that allow it.
  std::vector<Decision> orbit;
  std::vector<Symmetry> symmetries;

 private:
  NodeView view() const;

  Worker& worker_;
  BlockState& block_;
  OpenNode& node_;
  Contraction contraction_;
  const Work work_limit_;
  Work work_ = 0;
  bool stopped_ = false;
  std::optional<Replay> replay_;
  Tally tally_;
  const RelaxedPoint* separated_ = nullptr;
};

}  // namespace mcsolve
