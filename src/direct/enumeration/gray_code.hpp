// Tries every cut of a small graph, at a few hundredths of a nanosecond each.
//
// With one vertex held on side 0, cut(x) = Σ degree_i·x_i − 2·Σ w_ij·x_i·x_j. The first ten free
// vertices are "low", and a table holds the weight for each of their patterns. The others follow a
// Gray code, so a step moves one of them, which adds one precomputed column to the table.
#pragma once

#include "bounds/cut_visitor.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// Visits each cut that satisfies the rows and reaches the threshold, with the rows' reference, or
// else vertex 0, on side 0. False if it was stopped. For at most 40 vertices.
bool visit_heavy_cuts(const Graph& graph, const Rows& rows, const CutVisitor& visitor);

}  // namespace mcsolve
