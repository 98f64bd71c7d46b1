#include "graph/flow/cycle_packing.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <queue>
#include <utility>

namespace mcsolve {
namespace {

// Of the weight that avoids the anchor. The ground state of a spin glass breaks more.
constexpr double kMaxRepellingShare = 0.08;
constexpr double kHopelessRepellingShare = 0.12;
constexpr std::int64_t kMinJudgedEdges = 500;
constexpr int kMaxCyclesPerEdge = 6;
// In the search for one cycle.
constexpr int kMaxArcsRead = 300;
// It gives up once fewer vertices than this share are persistent.
constexpr double kMinPersistentShare = 0.2;
constexpr Work kPackingWorkPerArc = 5;
constexpr Work kGrowingWorkPerArc = 30;
constexpr Work kRebuildingWorkPerEdge = 20;

bool avoids(const Edge& edge, Vertex anchor) { return edge.u != anchor && edge.v != anchor; }

bool is_nearly_attractive(const Graph& graph, Vertex anchor, const Sides& switching) {
  Weight repelling = 0;
  Weight total = 0;
  for (const Edge& edge : graph.edges()) {
    if (!avoids(edge, anchor)) continue;
    total += std::abs(edge.weight);
    repelling += is_satisfied(edge, switching) ? 0 : std::abs(edge.weight);
  }
  return static_cast<double>(repelling) <= kMaxRepellingShare * static_cast<double>(total);
}

// Always places the vertex that its placed neighbours pull hardest, so that a stray edge seldom
// decides alone. Nothing if the first edges already show too much frustration.
std::optional<Sides> greedy_switching(const Graph& graph, Vertex anchor, WorkMeter& meter) {
  Sides sides(graph.vertex_count(), kNoSide);
  sides[anchor] = 0;
  // Towards side 1.
  std::vector<Weight> pulls(graph.vertex_count());
  Weight placed = 0;
  Weight repelling = 0;
  std::int64_t placed_edges = 0;
  std::priority_queue<std::pair<Weight, Vertex>> queue;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    for (queue.emplace(0, root); !queue.empty();) {
      const auto [pull, v] = queue.top();
      queue.pop();
      if (sides[v] != kNoSide || pull != std::abs(pulls[v])) continue;
      sides[v] = pulls[v] > 0;
      for (const auto& [u, edge, weight] : graph.arcs(v)) {
        if (sides[u] == kNoSide) {
          queue.emplace(std::abs(pulls[u] += sides[v] ? -weight : weight), u);
        } else if (u != anchor) {
          ++placed_edges;
          placed += std::abs(weight);
          repelling += is_satisfied({u, v, weight}, sides) ? 0 : std::abs(weight);
        }
      }
      const bool is_hopeless =
          placed_edges >= kMinJudgedEdges &&
          static_cast<double>(repelling) > kHopelessRepellingShare * static_cast<double>(placed);
      if (is_hopeless || !meter.charge(kGrowingWorkPerArc * graph.degree(v))) return std::nullopt;
    }
  }
  return sides;
}

std::optional<Sides> nearly_attractive_switching(const Graph& graph, Vertex anchor,
                                                 WorkMeter& meter) {
  Sides unswitched(graph.vertex_count());
  if (is_nearly_attractive(graph, anchor, unswitched)) return unswitched;
  std::optional<Sides> switching = greedy_switching(graph, anchor, meter);
  return switching && is_nearly_attractive(graph, anchor, *switching) ? switching : std::nullopt;
}

class CyclePacking {
 public:
  CyclePacking(const Graph& graph, Vertex anchor, const Sides& switching, WorkMeter& meter)
      : graph_(graph),
        anchor_(anchor),
        switching_(switching),
        meter_(meter),
        taken_(graph.edge_count()),
        reached_by_(graph.vertex_count(), kUnreached) {
    for (EdgeIndex index = 0; index < graph.edge_count() && !meter.stopped(); ++index) {
      const Edge& edge = graph.edges()[index];
      if (!avoids(edge, anchor) || is_satisfied(edge, switching)) continue;
      for (int k = 0; k < kMaxCyclesPerEdge && left(index) > 0 && add_cycle_through(index);) ++k;
    }
  }

  bool empty() const { return cycles_.empty(); }

  Graph rest() const {
    std::vector<Edge> edges(graph_.edges().begin(), graph_.edges().end());
    for (EdgeIndex index = 0; index < graph_.edge_count(); ++index)
      edges[index].weight = edges[index].weight > 0 ? left(index) : -left(index);
    meter_.charge(kRebuildingWorkPerEdge * graph_.edge_count());
    return {graph_.vertex_count(), std::move(edges)};
  }

