// The cutting-plane loop: solve, separate, add rows. The LP's objective falls towards the
// relaxation's optimum, while the value of the best point rises towards it.
#pragma once

#include "bounds/relaxation.hpp"
#include "bounds/t/linearisation.hpp"
#include "bounds/t/node_bound.hpp"
#include "bounds/t/node_rows.hpp"
#include "bounds/t/subproblem.hpp"

namespace mcsolve {

// `linearisation` has just been loaded with `subproblem`, whose constraints are `rows`, if it has
// any. Afterwards its LP holds duals to read. Returns the status of its last solve.
lp::Status run_cutting_plane_loop(Linearisation& linearisation, const Subproblem& subproblem,
                                  NodeRows* rows, StoppingRule rule, NodeContext& node);

}  // namespace mcsolve
