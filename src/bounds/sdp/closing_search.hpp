// When a node whose bound is close to the cutoff is finished by an ellipsoid search.
#pragma once

#include "bounds/relaxation.hpp"
#include "bounds/sdp/node_problem.hpp"
#include "bounds/sdp/prover.hpp"
#include "sdp/ellipsoid_search.hpp"

namespace mcsolve {

class ClosingSearch {
 public:
  explicit ClosingSearch(bool lists);

  // The greatest distance from the bound to the cutoff at which the search may succeed.
  double reach(const sdp::Solver& solver) const;

  // Tries it if the prover's bound is within reach, after a proof with that shift unless the last
  // one has succeeded. Returns whether it has closed the node.
  bool run(NodeContext& node, const SdpNodeProblem& problem, const sdp::Solver& solver,
           SdpProver& prover, double shift);

 private:
  // In thousandths of Σh, at 100 vertices.
  const double reach_permille_;
  // As a multiple of the work that bounded the node.
  const Work work_factor_;
  sdp::EllipsoidSearch ellipsoid_;
};

}  // namespace mcsolve
