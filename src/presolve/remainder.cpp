#include "presolve/remainder.hpp"

#include <numeric>
#include <utility>

#include "presolve/row_reductions.hpp"

namespace mcsolve {

Remainder::Remainder(const Graph& original, Rows constraints)
    : rows(std::move(constraints)), original_(original), next_copy_(original.vertex_count()) {
  // The rules need some hundred bytes for each vertex.
  const bool is_mostly_isolated = original.vertex_count() / 4 > original.edge_count();
  if (is_mostly_isolated)
    replace_edges(original.vertex_count(), {original.edges().begin(), original.edges().end()});
}

Vertex Remainder::name_of_vertex_or_copy(Vertex v) const {
  const Vertex size = graph().vertex_count();
  return v < size ? name(v) : next_copy_ + (v - size);
}

void Remainder::record(Step step) {
  if (reduced_) renumber(step, [&](Vertex v) { return name_of_vertex_or_copy(v); });
  steps.push_back(std::move(step));
}

void Remainder::merge(std::span<const Decision> merges) {
  const Vertex size = graph().vertex_count();
  std::vector<Vertex> heirs(size);
  std::iota(heirs.begin(), heirs.end(), 0);
  Sides flipped(size);
  for (auto merge = merges.rbegin(); merge != merges.rend(); ++merge) {
    heirs[merge->v] = heirs[merge->u];
    flipped[merge->v] = flipped[merge->u] ^ merge->opposite;
  }
  std::vector<Edge> edges;
  for (const auto& [u, v, weight] : graph().edges()) {
    const bool is_switched = flipped[u] != flipped[v];
    constant += is_switched ? weight : 0;
    if (heirs[u] != heirs[v]) edges.push_back({heirs[u], heirs[v], is_switched ? -weight : weight});
  }
  replace_edges(size, simplified(size, std::move(edges)));
}

void Remainder::replace_edges(Vertex vertex_count, std::vector<Edge> edges) {
  std::vector<bool> is_kept = pinned_vertices(rows, vertex_count);
  for (const Edge& edge : edges) is_kept[edge.u] = is_kept[edge.v] = true;
  std::vector<Vertex> places(vertex_count);
  std::vector<Vertex> names;
  for (Vertex v = 0; v < vertex_count; ++v) {
    places[v] = static_cast<Vertex>(names.size());
    if (is_kept[v]) names.push_back(name_of_vertex_or_copy(v));
  }
  for (Edge& edge : edges) edge = {places[edge.u], places[edge.v], edge.weight};
  renumber(rows, places);
  next_copy_ += vertex_count - graph().vertex_count();
  names_ = std::move(names);
  reduced_.emplace(static_cast<Vertex>(names_.size()), std::move(edges));
}

Graph Remainder::release_graph() {
  if (reduced_) return std::move(*reduced_);
  return original_;
}

}  // namespace mcsolve
