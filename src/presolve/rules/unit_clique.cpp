// A clique of k vertices and equal weights c > 0 has its maximum cut, c·⌊k/2⌋·⌈k/2⌉, when it is
// split evenly. If ⌊k/2⌋ of its vertices are *inner*, with no other edges, they can even out the
// split wherever the others lie, so the clique may be removed (Ferizovic et al. 2020). The edges
// between outer vertices need not weigh c: they keep the difference. The same holds after switching
// any vertices, which is the form in which contractions leave such cliques.
#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// A cheap necessary condition on the weights at u and the degrees of its neighbours, which nearly
// every vertex fails.
bool may_be_inner(const WorkingGraph& graph, Vertex u) {
  const Weight size = std::abs(graph.links(u).front().weight);
  int alike = 1;
  for (const Link& link : graph.links(u)) {
    if (std::abs(link.weight) != size) return false;
    alike += graph.degree(link.to) == graph.degree(u);
  }
  return alike >= (graph.degree(u) + 1) / 2;
}

// `signed_weight` is c for a plain member, −c for a switched one, and zero outside the clique.
bool is_inner(const WorkingGraph& graph, Vertex v, int degree,
              const VertexAccumulator& signed_weight) {
  return graph.degree(v) == degree && std::ranges::all_of(graph.links(v), [&](const Link& link) {
           return signed_weight[link.to] == (signed_weight[v] > 0 ? link.weight : -link.weight);
         });
}

void remove_clique(PresolveContext& context, CliqueRemoval clique) {
  const std::vector<Vertex>& members = clique.members;
  const auto size = std::ssize(members);
  for (int i = 0; i < clique.inner_count; ++i) context.graph.isolate(members[i]);
  for (int i = clique.inner_count; i < size; ++i) {
    for (int j = clique.inner_count; j < i; ++j) {
      const bool negated = clique.switched[i] != clique.switched[j];
      context.graph.add_weight(members[i], members[j], negated ? clique.weight : -clique.weight);
    }
  }
  const auto switched = std::ranges::count(clique.switched, 1);
  context.constant += clique.weight * (size / 2 * ((size + 1) / 2) - switched * (size - switched));
  context.meter.charge(20 * size * size);
  context.steps.emplace_back(std::move(clique));
}

}  // namespace

void remove_unit_clique(PresolveContext& context, Vertex u) {
  const WorkingGraph& graph = context.graph;
  const int degree = graph.degree(u);
  context.meter.charge(2 * degree);
  if (!may_be_inner(graph, u)) return;

  const Weight weight = std::abs(graph.links(u).front().weight);
  VertexAccumulator& signed_weight = context.cleared_accumulator();
  signed_weight.add(u, weight);
  for (const Link& link : graph.links(u)) signed_weight.add(link.to, link.weight);
  std::vector<Vertex> members(signed_weight.support().begin(), signed_weight.support().end());
  const auto outer = std::stable_partition(members.begin(), members.end(), [&](Vertex v) {
    return is_inner(graph, v, degree, signed_weight);
  });
  const int inner_count = static_cast<int>(outer - members.begin());
  context.meter.charge(degree * (inner_count + 10));
  if (inner_count < (degree + 1) / 2) return;

  Sides switched;
  for (const Vertex v : members) switched.push_back(signed_weight[v] < 0);
  remove_clique(context, {std::move(members), std::move(switched), weight, inner_count});
}

}  // namespace mcsolve
