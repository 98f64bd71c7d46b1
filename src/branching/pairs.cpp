#include "branching/pairs.hpp"

#include <cstdlib>

namespace mcsolve {
namespace {

std::optional<std::pair<Vertex, Vertex>> nearest_edge(Vertex c, Vertex d, const Graph& graph,
                                                      const Contraction& contraction) {
  std::optional<std::pair<Vertex, Vertex>> heaviest;
  Weight greatest = 0;
  for (const auto& [u, v, weight] : graph.edges()) {
    const Vertex first = contraction.class_of(u);
    const Vertex second = contraction.class_of(v);
    if ((first == c) == (second == c)) continue;
    if (first == d || second == d) return std::pair(u, v);
    if (std::abs(weight) <= greatest) continue;
    greatest = std::abs(weight);
    heaviest = {u, v};
  }
  return heaviest;
}

}  // namespace

std::optional<std::pair<Vertex, Vertex>> nearest_pair(Pairs kind, Vertex c, Vertex d,
                                                      const Graph& graph, Vertex anchor,
                                                      const Contraction& contraction) {
  if (kind == Pairs::kAlongEdges) return nearest_edge(c, d, graph, contraction);
  if (kind == Pairs::kAtAnchor)
    return std::pair(anchor, contraction.representative(contraction.class_of(anchor) == c ? d : c));
  return std::pair(contraction.representative(c), contraction.representative(d));
}

}  // namespace mcsolve
