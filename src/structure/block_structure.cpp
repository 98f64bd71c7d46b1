#include "structure/block_structure.hpp"

#include <utility>
#include <vector>

#include "graph/surface/planarity.hpp"

namespace mcsolve {
namespace {

// By Euler's formula, for a torus too.
constexpr Work kMaxPlanarEdgesPerVertex = 3;
// A torus of n vertices is √n edges across, and over half that after presolve has merged some.
// Solid and random graphs are narrower, or have more edges than a planar graph can.
constexpr double kMinSquaredDiameterPerVertex = 0.25;
constexpr Work kPlanarityWorkPerEdge = 300;
constexpr Work kSweepWorkPerEdge = 10;

// The length of the longest shortest path from a vertex, and where it ends.
std::pair<int, Vertex> farthest_from(const Graph& graph, Vertex start) {
  std::vector<int> distance(graph.vertex_count(), -1);
  std::vector<Vertex> queue{start};
  distance[start] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex v = queue[next];
    for (const Arc& arc : graph.arcs(v)) {
      if (distance[arc.to] >= 0) continue;
      distance[arc.to] = distance[v] + 1;
      queue.push_back(arc.to);
    }
  }
  return {distance[queue.back()], queue.back()};
}

bool is_as_sparse_as_planar(const Graph& graph) {
  return graph.edge_count() <= kMaxPlanarEdgesPerVertex * graph.vertex_count();
}

}  // namespace

BlockStructure::BlockStructure(const Graph& graph, const Rows& rows, BlockPenalties penalties,
                               WorkMeter::Owner owner)
    : graph_(graph), rows_(rows), penalties_(std::move(penalties)), owner_(std::move(owner)) {}

template <typename Value, typename Find>
const Value& BlockStructure::once(Part<Value>& part, Find find) const {
  const std::scoped_lock lock(part.mutex);
  if (!part.value) {
    WorkMeter meter(owner_);
    part.value.emplace(find(meter));
    meter.flush();
  }
  return *part.value;
}

Vertex BlockStructure::reference() const {
  if (!rows_.empty()) return rows_.reference;
  if (!penalties_.empty()) return penalties_.equations.reference;
  return once(reference_, [&](WorkMeter& meter) {
    meter.charge(graph_.edge_count());
    return graph_.heaviest_vertex();
  });
}

const RowSummary& BlockStructure::row_summary() const {
  return once(row_summary_, [&](WorkMeter& meter) { return summarise_rows(graph_, rows_, meter); });
}

const Assignment& BlockStructure::assignment() const {
  return once(assignment_, [&](WorkMeter& meter) {
    return find_assignment(rows_.empty() ? penalties_.equations : rows_, graph_.vertex_count(),
                           meter);
  });
}

const Conflicts& BlockStructure::conflicts() const {
  return once(conflicts_,
              [&](WorkMeter& meter) { return find_conflicts(graph_, rows_, reference(), meter); });
}

const SquareSplit* BlockStructure::square_split() const {
  if (penalties_.empty()) return nullptr;
  const std::optional<SquareSplit>& split = once(square_split_, [&](WorkMeter& meter) {
    return split_off_squares(graph_, penalties_, meter);
  });
  return split ? &*split : nullptr;
}

const Faces* BlockStructure::planar_faces() const {
  if (!is_as_sparse_as_planar(graph_)) return nullptr;
  const std::optional<Faces>& faces = once(planar_faces_, [&](WorkMeter& meter) {
    return meter.charge(kPlanarityWorkPerEdge * graph_.edge_count()) ? mcsolve::planar_faces(graph_)
                                                                     : std::nullopt;
  });
  return faces ? &*faces : nullptr;
}

bool BlockStructure::is_nearly_planar() const {
  if (graph_.vertex_count() == 0 || !is_as_sparse_as_planar(graph_)) return false;
  return once(is_nearly_planar_, [&](WorkMeter& meter) {
    meter.charge(2 * kSweepWorkPerEdge * graph_.edge_count());
    const double diameter = farthest_from(graph_, farthest_from(graph_, 0).second).first;
    return diameter * diameter >= kMinSquaredDiameterPerVertex * graph_.vertex_count();
  });
}

}  // namespace mcsolve
