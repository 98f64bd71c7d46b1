#include "sdp/cholesky/sparse_cholesky.hpp"

#include <Eigen/OrderingMethods>
#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "sdp/cholesky/dense_cholesky.hpp"

namespace mcsolve::sdp {
namespace {

using Sparse = Eigen::SparseMatrix<double>;

constexpr int kNone = -1;
// A multiplication in a sparse row takes as long as this many in the dense part.
constexpr double kSparseCostFactor = 16;
// A factor with more entries cannot be split so that both parts fit.
constexpr Work kMaxFill = Work{kMaxDenseRows} * kMaxDenseRows * 3 / 4;
constexpr Work kOrderingWorkPerEntry = 300;
constexpr Work kWorkPerFill = 1;

}  // namespace

void SparseCholesky::reorder(const Sparse& upper) {
  Eigen::PermutationMatrix<Eigen::Dynamic> place(size_);
  for (int row = 0; row < size_; ++row) place.indices()[order_[row]] = row;
  upper_.resize(size_, size_);
  upper_.selfadjointView<Eigen::Upper>() = upper.selfadjointView<Eigen::Upper>().twistedBy(place);
}

// Column j of R has its entries on the paths of the elimination tree from those of A up to j. This
// builds that tree, and visits the entries in rows under `row_limit`, column by column.
template <typename Visit>
bool SparseCholesky::for_each_fill(int row_limit, WorkMeter& meter, Visit visit) {
  parent_.assign(size_, size_);
  std::vector<int> reached_from(size_, kNone);
  for (int column = 0; column < size_; ++column) {
    reached_from[column] = column;
    for (Sparse::InnerIterator entry(upper_, column); entry; ++entry) {
      for (int row = entry.index(); row < row_limit && reached_from[row] != column;
           row = parent_[row]) {
        parent_[row] = std::min(parent_[row], column);
        reached_from[row] = column;
        if (!visit(row, column) || !meter.charge(kWorkPerFill)) return false;
      }
    }
  }
  return true;
}

bool SparseCholesky::analyse(const Sparse& upper, WorkMeter& meter) {
  size_ = static_cast<int>(upper.rows());
  sparse_rows_ = 0;
  // Eigen's ordering takes a row without a diagonal entry for a dense one.
  Sparse identity(size_, size_);
  identity.setIdentity();
  Eigen::PermutationMatrix<Eigen::Dynamic> by_degree;
  Eigen::AMDOrdering<int>()(Sparse(upper + identity), by_degree);
  order_.assign(by_degree.indices().begin(), by_degree.indices().end());
  reorder(upper);
  meter.charge(kOrderingWorkPerEntry * upper.nonZeros());

  std::vector<int> counts(size_);
  Work fill = 0;
  const bool fits = for_each_fill(size_, meter, [&](int row, int) {
    ++counts[row];
    return ++fill <= kMaxFill;
  });
  if (!fits) return !meter.stopped();
  choose_split(counts);
  reorder(upper);
  lower_ = upper_.transpose();

  columns_.resize(first_entry_.back());
  values_.resize(columns_.size());
  next_entry_ = first_entry_;
  return for_each_fill(sparse_rows_, meter, [&](int row, int column) {
    columns_[next_entry_[row]++] = column;
    return true;
  });
}

// Any order that keeps children before their parents has the same fill. This one puts the long rows
// last, with their ancestors.
void SparseCholesky::choose_split(std::span<const int> counts) {
  std::vector<int> longest_below(counts.begin(), counts.end());
  longest_below.push_back(0);
  for (int row = 0; row < size_; ++row)
    longest_below[parent_[row]] = std::max(longest_below[parent_[row]], longest_below[row]);
  std::vector<int> rows(size_);
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, [&](int row) { return longest_below[row]; });

  double sparse_cost = 0;
  double least_cost = HUGE_VAL;
  first_entry_.assign(1, 0);
  for (int split = 0; split < size_; ++split) {
    const double cost = sparse_cost + std::pow(size_ - split, 3) / 6;
    if (cost < least_cost) {
      least_cost = cost;
      sparse_rows_ = split;
    }
    const int count = counts[rows[split]];
    sparse_cost += kSparseCostFactor * count * count / 2;
    first_entry_.push_back(first_entry_.back() + count);
  }
  first_entry_.resize(sparse_rows_ + 1);
  for (int& row : rows) row = order_[row];
  order_ = std::move(rows);
}

bool SparseCholesky::factorise(const Kernels& kernels, std::span<const double> diagonal,
                               int cleared, const Team& team, WorkMeter& meter) {
  if (dense_rows() > kMaxDenseRows) return false;
  dense_.set_zero(dense_rows(), dense_rows());
  for (int row = dense_rows(); row < dense_.padded_rows(); ++row) dense_[row][row] = 1;
  next_entry_ = first_entry_;
  first_waiting_.assign(size_, kNone);
  next_waiting_.resize(sparse_rows_);

  std::vector<double> cells(size_);
  for (int row = 0; row < size_; ++row) {
    cells[row] = diagonal[order_[row]];
    for (Sparse::InnerIterator entry(lower_, row); entry; ++entry) {
      if (order_[row] != cleared && order_[entry.index()] != cleared)
        cells[entry.index()] = entry.value();
    }
    if (!meter.charge(subtract_rows_above(row, cells))) return false;
    if (row >= sparse_rows_) {
      std::copy(cells.begin() + row, cells.end(), dense_[row - sparse_rows_] + row - sparse_rows_);
      std::fill(cells.begin() + row, cells.end(), 0);
      continue;
    }
    if (!(cells[row] > 0)) return false;
    const double pivot = std::sqrt(cells[row]);
    for (std::size_t k = first_entry_[row]; k < first_entry_[row + 1]; ++k)
      values_[k] = std::exchange(cells[columns_[k]], 0) / pivot;
    wait_for_next_column(row);
  }
  return factorise_dense(kernels, dense_, team, meter);
}

Work SparseCholesky::subtract_rows_above(int row, std::span<double> cells) {
  Work work = 0;
  for (int next = first_waiting_[row]; next != kNone;) {
    const int above = std::exchange(next, next_waiting_[next]);
    const std::size_t first = next_entry_[above]++;
    const std::size_t end = first_entry_[above + 1];
    const double multiple = values_[first];
    for (std::size_t k = first; k < end; ++k) cells[columns_[k]] -= multiple * values_[k];
    work += static_cast<Work>(end - first);
    wait_for_next_column(above);
  }
  return work;
}

void SparseCholesky::wait_for_next_column(int row) {
  if (next_entry_[row] == first_entry_[row + 1]) return;
  next_waiting_[row] = std::exchange(first_waiting_[columns_[next_entry_[row]]], row);
}

}  // namespace mcsolve::sdp
