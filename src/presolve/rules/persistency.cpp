// Three rules that merge with the heaviest vertex all that a maximum flow shows to be persistent.
// graph/flow/roof_dual.hpp and cycle_packing.hpp have the proofs.
#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "graph/flow/cycle_packing.hpp"
#include "graph/flow/roof_dual.hpp"
#include "presolve/row_reductions.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// Frustrated cycles soak up the fields, so these must stand out: their Σ|w| is at least this
// multiple of the mean vertex's.
constexpr double kMinFieldsPerMeanVertex = 3;
// They also soak them up where a vertex has more edges than this on average, and a greedy switching
// leaves over this share of their weight repelling.
constexpr Work kMaxFrustratedMeanDegree = 14;
constexpr double kMaxDenseFrustration = 0.2;
// Chains and ladders can have very long augmenting paths, and the other rules solve them.
constexpr double kMaxThinEdgesPerVertex = 2.5;
constexpr Work kThinWorkPerEdge = 700;
// Some ten times what a lattice takes, for a flow that may gain nothing.
constexpr Work kRoofDualWorkPerEdge = 5'000;
// Packing cycles runs the flow up to some twenty times, which a small graph does not repay.
constexpr Work kPackingWorkPerEdge = 30'000;
constexpr EdgeIndex kMinEdgesForPacking = 1000;

bool has_fields(const Graph& graph, Vertex anchor) {
  const double mean = 2 * static_cast<double>(graph.absolute_weight()) / graph.vertex_count();
  return static_cast<double>(graph.absolute_degree(anchor)) >= kMinFieldsPerMeanVertex * mean;
}

// Each vertex in turn takes the side that its edges to the earlier ones prefer.
bool is_dense_and_frustrated(const Graph& graph, Vertex anchor) {
  const Work couplings = graph.edge_count() - graph.degree(anchor);
  if (2 * couplings <= kMaxFrustratedMeanDegree * graph.vertex_count()) return false;
  std::vector<Weight> pulls(graph.vertex_count());
  Weight total = 0;
  for (const auto& [u, v, weight] : graph.edges()) {
    if (u == anchor || v == anchor) continue;
    pulls[v] += pulls[u] < 0 ? weight : -weight;
    total += std::abs(weight);
  }
  Weight twice_repelling = total;
  for (const Weight pull : pulls) twice_repelling -= std::abs(pull);
  return static_cast<double>(twice_repelling) >
         2 * kMaxDenseFrustration * static_cast<double>(total);
}

void merge_persistent(Remainder& remainder, Persistency found) {
  if (found.decisions.empty()) return;
  const std::vector<Decision> merges = found.decisions;
  remainder.record(std::move(found));
  remainder.merge(merges);
}

void merge_if_promising(Remainder& remainder, decltype(roof_dual) find, Work work_per_edge,
                        WorkMeter& meter) {
  const Graph& graph = remainder.graph();
  if (graph.edge_count() == 0) return;
  const Vertex anchor = graph.heaviest_vertex();
  if (!has_fields(graph, anchor) || is_dense_and_frustrated(graph, anchor)) return;
  const std::vector<bool> is_pinned = pinned_vertices(remainder.rows, graph.vertex_count());
  if (std::ranges::count(is_pinned, false) == 0) return;
  WorkMeter limited = with_budget(meter, work_per_edge * graph.edge_count());
  merge_persistent(remainder, find(graph, anchor, is_pinned, limited));
}

}  // namespace

void solve_by_minimum_cut(Remainder& remainder, WorkMeter& meter) {
  const Graph& graph = remainder.graph();
  if (graph.edge_count() == 0) return;
  const Vertex anchor = graph.heaviest_vertex();
  const std::optional<Sides> switching = attractive_switching(graph, anchor, meter);
  if (!switching) return;
  const bool is_thin = graph.edge_count() <= kMaxThinEdgesPerVertex * graph.vertex_count();
  WorkMeter limited =
      with_budget(meter, is_thin ? kThinWorkPerEdge * graph.edge_count() : kUnlimitedWork);
  merge_persistent(remainder, minimum_cut(graph, anchor, *switching, limited));
}

void merge_by_roof_dual(Remainder& remainder, WorkMeter& meter) {
  merge_if_promising(remainder, roof_dual, kRoofDualWorkPerEdge, meter);
}

void merge_by_cycle_packing(Remainder& remainder, WorkMeter& meter) {
  if (remainder.graph().edge_count() >= kMinEdgesForPacking)
    merge_if_promising(remainder, roof_dual_with_cycles, kPackingWorkPerEdge, meter);
}

}  // namespace mcsolve
