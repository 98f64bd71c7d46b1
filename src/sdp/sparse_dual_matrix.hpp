// W − Σ λ·bbᵀ of dual_bound.hpp, for a large sparse graph.
#pragma once

#include <Eigen/SparseCore>
#include <span>
#include <vector>

#include "sdp/cholesky/sparse_cholesky.hpp"
#include "sdp/inequalities/clique_pool.hpp"
#include "sdp/objective.hpp"

namespace mcsolve::sdp {

class SparseDualMatrix {
 public:
  // With a multiplier for each clique, in the pool's order.
  void load(const Objective& objective, const CliquePool& pool,
            std::span<const double> multipliers);

  std::span<const double> diagonal() const { return diagonal_; }

  template <typename Visit>
  void for_each_upper_entry(const Visit& visit) const {
    for (int column = 0; column < upper_.cols(); ++column) {
      for (Eigen::SparseMatrix<double>::InnerIterator entry(upper_, column); entry; ++entry)
        visit(entry.index(), column, entry.value());
    }
  }

  // Whether a Cholesky factorisation succeeds with another diagonal.
  bool is_definite_with(const Kernels& kernels, std::span<const double> diagonal,
                        bool clears_first_row, const Team& team, WorkMeter& meter);
  bool has_too_much_fill() const {
    return analysed_ >= 0 && cholesky_.dense_rows() > kMaxDenseRows;
  }

 private:
  // Rows that have no entry in the columns of any others.
  struct DiagonalBlock {
    std::vector<int> rows;
    Eigen::SparseMatrix<double> upper;
  };

  void find_blocks();

  std::vector<double> diagonal_;
  Eigen::SparseMatrix<double> upper_;
  SparseCholesky cholesky_;
  std::vector<DiagonalBlock> blocks_;
  // The block that cholesky_ has analysed, if any.
  int analysed_ = -1;
};

// The rows that a proof without inequalities would factorise as a dense matrix.
int dense_rows_of_proof(const Graph& graph);

}  // namespace mcsolve::sdp
