// Turns the solver's multipliers into safe bounds, and hands them to the node with their proofs.
// Weights are those of the problem's objective, without its constant.
#pragma once

#include "bounds/relaxation.hpp"
#include "bounds/sdp/node_problem.hpp"
#include "sdp/dual_bound.hpp"
#include "sdp/solver.hpp"

namespace mcsolve {

class SdpProver {
 public:
  // Both must outlive it.
  SdpProver(const SdpNodeProblem& problem, const sdp::Solver& solver);

  // For the problem as it is loaded now.
  void start(NodeContext& node);

  // Tries to prove a bound just under the node's cutoff.
  void try_to_prune();
  // The same, from the dual solution complementary to a cut that V has all but converged to.
  void try_to_prune_at(const Sides& sides);
  // Proves a bound with this diagonal shift, in weight units, or failing that with ever larger
  // ones, as long as they would improve the bound.
  void prove_near_estimate(double shift) { prove_with_growing_shift(shift, node_->meter()); }
  // The same. If the node is small, it is finished even after a limit has been reached.
  void prove_final_bound(double shift);
  // After that, makes dual() a proven solution, though it may not improve the bound.
  bool ensure_proof(double shift);

  // The least bound proven, before it was rounded down; Σw⁺ at first.
  double bound() const { return bound_; }
  const sdp::DualBound& dual() const { return dual_; }
  // Of dual().
  Proof proof() const;

 private:
  sdp::ProductTerms product_terms() const;
  void load(WorkMeter& meter);
  void prove_with_growing_shift(double shift, WorkMeter& meter);
  void try_largest_shift();
  double shift_to_cutoff() const;
  bool prove(double shift, WorkMeter& meter);
  void accept(std::optional<Weight> bound, double shift);

  const SdpNodeProblem& problem_;
  const sdp::Solver& solver_;
  // For the multipliers of products.
  const int spare_bits_;
  NodeContext* node_ = nullptr;
  sdp::DualBound dual_;
  bool dual_is_proven_ = false;
  double bound_ = 0;
};

}  // namespace mcsolve
