// A Cholesky factorisation A = RᵀR of a large sparse matrix, of which only the success matters.
//
// The rows are ordered by approximate minimum degree. The first ones stay sparse in R, and are
// computed one by one. The last fill up, so their Schur complement is factorised as a dense matrix,
// at many times the speed. The split is where the two together take the least time.
#pragma once

#include <Eigen/SparseCore>
#include <cstddef>
#include <span>
#include <vector>

#include "base/team.hpp"
#include "base/work.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

// The dense part then takes 1.2 GB, and some twenty seconds.
inline constexpr int kMaxDenseRows = 12'000;

class SparseCholesky {
 public:
  // Takes the entries above the diagonal, and plans the factorisation. False if it was stopped.
  bool analyse(const Eigen::SparseMatrix<double>& upper, WorkMeter& meter);

  // If the fill is too great, this is over kMaxDenseRows, and factorise() fails.
  int dense_rows() const { return size_ - sparse_rows_; }

  // Whether every pivot is positive with this diagonal. The row and column `cleared`, if there is
  // one of that number, count as zero off the diagonal.
  bool factorise(const Kernels& kernels, std::span<const double> diagonal, int cleared,
                 const Team& team, WorkMeter& meter);

 private:
  void reorder(const Eigen::SparseMatrix<double>& upper);
  template <typename Visit>
  bool for_each_fill(int row_limit, WorkMeter& meter, Visit visit);
  void choose_split(std::span<const int> counts);
  Work subtract_rows_above(int row, std::span<double> cells);
  void wait_for_next_column(int row);

  int size_ = 0;
  int sparse_rows_ = 0;
  // The original number of each row. All that follows is in the new order.
  std::vector<int> order_;
  // A, above its diagonal by columns, and the same below.
  Eigen::SparseMatrix<double> upper_;
  Eigen::SparseMatrix<double> lower_;
  // The elimination tree: the first column of R's row that is off the diagonal, or size_.
  std::vector<int> parent_;

  // The sparse rows of R, without their diagonal.
  std::vector<std::size_t> first_entry_;
  std::vector<int> columns_;
  std::vector<double> values_;
  // For each of those rows, its first entry that no later row has used yet. The rows that wait at
  // one column form a linked list.
  std::vector<std::size_t> next_entry_;
  std::vector<int> first_waiting_;
  std::vector<int> next_waiting_;
  Matrix<double> dense_;
};

}  // namespace mcsolve::sdp
