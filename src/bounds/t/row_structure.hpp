// What the structure of a constrained problem says about the t bound. Both tests take linear time.
#pragma once

#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// Whether t should bound its nodes by upper planes (planes/upper_planes.hpp), and not by its LP.
bool suits_upper_planes(const Graph& graph, const Rows& rows);

// Whether t is likely to beat the SDP bounds: on a quadratic knapsack, an assignment problem, or a
// model in which many pairs of variables conflict.
bool rows_favour_t(const Graph& graph, const Rows& rows);

}  // namespace mcsolve
