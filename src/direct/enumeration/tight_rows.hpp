// Finds cuts that meet the limit of every linear constraint exactly, as a market split asks for.
// Local search finds such a point of a few long constraints only by luck.
//
// A random combination of the constraints, modulo 2⁶⁴, makes them one subset sum. That is solved by
// meeting in the middle (Horowitz and Sahni 1974): the sums of one half of the variables go into a
// hash table, and those of the other half look for their complement.
#pragma once

#include <optional>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// The tables then take 96 MB.
inline constexpr Vertex kMaxTightRowVertices = 45;

Work tight_rows_work(Vertex vertex_count);

// The heaviest feasible one among the first few that it meets. A constraint with two different
// limits that both bind is left free.
std::optional<Sides> meet_tight_rows(const Graph& graph, const Rows& rows, WorkMeter& meter);

}  // namespace mcsolve
