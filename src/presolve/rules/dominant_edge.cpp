// If one edge holds half of Σ|w| at u, moving u to satisfy that edge never loses weight. This
// covers every vertex of degree 1 or 2. (Lange, Andres and Swoboda 2019.)
#include <cstdlib>

#include "presolve/rules/table.hpp"

namespace mcsolve {

void merge_dominant_edge(PresolveContext& context, Vertex u) {
  if (context.is_pinned(u)) return;
  const Weight total = context.graph.absolute_degree(u);
  context.meter.charge(context.graph.degree(u));
  for (const Link& link : context.graph.links(u)) {
    if (2 * std::abs(link.weight) < total) continue;
    context.steps.emplace_back(DominantMerge{context.merge({link.to, u, link.weight > 0}), u});
    return;
  }
}

}  // namespace mcsolve
