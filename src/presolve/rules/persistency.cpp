// Merges with the heaviest vertex all that a maximum flow shows to be persistent: everything, if
// the other edges can be switched to attract. See graph/flow/roof_dual.hpp.
#include <algorithm>
#include <utility>
#include <vector>

#include "graph/flow/roof_dual.hpp"
#include "presolve/row_reductions.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// Frustrated cycles soak up the fields, so these must stand out: their Σ|w| is at least this
// multiple of the mean vertex's.
constexpr double kMinFieldsPerMeanVertex = 3;
// Some ten times what a lattice takes, for a flow that may gain nothing.
constexpr Work kRoofDualWorkPerEdge = 5'000;

bool has_fields(const Graph& graph, Vertex anchor) {
  const double mean = 2 * static_cast<double>(graph.absolute_weight()) / graph.vertex_count();
  return static_cast<double>(graph.absolute_degree(anchor)) >= kMinFieldsPerMeanVertex * mean;
}

Persistency find_persistency(const Graph& graph, const Rows& rows, WorkMeter& meter) {
  const Vertex anchor = graph.heaviest_vertex();
  if (rows.empty()) {
    if (const auto switching = attractive_switching(graph, anchor, meter))
      return minimum_cut(graph, anchor, *switching, meter);
  }
  if (!has_fields(graph, anchor)) return {};
  const std::vector<bool> is_pinned = pinned_vertices(rows, graph.vertex_count());
  if (std::ranges::count(is_pinned, false) == 0) return {};
  WorkMeter limited = with_budget(meter, kRoofDualWorkPerEdge * graph.edge_count());
  return roof_dual(graph, anchor, is_pinned, limited);
}

}  // namespace

void merge_persistent(Remainder& remainder, WorkMeter& meter) {
  if (remainder.graph().edge_count() == 0) return;
  Persistency found = find_persistency(remainder.graph(), remainder.rows, meter);
  if (found.decisions.empty()) return;
  const std::vector<Decision> merges = found.decisions;
  remainder.record(PersistentMerges{std::move(found.decisions), std::move(found.flows)});
  remainder.merge(merges);
}

}  // namespace mcsolve
