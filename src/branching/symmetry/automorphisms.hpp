// Finds the symmetries of a weighted graph and its rows, by McKay and Piperno's nauty.
//
// nauty takes a plain graph with coloured vertices. That has two *literals* for each vertex, one
// for each side, and joins the two pairs of literals that an edge rewards. Weights become layers of
// copies, one for each bit of the weight's rank. Each side of a row is a vertex that is joined to
// the literals that help to satisfy it.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "branching/symmetry/refinement.hpp"
#include "graph/rows.hpp"
#include "graph/symmetry.hpp"

namespace mcsolve {

// nauty cannot be asked about the limits, so one search is kept this short.
inline constexpr Work kMaxSymmetryWork = 300'000'000;

// Generators of the symmetries that keep the colours, or of some of them if the search takes long.
// Those that move no vertex are left out. Adds what it has cost to `work`.
std::vector<Symmetry> find_symmetries(const Graph& graph, const Rows& rows,
                                      const Colouring& colouring, Work& work,
                                      Work max_work = kMaxSymmetryWork);

}  // namespace mcsolve
