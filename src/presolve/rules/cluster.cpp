// The exchange argument of exchange.hpp on more than three vertices: a cluster grown greedily from
// u along heavy edges.
#include <algorithm>
#include <cstdlib>
#include <optional>
#include <vector>

#include "presolve/rules/exchange.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// Each further vertex about doubles the cost of a test, so the larger size is used only once
// presolve has made some steps on the graph. On Gaussian tori it leaves a fifth fewer vertices than
// the smaller.
constexpr int kSmallClusterSize = 6;
constexpr int kLargeClusterSize = 8;
constexpr int kMinStepsForLargeClusters = 20;

// A move gains only if one of its vertices has half its weight inside the cluster.
bool may_have_half_inside(const WorkingGraph& graph, Vertex u, int size) {
  Weight heaviest = 0;
  for (const Link& link : graph.links(u)) heaviest = std::max(heaviest, std::abs(link.weight));
  return heaviest >= graph.absolute_degree(u) / (2 * (size - 1));
}

// A vertex's *connection* is its Σ|w| to the cluster. Prefers one that is large both in itself and
// as a fraction of the vertex's whole Σ|w|.
std::optional<Vertex> most_connected(const WorkingGraph& graph,
                                     const VertexAccumulator& connections) {
  std::optional<Vertex> best;
  double best_score = 0;
  for (const Vertex v : connections.support()) {
    const auto connection = static_cast<double>(std::max<Weight>(connections[v], 0));
    const double score = connection * connection / static_cast<double>(graph.absolute_degree(v));
    if (score > best_score) {
      best_score = score;
      best = v;
    }
  }
  return best;
}

std::vector<Vertex> grow_cluster(PresolveContext& context, Vertex u, int size) {
  const WorkingGraph& graph = context.graph;
  const int max_degree = kHubDegree + 2 * graph.degree(u);
  VertexAccumulator& connections = context.cleared_accumulator();
  std::vector<Vertex> cluster{u};
  cluster.reserve(size);
  while (std::ssize(cluster) < size) {
    const Vertex newest = cluster.back();
    // Makes a member's connection negative for good, so that it is not chosen again.
    connections.add(newest, -graph.absolute_degree(newest) - 1);
    if (graph.degree(newest) <= max_degree) {
      for (const Link& link : graph.links(newest)) connections.add(link.to, std::abs(link.weight));
    }
    context.meter.charge(4 * std::ssize(connections.support()));
    const std::optional<Vertex> next = most_connected(graph, connections);
    if (!next) break;
    cluster.push_back(*next);
  }
  return cluster;
}

}  // namespace

void merge_in_cluster(PresolveContext& context, Vertex u) {
  const int size =
      context.steps.size() < kMinStepsForLargeClusters ? kSmallClusterSize : kLargeClusterSize;
  context.meter.charge(context.graph.degree(u));
  if (may_have_half_inside(context.graph, u, size)) {
    merge_by_exchange(context, grow_cluster(context, u, size));
  }
}

}  // namespace mcsolve
