#include "structure/row_classes.hpp"

#include <algorithm>
#include <cstdlib>

namespace mcsolve {
namespace {

// Of Σ|q|. Without its row, such a knapsack is nearly a minimum cut.
constexpr double kMinRewardedShare = 0.95;
constexpr Work kClassWorkPerTerm = 10;

bool has_unit_terms(const Row& row) {
  return std::ranges::all_of(row.terms, [](const RowTerm& term) {
    return term.coefficient == 1 || term.coefficient == -1;
  });
}

bool covers_twice(const Graph& graph, const Rows& rows, const std::vector<RowClass>& classes) {
  std::vector<int> packing_rows(graph.vertex_count());
  std::vector<bool> is_in_equation(graph.vertex_count());
  for (std::size_t r = 0; r < classes.size(); ++r) {
    if (classes[r] != RowClass::kPacking && classes[r] != RowClass::kOneHot) continue;
    for (const RowTerm& term : rows.list[r].terms) {
      ++packing_rows[term.vertex];
      if (classes[r] == RowClass::kOneHot) is_in_equation[term.vertex] = true;
    }
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v != rows.reference && (packing_rows[v] < 2 || !is_in_equation[v])) return false;
  }
  return true;
}

bool rewards_products(const Graph& graph, Vertex reference) {
  Weight rewarded = 0;
  Weight total = 0;
  for (const auto& [u, v, weight] : graph.edges()) {
    if (u == reference || v == reference) continue;
    rewarded += std::max<Weight>(-weight, 0);
    total += std::abs(weight);
  }
  return static_cast<double>(rewarded) >= kMinRewardedShare * static_cast<double>(total);
}

}  // namespace

int packing_sign(const Row& row) {
  if (row.lower > row.upper || !has_unit_terms(row)) return 0;
  if (row.upper == row.min_activity() + 1) return 1;
  return row.lower == row.max_activity() - 1 ? -1 : 0;
}

RowClass classify(const Row& row) {
  if (packing_sign(row) != 0) return row.is_equation() ? RowClass::kOneHot : RowClass::kPacking;
  if (has_unit_terms(row)) return RowClass::kCardinality;
  return row.is_equation() ? RowClass::kEquation : RowClass::kKnapsack;
}

RowSummary summarise_rows(const Graph& graph, const Rows& rows, WorkMeter& meter) {
  RowSummary summary;
  if (rows.empty()) return summary;
  for (const Row& row : rows.list) {
    summary.classes.push_back(classify(row));
    meter.charge(kClassWorkPerTerm * std::ssize(row.terms));
  }
  meter.charge(graph.edge_count());
  summary.is_assignment = covers_twice(graph, rows, summary.classes);
  summary.is_quadratic_knapsack = std::ranges::count(summary.classes, RowClass::kKnapsack) > 0 &&
                                  std::ranges::none_of(rows.list, &Row::is_equation) &&
                                  rewards_products(graph, rows.reference);
  return summary;
}

}  // namespace mcsolve
