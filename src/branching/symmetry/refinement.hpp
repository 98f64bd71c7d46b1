// Colour refinement by quantities that no symmetry changes. It tells the vertices of nearly every
// graph without symmetry apart, in a time close to linear, and so spares it the real search.
#pragma once

#include <algorithm>
#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

struct Colouring {
  // From 0 up to the count.
  std::vector<int> colours;
  int count = 0;

  bool is_unique(Vertex v) const { return std::ranges::count(colours, colours[v]) == 1; }
};

// The rows' reference gets a colour of its own, and so does each vertex without an edge or a row,
// which is not worth moving. Adds what it has cost to `work`.
Colouring refined_colouring(const Graph& graph, const Rows& rows, Work& work);

}  // namespace mcsolve
