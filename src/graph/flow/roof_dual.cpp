#include "graph/flow/roof_dual.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <span>
#include <utility>

#include "graph/flow/maximum_flow.hpp"
#include "graph/flow/strong_components.hpp"

namespace mcsolve {
namespace {

using flow::ArcIndex;
using flow::Network;
using flow::Node;

// For building the network, or for reading the result off it.
constexpr Work kNetworkWorkPerEdge = 15;

// Narrow capacities save a third of the memory, and so time.
bool fits_32_bits(const Graph& graph, Vertex anchor) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v != anchor && graph.absolute_degree(v) > std::numeric_limits<std::int32_t>::max() / 2)
      return false;
  }
  return true;
}

bool fits_a_network(const Graph& graph, std::int64_t copies) {
  return copies * graph.vertex_count() <= flow::kMaxNodes &&
         copies * graph.edge_count() <= flow::kMaxEdges;
}

// The anchor has kNoSide. `flow_on` takes an edge and its index.
template <typename FlowOn>
Persistency persistency_of(const Graph& graph, Vertex anchor, const Sides& sides, FlowOn flow_on) {
  Persistency found;
  found.decisions.reserve(sides.size() - std::ranges::count(sides, kNoSide));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (sides[v] != kNoSide) found.decisions.push_back({anchor, v, sides[v] != 0});
  }
  if (found.decisions.empty()) return found;
  found.flows.reserve(graph.edge_count() - graph.degree(anchor));
  for (EdgeIndex index = 0; index < graph.edge_count(); ++index) {
    const Edge& edge = graph.edges()[index];
    if (sides[edge.u] != kNoSide && sides[edge.v] != kNoSide && is_satisfied(edge, sides))
      found.flows.push_back(flow_on(edge, index));
  }
  return found;
}

// Node v is the literal that has v on the side switching[v].
template <typename Capacity>
Persistency cut_one_image(const Graph& graph, Vertex anchor, const Sides& switching,
                          WorkMeter& meter) {
  std::vector<ArcIndex> degrees(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) degrees[v] = v == anchor ? 0 : graph.degree(v);
  for (const Arc& arc : graph.arcs(anchor)) --degrees[arc.to];
  Network<Capacity> network(std::move(degrees));
  std::vector<ArcIndex> arcs(graph.edge_count());
  for (EdgeIndex index = 0; index < graph.edge_count(); ++index) {
    const auto [u, v, weight] = graph.edges()[index];
    if (u == anchor || v == anchor) {
      const Vertex end = u == anchor ? v : u;
      network.excesses[end] = static_cast<Capacity>(switching[end] != 0 ? weight : -weight);
    } else {
      arcs[index] = network.add_edge(u, v, static_cast<Capacity>(std::abs(weight)));
    }
  }
  const std::optional<Sides> is_mirrored = flow::maximise_flow(network, meter);
  if (!is_mirrored) return {};
  Sides sides = switching;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) sides[v] ^= (*is_mirrored)[v];
  sides[anchor] = kNoSide;
  return persistency_of(graph, anchor, sides, [&](const Edge& edge, EdgeIndex index) {
    return (*is_mirrored)[edge.u] != 0 ? -network.flow(arcs[index]) : network.flow(arcs[index]);
  });
}

// Node 2v + s is the literal that has v on side s.
constexpr Node literal(Vertex v, int side) { return 2 * v + side; }

// As in 2-SAT: each strong component is taken, after those that it reaches, if it can be.
template <typename Capacity>
Sides closed_set_of_literals(const Network<Capacity>& network, WorkMeter& meter) {
  Sides sides(network.node_count() / 2, kNoSide);
  const auto is_taken = [&](Node node) { return sides[node / 2] == node % 2; };
  const auto is_closed_at = [&](Node node) {
    for (ArcIndex arc = network.first_arc(node); arc < network.first_arc(node + 1); ++arc) {
      if (network.is_open(arc, flow::kForward) && !is_taken(network.head(arc))) return false;
    }
    return is_taken(node) && network.excesses[node] >= 0;
  };
  flow::visit_strong_components(network, meter, [&](std::span<const Node> component) {
    if (std::ranges::any_of(component, [&](Node node) { return sides[node / 2] != kNoSide; }))
      return;
    for (const Node node : component) sides[node / 2] = node % 2;
    if (std::ranges::all_of(component, is_closed_at)) return;
    for (const Node node : component) sides[node / 2] = kNoSide;
  });
  return sides;
}

