// Not every relaxation can obey a decision on any pair of vertices.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "graph/contraction.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

enum class Pairs : std::uint8_t {
  kAny,
  // Each decision places one more vertex beside or opposite the anchor.
  kAtAnchor,
  // An edge joins the two classes.
  kAlongEdges,
};

// The pair of that kind which comes nearest to deciding the different classes c and d: the two
// themselves if it can, or else c with the anchor, or with the far end of its heaviest edge.
// Nothing if c has no edge left.
std::optional<std::pair<Vertex, Vertex>> nearest_pair(Pairs kind, Vertex c, Vertex d,
                                                      const Graph& graph, Vertex anchor,
                                                      const Contraction& contraction);

}  // namespace mcsolve
