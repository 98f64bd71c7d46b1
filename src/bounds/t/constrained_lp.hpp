// The LP of t or Fortet with the constraints as further rows. Its safe bound is that of
// mccormick.hpp, for the objective plus the slacks times their multipliers.
#pragma once

#include <memory>

#include "bounds/t/linearisation.hpp"
#include "bounds/t/node_bound.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

std::unique_ptr<NodeBound> make_constrained_lp(const Graph& graph, const Rows& rows,
                                               std::unique_ptr<Linearisation> linearisation);

}  // namespace mcsolve
