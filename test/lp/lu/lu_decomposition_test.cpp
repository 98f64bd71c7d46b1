#include "lp/lu/lu_decomposition.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "base/random.hpp"

namespace mcsolve::lp {
namespace {

using Columns = std::vector<SparseVector<ColumnIndex>>;

Elimination decompose(int row_count, const Columns& columns, Work slice) {
  const std::vector<BasisColumn> views(columns.begin(), columns.end());
  LuDecomposition decomposition;
  decomposition.start(row_count, views);
  while (!decomposition.advance(slice)) {
  }
  return decomposition.record();
}

// The largest entry of L·U − B in the columns that got a pivot.
double residual(const Elimination& record, const Columns& columns) {
  std::vector<SparseVector<int>> lower(record.pivots.size());
  for (const Triplet& p : record.pivots) lower[record.step_of_row[p.row]].push_back({p.row, 1});
  for (const Triplet& l : record.lower) {
    lower[record.step_of_column[l.column]].push_back({l.row, l.value});
  }
  std::vector<std::vector<double>> product(columns.size(),
                                           std::vector<double>(record.step_of_row.size()));
  for (const auto* part : {&record.pivots, &record.upper}) {
    for (const Triplet& u : *part) {
      for (const Entry<int>& l : lower[record.step_of_row[u.row]]) {
        product[u.column][l.index] += l.value * u.value;
      }
    }
  }
  double largest = 0;
  for (const Triplet& pivot : record.pivots) {
    for (const auto& b : columns[pivot.column]) product[pivot.column][b.index] -= b.value;
    for (const double error : product[pivot.column]) largest = std::max(largest, std::abs(error));
  }
  return largest;
}

TEST_CASE("LU factors multiply back to the matrix, in one go or in slices") {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    const int n = 1 + random.below(80);
    const double density = trial % 4 == 0 ? 0.7 : (1.0 + trial % 4) / n;
    Columns columns(n);
    for (int j = 0; j < n; ++j) {
      for (ColumnIndex i(0); i < n; ++i) {
        if (i == j || random.uniform() < density) columns[j].push_back({i, random.uniform() + 0.1});
      }
    }
    const Elimination record = decompose(n, columns, trial % 3 == 0 ? 1 : 1'000'000'000);
    REQUIRE(std::ssize(record.pivots) == n);
    REQUIRE(residual(record, columns) < 1e-10);
  }
}

TEST_CASE("LU finds the rank of a graph's incidence matrix") {
  // Two cycles of 30 vertices: 60 edges, and rank 60 less the two components.
  Columns columns(60);
  for (int v = 0; v < 60; ++v)
    columns[v] = {{ColumnIndex(v), 1}, {ColumnIndex(v / 30 * 30 + (v + 1) % 30), -1}};
  const Elimination record = decompose(60, columns, 1000);
  CHECK(record.pivots.size() == 58);
  CHECK(residual(record, columns) < 1e-12);
}

TEST_CASE("Markowitz's rule eliminates an arrow matrix without fill") {
  const int n = 50;
  Columns columns(n);
  for (ColumnIndex i(0); i < n; ++i) columns[0].push_back({i, i == 0 ? 100.0 : 1.0});
  for (int j = 1; j < n; ++j) columns[j] = {{ColumnIndex(0), 1.0}, {ColumnIndex(j), 1.0}};
  const Elimination record = decompose(n, columns, 1000);
  // The dense stage may fill the last few rows; the wrong order would give n² entries.
  CHECK(record.lower.size() + record.upper.size() < 3 * n);
  CHECK(residual(record, columns) < 1e-12);
}

}  // namespace
}  // namespace mcsolve::lp
