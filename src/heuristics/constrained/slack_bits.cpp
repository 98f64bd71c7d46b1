#include "heuristics/constrained/slack_bits.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve::constrained {
namespace {

RowValue magnitude(const RowTerm& term) { return std::max(term.coefficient, -term.coefficient); }

}  // namespace

SlackBits::SlackBits(const Graph& graph, Rows& rows) {
  std::vector<int> row_counts(graph.vertex_count());
  for (const Row& row : rows.list) {
    for (const RowTerm& term : row.terms) ++row_counts[term.vertex];
  }
  for (const QuadraticRow& row : rows.quadratic) {
    for (const auto& [u, v, a] : row.terms) {
      ++row_counts[u];
      ++row_counts[v];
    }
  }
  for (int r = 0; r < std::ssize(rows.list); ++r) {
    Row& row = rows.list[r];
    // In a row of units a swap does the same, and a one-hot row must stay recognisable.
    const auto is_unit = [](const RowTerm& term) { return magnitude(term) == 1; };
    if (row.lower > row.upper || std::ranges::all_of(row.terms, is_unit)) continue;
    std::vector<RowTerm> candidates;
    for (const RowTerm& term : row.terms) {
      if (graph.degree(term.vertex) == 0 && row_counts[term.vertex] == 1)
        candidates.push_back(term);
    }
    std::ranges::stable_sort(candidates, {}, magnitude);
    Slack slack{r, {}};
    for (const RowTerm& bit : candidates) {
      if (magnitude(bit) > slack.range + 1) break;
      slack.bits.push_back(bit);
      slack.range += magnitude(bit);
      (bit.coefficient > 0 ? row.lower : row.upper) -= bit.coefficient;
      row_counts[bit.vertex] = 0;
    }
    std::ranges::reverse(slack.bits);
    std::erase_if(row.terms, [&](const RowTerm& term) { return row_counts[term.vertex] == 0; });
    if (!slack.bits.empty()) slacks_.push_back(std::move(slack));
  }
}

// With every bit at its lesser term, the original row lacks `missing` to its lower limit. No
// coefficient passes the sum of the smaller ones by more than 1, so a greedy choice makes that up.
void SlackBits::complete(const Rows& widened, Sides& sides) const {
  for (const Slack& slack : slacks_) {
    const Row& row = widened.list[slack.row];
    RowValue missing = row.lower + slack.range;
    for (const auto& [v, a] : row.terms) missing -= a * sides[v];
    for (const RowTerm& bit : slack.bits) {
      const bool is_raised = magnitude(bit) <= missing;
      if (is_raised) missing -= magnitude(bit);
      sides[bit.vertex] = is_raised == (bit.coefficient > 0);
    }
  }
}

}  // namespace mcsolve::constrained
