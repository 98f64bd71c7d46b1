#include "direct/conflict/clique_packing.hpp"

#include <algorithm>
#include <vector>

namespace mcsolve {

CliquePacking pack_cliques(const Graph& graph, Work max_work) {
  CliquePacking packing{graph.positive_weight(), {}, 0};
  std::vector<bool> is_packed(graph.edge_count());
  // For each vertex: to how many members of the clique it has an edge that the clique could take.
  std::vector<int> links(graph.vertex_count());
  std::vector<Vertex> clique;
  for (EdgeIndex first = 0; first < graph.edge_count() && packing.work < max_work; ++first) {
    const Edge& edge = graph.edges()[first];
    if (is_packed[first] || edge.weight < 0) continue;
    const auto add = [&](Vertex v) {
      clique.push_back(v);
      for (const Arc& arc : graph.arcs(v))
        links[arc.to] += arc.weight == edge.weight && !is_packed[arc.edge] ? 1 : 0;
      packing.work += 4 * Work{graph.degree(v)};
    };
    clique.clear();
    add(edge.u);
    add(edge.v);
    for (const Arc& arc : graph.arcs(edge.u)) {
      if (links[arc.to] == std::ssize(clique)) add(arc.to);
    }

    const std::int64_t size = std::ssize(clique);
    for (const Vertex v : clique) {
      for (const Arc& arc : graph.arcs(v)) {
        if (size > 2 && std::ranges::count(clique, arc.to) > 0) is_packed[arc.edge] = true;
        links[arc.to] = 0;
      }
    }
    if (size == 2) continue;
    packing.bound -= edge.weight * (size * (size - 1) / 2 - size * size / 4);
    Hypermetric& inequality = packing.proof.hypermetrics.emplace_back();
    inequality.multiplier = to_fixed_point(edge.weight);
    for (const Vertex v : clique) inequality.members.push_back({v, 1});
  }
  return packing;
}

}  // namespace mcsolve