  // Returns whether one of them had a vertex with a side.
  bool put_back_inexact_cycles(const Sides& sides) {
    bool was_relied_on = false;
    std::erase_if(cycles_, [&](const Cycle& cycle) {
      int open_ends = 0;
      int broken = 0;
      for (const EdgeIndex index : cycle.edges) {
        const Edge& edge = graph_.edges()[index];
        open_ends += (sides[edge.u] == kNoSide) + (sides[edge.v] == kNoSide);
        broken += is_satisfied(edge, sides) ? 0 : 1;
      }
      if (open_ends == 0 && broken == 1) return false;
      was_relied_on = was_relied_on || open_ends < 2 * std::ssize(cycle.edges);
      for (const EdgeIndex index : cycle.edges) taken_[index] -= cycle.amount;
      return true;
    });
    return was_relied_on;
  }

  std::vector<PackedCycle> proof() const {
    std::vector<PackedCycle> proof;
    for (const auto& [edges, amount] : cycles_) {
      PackedCycle& cycle = proof.emplace_back(PackedCycle{{}, {}, amount});
      Vertex v = graph_.edges()[edges.front()].u;
      for (const EdgeIndex index : edges) {
        cycle.vertices.push_back(std::exchange(v, other_end(index, v)));
        cycle.is_positive.push_back(graph_.edges()[index].weight > 0);
      }
    }
    return proof;
  }

 private:
  static constexpr EdgeIndex kUnreached = -1;

  struct Cycle {
    // The repelling edge from its `u` to its `v`, and then the way back.
    std::vector<EdgeIndex> edges;
    Weight amount;
  };

  Weight left(EdgeIndex index) const {
    return std::abs(graph_.edges()[index].weight) - taken_[index];
  }
  Vertex other_end(EdgeIndex index, Vertex v) const {
    return graph_.edges()[index].u ^ graph_.edges()[index].v ^ v;
  }

  // A cycle takes at most half of the repelling edge, and avoids the edges that are half used up.
  // Spreading the loss leaves no weak spot for the minimum cut to prefer.
  bool add_cycle_through(EdgeIndex repelling) {
    const auto [start, goal, weight] = graph_.edges()[repelling];
    Cycle cycle{{repelling}, std::min(left(repelling), (std::abs(weight) + 1) / 2)};
    std::vector<Vertex> queue{start};
    reached_by_[start] = repelling;
    int arcs_read = 0;
    for (std::size_t next = 0; next < queue.size() && reached_by_[goal] == kUnreached; ++next) {
      for (const Arc& arc : graph_.arcs(queue[next])) {
        if (++arcs_read > kMaxArcsRead) break;
        const Weight usable = left(arc.edge);
        if (arc.to == anchor_ || reached_by_[arc.to] != kUnreached || usable <= taken_[arc.edge] ||
            usable < cycle.amount / 2 || !is_satisfied(graph_.edges()[arc.edge], switching_))
          continue;
        reached_by_[arc.to] = arc.edge;
        queue.push_back(arc.to);
      }
    }
    const bool is_found = reached_by_[goal] != kUnreached;
    if (is_found) {
      for (Vertex v = goal; v != start; v = other_end(reached_by_[v], v)) {
        cycle.edges.push_back(reached_by_[v]);
        cycle.amount = std::min(cycle.amount, left(reached_by_[v]));
      }
      for (const EdgeIndex index : cycle.edges) taken_[index] += cycle.amount;
      cycles_.push_back(std::move(cycle));
    }
    for (const Vertex v : queue) reached_by_[v] = kUnreached;
    meter_.charge(kPackingWorkPerArc * arcs_read);
    return is_found;
  }

  const Graph& graph_;
  const Vertex anchor_;
  const Sides& switching_;
  WorkMeter& meter_;
  std::vector<Cycle> cycles_;
  // From each edge's |w|.
  std::vector<Weight> taken_;
  std::vector<EdgeIndex> reached_by_;
};

}  // namespace

Persistency roof_dual_with_cycles(const Graph& graph, Vertex anchor,
                                  const std::vector<bool>& is_pinned, WorkMeter& meter) {
  const std::optional<Sides> switching = nearly_attractive_switching(graph, anchor, meter);
  if (!switching) return {};
  for (CyclePacking packing(graph, anchor, *switching, meter); !packing.empty();) {
    Persistency found = roof_dual(packing.rest(), anchor, is_pinned, meter);
    if (static_cast<double>(found.decisions.size()) < kMinPersistentShare * graph.vertex_count())
      break;
    Sides sides(graph.vertex_count(), kNoSide);
    for (const Decision& decision : found.decisions) sides[decision.v] = decision.opposite;
    if (packing.put_back_inexact_cycles(sides)) continue;
    found.cycles = packing.proof();
    return found;
  }
  return {};
}

}  // namespace mcsolve