template <typename Capacity>
Persistency cut_both_images(const Graph& graph, Vertex anchor, const std::vector<bool>& is_pinned,
                            WorkMeter& meter) {
  const auto is_free = [&](Vertex v) { return v != anchor && !is_pinned[v]; };
  std::vector<ArcIndex> degrees(2 * static_cast<std::size_t>(graph.vertex_count()));
  for (const auto& [u, v, weight] : graph.edges()) {
    if (!is_free(u) || !is_free(v)) continue;
    for (const Node node : {literal(u, 0), literal(u, 1), literal(v, 0), literal(v, 1)})
      ++degrees[node];
  }
  Network<Capacity> network(std::move(degrees));
  // For each edge, the arcs from the two literals of its `u`.
  std::vector<std::array<ArcIndex, 2>> arcs(graph.edge_count());
  for (EdgeIndex index = 0; index < graph.edge_count(); ++index) {
    const auto [u, v, weight] = graph.edges()[index];
    if (!is_free(u) && !is_free(v)) continue;
    const auto capacity = static_cast<Capacity>(std::abs(weight));
    const int is_cut = weight > 0 ? 1 : 0;
    for (const int side : {0, 1}) {
      if (is_free(u) && is_free(v)) {
        arcs[index][side] = network.add_edge(literal(u, side), literal(v, side ^ is_cut), capacity);
      } else {
        // An edge to a pinned vertex may be broken on either side.
        const bool gains = (u == anchor || v == anchor) && side == is_cut;
        network.excesses[literal(is_free(u) ? u : v, side)] += gains ? capacity : -capacity;
      }
    }
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!is_free(v)) network.excesses[literal(v, 0)] = network.excesses[literal(v, 1)] = -1;
  }
  if (!flow::maximise_flow(network, meter)) return {};
  const Sides sides = closed_set_of_literals(network, meter);
  if (meter.stopped()) return {};
  return persistency_of(graph, anchor, sides, [&](const Edge& edge, EdgeIndex index) {
    return network.flow(arcs[index][sides[edge.u]]);
  });
}

}  // namespace

std::optional<Sides> attractive_switching(const Graph& graph, Vertex anchor, WorkMeter& meter) {
  Sides sides(graph.vertex_count(), kNoSide);
  sides[anchor] = 0;
  std::vector<Vertex> stack;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (sides[root] != kNoSide) continue;
    sides[root] = 0;
    for (stack.push_back(root); !stack.empty();) {
      const Vertex v = stack.back();
      stack.pop_back();
      for (const Arc& arc : graph.arcs(v)) {
        const std::uint8_t side = sides[v] ^ (arc.weight > 0);
        if (sides[arc.to] == side || arc.to == anchor) continue;
        if (sides[arc.to] != kNoSide) return std::nullopt;
        sides[arc.to] = side;
        stack.push_back(arc.to);
      }
      if (!meter.charge(Work{3} * graph.degree(v))) return std::nullopt;
    }
  }
  return sides;
}

Persistency minimum_cut(const Graph& graph, Vertex anchor, const Sides& switching,
                        WorkMeter& meter) {
  if (!fits_a_network(graph, 1) || !meter.charge(kNetworkWorkPerEdge * graph.edge_count()))
    return {};
  return fits_32_bits(graph, anchor) ? cut_one_image<std::int32_t>(graph, anchor, switching, meter)
                                     : cut_one_image<std::int64_t>(graph, anchor, switching, meter);
}

Persistency roof_dual(const Graph& graph, Vertex anchor, const std::vector<bool>& is_pinned,
                      WorkMeter& meter) {
  if (!fits_a_network(graph, 2) || !meter.charge(2 * kNetworkWorkPerEdge * graph.edge_count()))
    return {};
  return fits_32_bits(graph, anchor)
             ? cut_both_images<std::int32_t>(graph, anchor, is_pinned, meter)
             : cut_both_images<std::int64_t>(graph, anchor, is_pinned, meter);
}

}  // namespace mcsolve
