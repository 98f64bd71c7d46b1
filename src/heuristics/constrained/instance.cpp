#include "heuristics/constrained/instance.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace mcsolve::constrained {
namespace {

double median_gain_deviation(const Graph& graph, Vertex reference) {
  std::vector<double> variances;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v == reference || graph.degree(v) == 0) continue;
    double variance = 0;
    for (const Arc& arc : graph.arcs(v)) {
      const auto weight = static_cast<double>(arc.weight);
      if (arc.to != reference || graph.degree(v) == 1) variance += weight * weight;
    }
    variances.push_back(variance);
  }
  if (variances.empty()) return 1;
  const auto median = variances.begin() + std::ssize(variances) / 2;
  std::ranges::nth_element(variances, median);
  return std::sqrt(*median);
}

// The row as it is near x = 0, and for each of its terms the Σ|a| and the Σa² of its pairs.
struct Linearised {
  Row row;
  std::vector<double> absolute_sums, square_sums;
};

Linearised linearised(const QuadraticRow& row, Vertex reference) {
  std::vector<RowTerm> ends;
  for (const auto& [u, v, a] : row.terms) {
    if (u != reference) ends.push_back({u, a});
    if (v != reference) ends.push_back({v, a});
  }
  std::ranges::sort(ends);
  Linearised result{{{}, row.lower, row.upper}, {}, {}};
  std::vector<RowTerm>& terms = result.row.terms;
  for (const auto& [v, a] : ends) {
    if (terms.empty() || terms.back().vertex != v) {
      terms.push_back({v, 0});
      result.absolute_sums.push_back(0);
      result.square_sums.push_back(0);
    }
    terms.back().coefficient += a;
    result.absolute_sums.back() += std::abs(to_double(a));
    result.square_sums.back() += to_double(a) * to_double(a);
  }
  return result;
}

}  // namespace

Instance::Instance(const Graph& graph, Rows rows)
    : graph_(graph),
      rows_(std::move(rows)),
      column_start_(graph.vertex_count() + 1),
      typical_gain_(median_gain_deviation(graph, rows_.reference)) {
  for (const Row& row : rows_.list) {
    double sum = 0, largest = 0;
    for (const auto& [v, a] : row.terms) {
      sum += std::abs(to_double(a));
      largest = std::max(largest, std::abs(to_double(a)));
    }
    add_row(row, sum, largest);
  }
  std::vector<Row> near_zero;
  for (const QuadraticRow& quadratic : rows_.quadratic) {
    auto [row, absolute_sums, square_sums] = linearised(quadratic, rows_.reference);
    double sum = 0, largest = 0;
    for (const double squares : square_sums) sum += std::sqrt(squares);
    for (const double size : absolute_sums) largest = std::max(largest, size);
    add_row(near_zero.emplace_back(std::move(row)), sum, largest);
  }
  // Each column is filled from its end, which leaves its start behind.
  std::partial_sum(column_start_.begin(), column_start_.end(), column_start_.begin());
  column_entries_.resize(row_entries_.size());
  const int linear_count = static_cast<int>(rows_.list.size());
  for (int r = row_count() - 1; r >= 0; --r) {
    const Row& row = r < linear_count ? rows_.list[r] : near_zero[r - linear_count];
    for (const auto& [v, a] : row.terms) column_entries_[--column_start_[v]] = {a, to_double(a), r};
  }
  if (!rows_.quadratic.empty()) add_interactions();
}

void Instance::add_row(const Row& row, double absolute_sum, double largest_coefficient) {
  for (const auto& [v, a] : row.terms) {
    row_entries_.push_back({v, to_double(a)});
    ++column_start_[v];
  }
  limits_.push_back({row.lower, row.upper});
  row_start_.push_back(row_entries_.size());
  row_scales_.push_back(row.terms.empty() ? 1
                                          : static_cast<double>(row.terms.size()) / absolute_sum);
  largest_coefficients_.push_back(largest_coefficient);
}

// A term a·y_uv gives x_v the coefficient a·(1 − 2·x_u).
void Instance::add_interactions() {
  interactions_.resize(vertex_count());
  int r = static_cast<int>(rows_.list.size());
  for (const QuadraticRow& quadratic : rows_.quadratic) {
    const auto add = [&](Vertex u, Vertex v, RowValue a) {
      const RowEntry& in_row = *std::ranges::lower_bound(row(r), v, {}, &RowEntry::vertex);
      const ColumnEntry& in_column = *std::ranges::lower_bound(column(v), r, {}, &ColumnEntry::row);
      interactions_[u].push_back({-2 * a, static_cast<std::size_t>(&in_row - row_entries_.data()),
                                  static_cast<std::size_t>(&in_column - column_entries_.data())});
    };
    for (const auto& [u, v, a] : quadratic.terms) {
      if (u == reference() || v == reference()) continue;
      add(u, v, a);
      add(v, u, a);
    }
    ++r;
  }
}

Work Instance::setup_work() const {
  Work pairs = 0;
  for (const QuadraticRow& row : rows_.quadratic) pairs += std::ssize(row.terms);
  return 500 + 150 * pairs + 20 * Work{vertex_count()} + 3 * Work{graph_.edge_count()} +
         60 * Work{row_count()} + 25 * nonzero_count();
}

}  // namespace mcsolve::constrained
