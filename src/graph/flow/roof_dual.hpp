// Persistency by roof duality (Hammer, Hansen and Simeone 1984; Boros and Hammer 2002).
//
// Hold an anchor on side 0, and call its edges the fields. A *literal* is a vertex on one of the
// two sides. The network has a node for each literal, whose excess is what the field gains by it.
// Each other edge joins the two pairs of literals that satisfy it, with the capacity |w|.
//
// Take any flow, and a set of literals, at most one of each vertex, that has no deficit and that no
// open arc leaves. Imposing these literals on any cut loses no weight: the flow shows how the
// fields pay for every edge that the move may break. A maximum flow has the largest such sets.
//
// If some vertices can be switched so that all edges but the fields attract, the network falls into
// two mirror images. One of them is then enough, and its minimum cut gives every vertex a side.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/work.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

inline constexpr std::uint8_t kNoSide = 2;

// Positive and cut, or negative and not cut.
inline bool is_satisfied(const Edge& edge, const Sides& sides) {
  return (sides[edge.u] != sides[edge.v]) == (edge.weight > 0);
}

// A frustrated cycle, whose edges have each lost the amount from their |w| (cycle_packing.hpp).
struct PackedCycle {
  std::vector<Vertex> vertices;
  // Of the edge from each vertex to the next.
  std::vector<std::uint8_t> is_positive;
  Weight amount;
};

// Imposing the decisions on any cut loses no weight. The other two fields are the proof.
struct Persistency {
  // By rising `v`. Each `u` is the anchor.
  std::vector<Decision> decisions;
  std::vector<PackedCycle> cycles = {};
  // For each edge that the cycles leave between two of those vertices, and that their sides
  // satisfy, in the graph's order: the flow from the literal of its `u` to that of its `v`.
  std::vector<Weight> flows = {};
};

// The sides that satisfy every edge that avoids the anchor, if there are any.
std::optional<Sides> attractive_switching(const Graph& graph, Vertex anchor, WorkMeter& meter);

// Both find nothing if the meter stops them. The first gives a maximum cut.
Persistency minimum_cut(const Graph& graph, Vertex anchor, const Sides& switching,
                        WorkMeter& meter);
// No pinned vertex gets a side, and the others' hold wherever those lie.
Persistency roof_dual(const Graph& graph, Vertex anchor, const std::vector<bool>& is_pinned,
                      WorkMeter& meter);

}  // namespace mcsolve
