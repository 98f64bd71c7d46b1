// Switch a triangle u, v, t so that uv, ut and vt are negative, with sizes a, b and c, and let r be
// each corner's Σ|w| to the rest. If a + b ≥ min(r_u, r_v + r_t) and a + c ≥ min(r_v, r_u + r_t),
// then u and v may share a side (Lange, Andres and Swoboda 2019). That is the exchange argument on
// three vertices, which also covers the triangles that cannot be so switched.
//
// The two conditions imply a + b ≥ r_u or a + c ≥ r_v, so it is enough to look at pairs of edges
// that hold half the weight of their common vertex.
#include <algorithm>
#include <array>
#include <cstdlib>
#include <functional>

#include "presolve/rules/exchange.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// Only this many of the heaviest edges at u are paired. A lighter one reaches half of Σ|w| together
// with the heaviest only if that is nearly dominant.
constexpr int kHeaviestEdgeCount = 4;

Weight magnitude(const Link& link) { return std::abs(link.weight); }

}  // namespace

void merge_in_triangle(PresolveContext& context, Vertex u) {
  WorkingGraph& graph = context.graph;
  context.meter.charge(4 * graph.degree(u));
  std::array<Link, kHeaviestEdgeCount> heavy{};
  std::ranges::partial_sort_copy(graph.links(u), heavy, std::greater(), magnitude, magnitude);
  const int count = std::min(kHeaviestEdgeCount, graph.degree(u));
  for (int j = 1; j < count; ++j) {
    for (int i = 0; i < j; ++i) {
      if (2 * (magnitude(heavy[i]) + magnitude(heavy[j])) < graph.absolute_degree(u)) break;
      if (graph.weight(heavy[i].to, heavy[j].to) == 0) continue;
      if (merge_by_exchange(context, std::array{u, heavy[i].to, heavy[j].to})) return;
    }
  }
}

}  // namespace mcsolve
