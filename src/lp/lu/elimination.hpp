// The record of a Gaussian elimination, which the stages of lu_decomposition.hpp write in turn.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "lp/lu/triangular_matrix.hpp"

namespace mcsolve::lp {

// Absolute, in the scaled matrix. A column with no larger pivot counts as linearly dependent.
inline constexpr double kSingularityTolerance = 1e-11;

struct Elimination {
  // The step of a row or column that has no pivot yet.
  static constexpr int kPending = -1;

  void reset(int row_count, int column_count) {
    pivots.clear();
    pivots.reserve(row_count);
    lower.clear();
    upper.clear();
    step_of_row.assign(row_count, kPending);
    step_of_column.assign(column_count, kPending);
    work = 0;
  }

  void add_pivot(int row, int column, double value) {
    step_of_row[row] = step_of_column[column] = static_cast<int>(pivots.size());
    pivots.push_back({row, column, value});
  }

  bool row_pending(int row) const { return step_of_row[row] == kPending; }
  bool column_pending(int column) const { return step_of_column[column] == kPending; }

  // All three name the rows and columns of the matrix as it was given.
  std::vector<Triplet> pivots;
  // The entries of L below the diagonal.
  std::vector<Triplet> lower;
  // The entries of U above the diagonal.
  std::vector<Triplet> upper;
  std::vector<int> step_of_row;
  std::vector<int> step_of_column;
  Work work = 0;
};

}  // namespace mcsolve::lp
