// The conflict P·xy is the row 0 ≤ x + y ≤ 1: an edge of P/2, and −P/2 on the field of each end.
// One edge is no evidence. But if all the heaviest edges are alike, and their ends have the fields
// that conflicts would give them, that is no coincidence.
#include <cmath>
#include <cstdlib>

#include "structure/penalties/shapes.hpp"

namespace mcsolve::penalties {
namespace {

constexpr std::size_t kMinConflicts = 4;
// Edges between this share of the heaviest and its level show that there is no level at all.
constexpr Real kMaxObjectiveShare = 0.4;
// Σ|field| that the conflicts may leave unexplained, as a share of what they predict.
constexpr Real kMaxUnexplainedFieldShare = 0.6;
// Of the conflicts, the share that may have an end whose field has the wrong sign.
constexpr double kMaxContraryEdgeShare = 0.1;

// Empty if the heaviest edges do not stand out.
std::vector<Edge> top_level(const Residual& residual, Real least_weight) {
  const auto edges = residual.graph().edges();
  const auto magnitude = [&](EdgeIndex e) {
    const bool is_field = edges[e].u == residual.reference() || edges[e].v == residual.reference();
    return is_field ? 0 : std::abs(residual.weight(e));
  };
  Weight heaviest = 0;
  for (EdgeIndex e = 0; e < std::ssize(edges); ++e) heaviest = std::max(heaviest, magnitude(e));
  if (heaviest == 0 || heaviest < least_weight) return {};
  const auto most_objective = static_cast<Weight>(kMaxObjectiveShare * heaviest);
  // Each conflict puts its weight on two fields, and a quarter of that must show.
  double fields_left = 0;
  for (const Arc& arc : residual.graph().arcs(residual.reference()))
    fields_left += std::abs(static_cast<double>(residual.weight(arc.edge)));
  std::vector<Edge> level;
  for (EdgeIndex e = 0; e < std::ssize(edges); ++e) {
    if (magnitude(e) <= most_objective) continue;
    fields_left -= static_cast<double>(magnitude(e)) / 2;
    if (fields_left < 0 || magnitude(e) < kSameLevelShare * heaviest) return {};
    level.push_back({edges[e].u, edges[e].v, residual.weight(e)});
  }
  return level;
}

}  // namespace

std::vector<RecoveredPenalty> find_conflicts(const Residual& residual, Real least_weight) {
  const Graph& graph = residual.graph();
  const Vertex reference = residual.reference();
  const std::vector<Edge> level = top_level(residual, least_weight);
  if (level.size() < kMinConflicts) return {};

  std::vector<Weight> fields(graph.vertex_count());
  for (const Arc& arc : graph.arcs(reference)) fields[arc.to] = residual.weight(arc.edge);
  // The coefficients of the two ends, with 1 for the reference. The stronger field tells the signs.
  const auto coefficients = [&](const Edge& edge) {
    const int product = sign_of(edge.weight);
    const bool u_leads = std::abs(fields[edge.u]) >= std::abs(fields[edge.v]);
    const int a = u_leads ? sign_of(fields[edge.u]) : product * sign_of(fields[edge.v]);
    return std::pair(a, a * product);
  };
  std::vector<Weight> predicted(graph.vertex_count());
  double contrary_edges = 0;
  for (const Edge& edge : level) {
    const auto [a, b] = coefficients(edge);
    contrary_edges += a * fields[edge.u] < 0 || b * fields[edge.v] < 0 ? 1 : 0;
    predicted[edge.u] += a * std::abs(edge.weight);
    predicted[edge.v] += b * std::abs(edge.weight);
  }
  if (contrary_edges > kMaxContraryEdgeShare * static_cast<double>(level.size())) return {};
  Real total = 0;
  Real unexplained = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    total += std::abs(predicted[v]);
    if (predicted[v] != 0) unexplained += std::abs(fields[v] - predicted[v]);
  }
  if (unexplained >= kMaxUnexplainedFieldShare * total) return {};

  std::vector<RecoveredPenalty> conflicts;
  conflicts.reserve(level.size());
  for (const Edge& edge : level) {
    const auto [a, b] = coefficients(edge);
    const std::int64_t lower = (a + b) / 2;
    conflicts.push_back({PenaltyShape::kConflict,
                         {{edge.u, a}, {edge.v, b}, {reference, 1}},
                         static_cast<Real>(std::abs(edge.weight)),
                         lower,
                         lower + 1});
  }
  return conflicts;
}

}  // namespace mcsolve::penalties
