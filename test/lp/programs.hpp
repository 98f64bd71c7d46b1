// Random linear programs, and two ways to check an answer that owe nothing to the simplex.
#pragma once

#include <optional>
#include <vector>

#include "base/random.hpp"
#include "lp/dual_simplex.hpp"

namespace mcsolve::lp {

constexpr ColumnIndex operator""_col(unsigned long long j) { return ColumnIndex(j); }
constexpr RowIndex operator""_row(unsigned long long i) { return RowIndex(i); }
constexpr ConstraintIndex operator""_con(unsigned long long k) { return ConstraintIndex(k); }

}  // namespace mcsolve::lp

namespace mcsolve::lp::testing {

struct Row {
  std::vector<Term> terms;
  double upper;
};

struct Program {
  std::vector<Column> columns;
  std::vector<Row> rows;

  DualSimplex load() const;
};

// Small integers, so ties and degeneracy are common. With `feasible`, 0 satisfies every row.
Row random_row(Random& random, int column_count, double density, bool feasible);
Program random_program(Random& random, int column_count, int row_count, double density,
                       bool feasible);

// The best of all vertices; nothing if there is none. For a handful of columns and rows.
std::optional<double> enumerate_vertices(const Program& program);

// λᵀb plus the best that c − λᵀA can do in the box: an upper bound for any λ ≥ 0.
double dual_bound(const Program& program, const DualSimplex& lp);

// Whether the LP's point is feasible and its multipliers prove that no point is better, or else its
// ray proves that there is no point.
bool is_certified(const Program& program, const DualSimplex& lp, Status status);

}  // namespace mcsolve::lp::testing
