#include "bounds/t/penalty.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>

#include "bounds/t/partial_cut.hpp"

namespace mcsolve {
namespace {

// The fraction of all other variables that branching on one variable must fix, on average.
constexpr double kMinFixedFraction = 0.2;

// A QUBO's extra vertex carries a part of every penalty, so no other is as heavy.
bool is_strictly_heaviest(const Graph& graph, Vertex anchor) {
  const Weight heaviest = graph.absolute_degree(anchor);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v != anchor && graph.absolute_degree(v) == heaviest) return false;
  }
  return true;
}

// How many neighbours become dominated when v takes the side that fixes more of them.
int count_dominated(const PartialCut& cut, Vertex v) {
  std::array<int, 2> dominated{};
  for (const auto& [neighbour, edge, weight] : cut.graph().arcs(v)) {
    if (!cut.is_free(neighbour) || cut.is_dominated(neighbour)) continue;
    const Weight free_weight = cut.free_weight(neighbour) - std::abs(weight);
    dominated[0] += std::abs(cut.field(neighbour) + weight) >= free_weight;
    dominated[1] += std::abs(cut.field(neighbour) - weight) >= free_weight;
  }
  return std::max(dominated[0], dominated[1]);
}

}  // namespace

bool looks_like_penalty_model(const Graph& graph) {
  if (graph.edge_count() == 0) return false;
  const Vertex anchor = graph.heaviest_vertex();
  if (!is_strictly_heaviest(graph, anchor)) return false;
  const PartialCut cut(graph, anchor);
  std::int64_t variables = 0;
  std::int64_t dominated = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!cut.is_free(v) || cut.is_dominated(v)) continue;
    ++variables;
    dominated += count_dominated(cut, v);
  }
  const auto pairs = static_cast<double>(variables * (variables - 1));
  return dominated > 0 && static_cast<double>(dominated) >= kMinFixedFraction * pairs;
}

}  // namespace mcsolve
