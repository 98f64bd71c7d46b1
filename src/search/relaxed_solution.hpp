// Collects what root_solution() returns, from a root-only run without presolve.
#pragma once

#include "mcsolve/bounds.hpp"
#include "search/events.hpp"

namespace mcsolve {

class RelaxedSolutionCollector final : public SearchObserver {
 public:
  explicit RelaxedSolutionCollector(RelaxedSolution& solution) : solution_(solution) {}

  Interests interests() const override { return {.proofs = true, .points = true}; }
  void on_presolve(const Encoding& encoding, const Presolved&) override;
  void on_tree(const TreeEvent& tree) override;
  void on_bound(const NodeView&, Weight, const Proof& proof) override { proof_ = proof; }
  void on_point(const NodeView& node, const RelaxedPoint& point) override;

 private:
  void add_duals(const Contraction& contraction);

  RelaxedSolution& solution_;
  double unit_ = 1;
  Proof proof_;
};

}  // namespace mcsolve
