#include "presolve/context.hpp"

#include <utility>

#include "presolve/row_reductions.hpp"

namespace mcsolve {
namespace {

// The work budget: about three times what a Gaussian torus takes. It keeps the time linear on
// graphs where each pass of the rules enables just one more step.
constexpr Work kWorkBudgetPerEdge = 30'000;
// Moving an edge takes a search and a few cache misses.
constexpr Work kWorkToMoveEdge = 100;

}  // namespace

WorkMeter with_budget(WorkMeter& meter, Work budget) {
  return WorkMeter(
      [&meter, budget](Work work) mutable { return meter.charge(work) && (budget -= work) >= 0; });
}

PresolveContext::PresolveContext(const Remainder& remainder, WorkMeter& outer_meter)
    : graph(remainder.graph()),
      constant(remainder.constant),
      scale(remainder.scale),
      meter(with_budget(outer_meter, kWorkBudgetPerEdge * graph.edge_count())),
      can_double_(remainder.original().absolute_weight() <= kMaxTotalWeight / 2),
      pinned_(pinned_vertices(remainder.rows, graph.vertex_count())) {}

void PresolveContext::commit(Remainder& remainder) && {
  if (steps.empty()) return;
  for (; !steps.empty(); steps.pop_front()) remainder.record(std::move(steps.front()));
  std::vector<Edge> edges;
  edges.reserve(graph.edge_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Link& link : graph.links(v)) {
      if (v < link.to) edges.push_back({v, link.to, link.weight});
    }
  }
  remainder.replace_edges(graph.vertex_count(), std::move(edges));
  remainder.constant = constant;
  remainder.scale = scale;
}

// Removing the vertex of smaller degree bounds all contractions together by O(m log m).
Decision PresolveContext::merge(Decision decision) {
  if (graph.degree(decision.u) < graph.degree(decision.v) && !is_pinned(decision.u))
    std::swap(decision.u, decision.v);
  meter.charge(kWorkToMoveEdge * graph.degree(decision.v));
  constant += graph.contract(decision);
  return decision;
}

// No step raises Σ|w|, or makes a weighted degree odd once all are even; so there is never a second
// call, and the blocks' granularity() is at least twice the graph's.
bool PresolveContext::double_weights() {
  if (!can_double_ || scale == 2) return false;
  graph.double_weights();
  constant *= 2;
  scale = 2;
  steps.emplace_back(Doubling{});
  return true;
}

}  // namespace mcsolve
