#include "bounds/sdp/closing_search.hpp"

#include <algorithm>
#include <cmath>
#include <memory>

namespace mcsolve {
namespace {

constexpr double kMinSearchShiftPermille = 0.1;

}  // namespace

// In a listing, branching would spend two nodes for each vertex on the way to each cut. Otherwise
// the search serves where the bound is all but exact, and yet cannot resolve one unit.
ClosingSearch::ClosingSearch(bool lists)
    : reach_permille_(lists ? 2.5 : 1), work_factor_(lists ? 6 : 1) {}

double ClosingSearch::reach(const sdp::Solver& solver) const {
  return reach_permille_ * solver.total_field_norm() / 1000 *
         std::pow(100.0 / solver.objective().size(), 2);
}

bool ClosingSearch::run(NodeContext& node, const SdpNodeProblem& problem, const sdp::Solver& solver,
                        SdpProver& prover, double shift) {
  const auto cutoff = [&] { return node.cutoff() - problem.constant(); };
  // The search grows with the rank of V, so unused dimensions let it reach further.
  const double most = reach(solver) * std::max(1.0F, solver.unused_rank() / 2);
  if (solver.is_sparse() || !(prover.bound() - static_cast<double>(cutoff()) <= most)) return false;
  if (!prover.ensure_proof(
          std::max(shift, kMinSearchShiftPermille * solver.total_field_norm() / 1000)))
    return false;

  const auto visit = [&](const Sides& class_sides) {
    const Sides sides = node.contraction().expand(class_sides);
    if (problem.graph().cut_weight(sides) < node.cutoff() || !problem.is_feasible(sides))
      return false;
    node.visit(sides);
    return true;
  };
  if (!ellipsoid_.run(solver.kernels(), prover.dual(), solver.pool(),
                      work_factor_ * node.meter().total(), {cutoff, visit}, node.meter()))
    return false;
  node.close_as_searched(EllipsoidReplay{
      node.wants_proofs() ? std::make_shared<Proof>(prover.proof()) : nullptr, ellipsoid_.order()});
  return true;
}

}  // namespace mcsolve
