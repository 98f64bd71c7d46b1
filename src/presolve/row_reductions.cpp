#include "presolve/row_reductions.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace mcsolve {
namespace {

constexpr std::size_t kMinKnapsackItems = 4;

RowValue absolute(RowValue value) { return value < 0 ? -value : value; }

RowValue floor_quotient(RowValue a, RowValue b) { return a / b - (a % b < 0 ? 1 : 0); }

void divide_by_gcd(Row& row) {
  RowValue divisor = 0;
  for (const RowTerm& term : row.terms) {
    for (RowValue rest = absolute(term.coefficient); rest != 0;)
      divisor = std::exchange(rest, divisor % rest);
    if (divisor == 1) return;
  }
  if (divisor == 0) return;
  for (RowTerm& term : row.terms) term.coefficient /= divisor;
  row.lower = -floor_quotient(-row.lower, divisor);
  row.upper = floor_quotient(row.upper, divisor);
}

void negate(Row& row) {
  for (RowTerm& term : row.terms) term.coefficient = -term.coefficient;
  row.lower = -std::exchange(row.upper, -row.lower);
}

// For a row that binds above alone. Its greatest activity is `excess` too high, and a variable that
// takes off more than that does no more than one that takes off just that.
void tighten_coefficients(Row& row) {
  for (bool changed = true; std::exchange(changed, false);) {
    const RowValue excess = row.max_activity() - row.upper;
    for (RowTerm& term : row.terms) {
      changed = changed || absolute(term.coefficient) > excess;
      term.coefficient = std::clamp(term.coefficient, -excess, excess);
    }
    row.lower = row.min_activity();
    row.upper = row.max_activity() - excess;
    divide_by_gcd(row);
  }
}

// For a row that binds above alone: no more items fit than the lightest do. An item is x where the
// coefficient is positive, and 1 − x where it is negative.
Row cardinality_bound(const Row& row) {
  std::vector<RowValue> sizes;
  Row bound;
  for (const auto& [v, a] : row.terms) {
    sizes.push_back(absolute(a));
    bound.terms.push_back({v, a > 0 ? 1 : -1});
  }
  std::ranges::sort(sizes);
  bound.upper = bound.lower = bound.min_activity();
  RowValue capacity = row.upper - row.min_activity();
  for (auto size = sizes.begin(); size != sizes.end() && (capacity -= *size) >= 0; ++size)
    ++bound.upper;
  return bound;
}

}  // namespace

std::vector<bool> pinned_vertices(const Rows& rows, Vertex vertex_count) {
  std::vector<bool> is_pinned(vertex_count);
  if (!rows.empty()) is_pinned[rows.reference] = true;
  for (const Row& row : rows.list) {
    for (const RowTerm& term : row.terms) is_pinned[term.vertex] = true;
  }
  for (const QuadraticRow& row : rows.quadratic) {
    for (const PairTerm& term : row.terms) is_pinned[term.u] = is_pinned[term.v] = true;
  }
  return is_pinned;
}

void renumber(Rows& rows, std::span<const Vertex> new_numbers) {
  rows.reference = rows.empty() ? 0 : new_numbers[rows.reference];
  for (Row& row : rows.list) {
    for (RowTerm& term : row.terms) term.vertex = new_numbers[term.vertex];
  }
  for (QuadraticRow& row : rows.quadratic) {
    for (PairTerm& term : row.terms)
      term = {new_numbers[term.u], new_numbers[term.v], term.coefficient};
  }
}

Rows normalised(Rows rows) {
  Rows result{rows.reference, {}};
  result.quadratic = std::move(rows.quadratic);
  std::map<std::vector<RowTerm>, std::size_t> place_of_terms;
  for (Row& row : rows.list) {
    row.lower = std::max(row.lower, row.min_activity());
    row.upper = std::min(row.upper, row.max_activity());
    divide_by_gcd(row);
    if (!row.terms.empty() && row.terms.front().coefficient < 0) negate(row);
    const auto [place, is_new] = place_of_terms.try_emplace(row.terms, result.list.size());
    Row& kept = is_new ? result.list.emplace_back(row) : result.list[place->second];
    kept.lower = std::max(kept.lower, row.lower);
    kept.upper = std::min(kept.upper, row.upper);
  }
  for (Row& row : result.list) {
    if (row.lower > row.upper || row.binds_below() == row.binds_above()) continue;
    if (row.binds_below()) negate(row);
    tighten_coefficients(row);
  }
  if (result.list.size() == 1 && result.list[0].terms.size() >= kMinKnapsackItems) {
    const Row& row = result.list[0];
    Row bound = cardinality_bound(row);
    if (row.lower == row.min_activity() && row.lower <= row.upper && bound.terms != row.terms)
      result.list.push_back(std::move(bound));
  }
  return result;
}

}  // namespace mcsolve
