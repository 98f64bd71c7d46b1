// A sparse lower triangular matrix T to which rows can be appended. Its solves are hypersparse:
// their cost is proportional to the non-zeros that they touch. It holds L, or the transpose of U.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "lp/sparse/accumulator.hpp"
#include "lp/sparse/packed_lists.hpp"
#include "lp/sparse/sparse_vector.hpp"

namespace mcsolve::lp {

struct Triplet {
  int row;
  int column;
  double value;
};

class TriangularMatrix {
 public:
  // Every triplet has column < row.
  void assign(std::span<const double> diagonal, std::span<const Triplet> below_diagonal);
  void append_row(SparseView<int> below_diagonal, double diagonal);
  // From now on the solves behave as if this row and this column were not there.
  void delete_row_and_column(int index) { inverse_diagonal_[index] = 0; }

  int dimension() const { return rows_.list_count(); }
  std::int64_t entry_count() const { return entry_count_; }
  bool is_deleted(int index) const { return inverse_diagonal_[index] == 0; }

  // T·result = right_side, by forward substitution; the result is ascending. Entries no larger
  // than `drop_tolerance` are dropped.
  Work solve(SparseView<int> right_side, SparseVector<int>& result, double drop_tolerance);
  // Tᵀ·result = right_side, by back substitution.
  Work solve_transposed(SparseView<int> right_side, SparseVector<int>& result,
                        double drop_tolerance);

 private:
  void load(SparseView<int> right_side);

  PackedLists<Entry<int>> rows_;
  PackedLists<Entry<int>> columns_;
  std::vector<double> inverse_diagonal_;
  std::int64_t entry_count_ = 0;

  std::vector<int> capacities_;
  Accumulator residual_;
};

}  // namespace mcsolve::lp
