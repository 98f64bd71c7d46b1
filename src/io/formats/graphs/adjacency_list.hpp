// Formats that give each vertex with its neighbours, and whose rows look like edges.
#pragma once

#include <vector>

#include "io/text/names.hpp"

namespace mcsolve::io {

struct NeighbourLists {
  Names names;
  std::vector<Term> arcs;
  // For each vertex, the length of its own list, or -1 if it has none.
  std::vector<std::int32_t> lengths;
  std::int64_t weighted_arcs = 0;

  std::int32_t add(std::string_view name) {
    const std::int32_t vertex = names.add(name);
    lengths.resize(names.size(), -1);
    return vertex;
  }
};

// Rows of a vertex and its neighbours, without weights: "a b c", as NetworkX writes them, or
// "a: b c". An edge may be listed from one end or from both.
NeighbourLists adjacency_lists(const Source& source);

// The Large Graph Layout format, as igraph writes it: a heading "# vertex", then a row
// "neighbour [weight]" for each of its edges.
NeighbourLists lgl_lists(const Source& source);

}  // namespace mcsolve::io
