// The t bound strengthened by products of the constraints and the variables.
//
// A row of t is a linear function that the quadratic part exceeds nowhere in the box. An *upper
// plane* need only do that at the feasible cuts, and so can lie much lower (bound.hpp). A
// first-order method looks for the best one (primal_dual.hpp), at a small part of the simplex's
// cost.
#pragma once

#include <memory>

#include "bounds/t/node_bound.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

std::unique_ptr<NodeBound> make_upper_planes(const Graph& graph, const Rows& rows);

}  // namespace mcsolve
