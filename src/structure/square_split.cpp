#include "structure/square_split.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

namespace mcsolve {
namespace {

constexpr double kMaxTotalOfSquares = 0x1p63;
// Equations may overlap, but true penalties have about one edge for each pair of terms.
constexpr double kMaxPairsPerElement = 50;
constexpr Work kSplitWorkPerEdge = 8;

bool is_plausible(const Graph& graph, const BlockPenalties& penalties) {
  double pairs = 0;
  double total = 0;
  for (std::size_t k = 0; k < penalties.weights.size(); ++k) {
    const Row& row = penalties.equations.list[k];
    const double size = 2 * (static_cast<double>(row.max_activity() - row.min_activity()) +
                             std::abs(static_cast<double>(row.lower)));
    total += static_cast<double>(penalties.weights[k]) * size * size;
    pairs += std::pow(row.terms.size(), 2) / 2;
  }
  return total < kMaxTotalOfSquares &&
         pairs <= kMaxPairsPerElement * (graph.vertex_count() + graph.edge_count());
}

}  // namespace

// With x_u·x_v = (x_u + x_v − [uv is cut]) / 2, adding P·(Σ a·x − b)² adds P·b² to the constant,
// −P·a_u·a_v to the edge uv, and P·a_u·(Σ a − 2b) to the edge from u to the reference.
std::optional<SquareSplit> split_off_squares(const Graph& graph, const BlockPenalties& penalties,
                                             WorkMeter& meter) {
  if (!is_plausible(graph, penalties)) return std::nullopt;
  const Vertex reference = penalties.equations.reference;
  const std::vector<Row>& equations = penalties.equations.list;
  struct Entry {
    std::size_t equation;
    Weight weighted_coefficient;
  };
  std::vector<std::vector<Entry>> columns(graph.vertex_count());
  std::vector<Weight> reference_coefficients;
  Weight constant = 0;
  for (std::size_t k = 0; k < equations.size(); ++k) {
    const Row& row = equations[k];
    const auto target = static_cast<Weight>(row.lower);
    constant += penalties.weights[k] * target * target;
    reference_coefficients.push_back(2 * target -
                                     static_cast<Weight>(row.min_activity() + row.max_activity()));
    for (const auto& [v, a] : row.terms)
      columns[v].push_back({k, penalties.weights[k] * static_cast<Weight>(a)});
  }

  std::vector<Edge> edges;
  Weight total = constant;
  // The edges of one vertex u, to the reference and to later vertices.
  std::vector<Weight> sums(graph.vertex_count());
  std::vector<Vertex> ends;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    if (u == reference) continue;
    const auto add = [&](Vertex v, Weight weight) {
      if (v <= u && v != reference) return;
      if (sums[v] == 0) ends.push_back(v);
      sums[v] += weight;
    };
    for (const Arc& arc : graph.arcs(u)) add(arc.to, arc.weight);
    for (const auto& [k, factor] : columns[u]) {
      add(reference, -factor * reference_coefficients[k]);
      for (const auto& [v, a] : equations[k].terms) add(v, -factor * static_cast<Weight>(a));
      meter.charge(kSplitWorkPerEdge * std::ssize(equations[k].terms));
    }
    for (const Vertex v : ends) {
      const Weight weight = std::exchange(sums[v], 0);
      if (std::abs(weight) > kMaxTotalWeight - total) return std::nullopt;
      total += std::abs(weight);
      if (weight != 0) edges.push_back({u, v, weight});
    }
    ends.clear();
    if (!meter.charge(kSplitWorkPerEdge * graph.degree(u))) return std::nullopt;
  }
  return SquareSplit{Graph(graph.vertex_count(), std::move(edges)), constant};
}

}  // namespace mcsolve
