// The tree decomposition that an order of elimination gives.
//
// Eliminating a vertex leaves a table with the best that it, and the vertices eliminated into it,
// can add for each pattern of its *scope*: the later vertices that any of them is joined to. The
// first vertex of the scope is its parent, and takes the table in. A pattern and its mirror image
// have the same entry, so a scope of k vertices needs 2^(k−1).
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "graph/graph.hpp"

namespace mcsolve {

// No scope is larger.
inline constexpr int kMaxEliminationWidth = 31;

// Everything but `order` goes by position in the order, and holds positions.
struct EliminationTree {
  std::vector<Vertex> order;
  // Each is ascending.
  std::vector<std::vector<Vertex>> scopes;
  std::vector<std::vector<Vertex>> children;
  // Of all tables.
  double entries = 0;

  Vertex size() const { return static_cast<Vertex>(order.size()); }
  std::size_t table_size(Vertex position) const {
    return scopes[position].empty() ? 1 : std::size_t{1} << (scopes[position].size() - 1);
  }
};

// Nothing if it is too wide.
std::optional<EliminationTree> elimination_tree(const Graph& graph, std::vector<Vertex> order);

}  // namespace mcsolve
