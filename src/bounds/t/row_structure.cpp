#include "bounds/t/row_structure.hpp"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <functional>
#include <span>
#include <vector>

#include "bounds/rlt/model.hpp"
#include "bounds/rlt/rlt_relaxation.hpp"
#include "bounds/rows/slacks.hpp"

namespace mcsolve {
namespace {

// The fraction of all pairs of variables that must conflict, as in penalty.cpp.
constexpr double kMinConflictFraction = 0.2;
// The fraction of Σ|q| that a knapsack's objective must reward. Without the row, t is then close to
// exact.
constexpr double kMinRewardedFraction = 0.95;

// A pair that shares several rows counts for each.
bool has_many_conflicts(const Graph& graph, std::span<const Slack> slacks) {
  double pairs = 0;
  for (const Slack& slack : slacks) {
    const auto size = static_cast<double>(slack.form.terms.size());
    if (rlt::is_set_packing(slack)) pairs += size * (size - 1);
  }
  const double variables = graph.vertex_count() - 1;
  return pairs >= kMinConflictFraction * variables * (variables - 1);
}

// Every variable is in two set-packing rows, or more, and one of them is an equation.
bool is_assignment(const Graph& graph, const Rows& rows, std::span<const Slack> slacks) {
  std::vector<int> packing_rows(graph.vertex_count());
  std::vector<bool> in_equation(graph.vertex_count());
  for (const Slack& slack : slacks) {
    if (!rlt::is_set_packing(slack)) continue;
    for (const auto& [v, a] : slack.form.terms) {
      ++packing_rows[v];
      if (rows.list[slack.factor.index].is_equation()) in_equation[v] = true;
    }
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v != rows.reference && (packing_rows[v] < 2 || !in_equation[v])) return false;
  }
  return true;
}

// With equal coefficients it is a cluster problem, on which the SDP is far stronger.
bool is_knapsack(const Graph& graph, const Rows& rows) {
  const auto has_unequal_terms = [](const Row& row) {
    return std::ranges::adjacent_find(row.terms, std::not_equal_to(), &RowTerm::coefficient) !=
           row.terms.end();
  };
  if (std::ranges::any_of(rows.list, &Row::is_equation)) return false;
  if (std::ranges::none_of(rows.list, has_unequal_terms)) return false;
  Weight rewarded = 0;
  Weight total = 0;
  for (const auto& [u, v, weight] : graph.edges()) {
    if (u == rows.reference || v == rows.reference) continue;
    rewarded += std::max<Weight>(-weight, 0);
    total += std::abs(weight);
  }
  return static_cast<double>(rewarded) >= kMinRewardedFraction * static_cast<double>(total);
}

}  // namespace

bool suits_upper_planes(const Graph& graph, const Rows& rows) { return suits_rlt(graph, rows); }

bool rows_favour_t(const Graph& graph, const Rows& rows) {
  if (!suits_upper_planes(graph, rows)) return false;
  const std::vector<Slack> slacks = slacks_of(rows);
  return is_knapsack(graph, rows) || has_many_conflicts(graph, slacks) ||
         is_assignment(graph, rows, slacks);
}

}  // namespace mcsolve
