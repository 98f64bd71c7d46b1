// Turns the solver's multipliers into safe bounds, and hands them to the node with their proofs.
// Weights are those of the contracted graph, without the node's constant.
#pragma once

#include "bounds/relaxation.hpp"
#include "bounds/sdp/graph_parts.hpp"
#include "bounds/sdp/node_constraints.hpp"
#include "sdp/dual_bound.hpp"
#include "sdp/solver.hpp"

namespace mcsolve {

class SdpProver {
 public:
  SdpProver(NodeContext& node, Weight constant, const sdp::Solver& solver, sdp::DualBound& dual,
            const NodeConstraints* constraints, const GraphParts* parts,
            const KeepGoing& keep_going);

  // Tries to prove a bound just under the node's target.
  void try_to_prune();
  // The same, from the dual solution complementary to a cut that V has all but converged to.
  void try_to_prune_at(const Sides& sides);
  // Proves a bound with this diagonal shift, in weight units, or failing that with ever larger
  // ones. Returns whether it did.
  bool prove_near_estimate(double shift);

  // The same, though it may not improve the bound, so that the dual solution can be searched under.
  bool prove_for_search(double shift);

  // The least bound proven, before it was rounded down; Σw⁺ at first.
  double bound() const { return bound_; }

 private:
  sdp::ProductTerms product_terms() const;
  void try_largest_shift();
  double shift_to_target() const;
  bool prove(double shift);
  bool accept(std::optional<Weight> bound, double shift);
  Proof proof() const;

  NodeContext& node_;
  const Weight constant_;
  const sdp::Solver& solver_;
  sdp::DualBound& dual_;
  // Null without rows and penalties.
  const NodeConstraints* const constraints_;
  // Null if the graph is bounded whole.
  const GraphParts* const parts_;
  const KeepGoing& keep_going_;
  double bound_ = 0;
};

}  // namespace mcsolve
