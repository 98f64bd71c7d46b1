// Presolve on the constraints themselves. None of it changes which cuts are feasible.
#pragma once

#include <span>
#include <vector>

#include "graph/rows.hpp"

namespace mcsolve {

// A pinned vertex is in a constraint, so no rule may move or remove it.
std::vector<bool> pinned_vertices(const Rows& rows, Vertex vertex_count);

// The new numbers must keep the order of the pinned vertices.
void renumber(Rows& rows, std::span<const Vertex> new_numbers);

// Divides each linear row by its gcd and rounds its limits, joins parallel rows into one range, and
// tightens the coefficients of rows with one limit. A lone knapsack gets the limit that it implies
// on the number of items, which no relaxation of it would see.
Rows normalised(Rows rows);

}  // namespace mcsolve
