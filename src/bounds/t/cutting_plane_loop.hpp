// The cutting-plane loop: solve, separate, add rows. The LP's objective falls towards the
// relaxation's optimum, while the value of the best half-integral point rises towards it.
#pragma once

#include <cstdint>

#include "bounds/relaxation.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/linearisation.hpp"
#include "bounds/t/subproblem.hpp"

namespace mcsolve {

enum class StoppingRule : std::uint8_t {
  // Continue until the two values meet.
  kOptimum,
  // Likewise, but stop at tailing off, or after a work budget once pruning is impossible.
  kRootBound,
  // Stop as soon as it is clear whether the bound will fall under the target.
  kPruning,
};

// `linearisation` has just been loaded with `subproblem` and `best`. Afterwards its LP holds duals
// to read. Returns false if the tree has asked to stop.
bool run_cutting_plane_loop(Linearisation& linearisation, const Subproblem& subproblem,
                            const HalfIntegralPoint& best, StoppingRule rule, NodeContext& node);

}  // namespace mcsolve
