// The scaled normals (coefficient vectors) of all constraints, stored by row and by column. The
// bounds of column j have the unit vector e_j as their normal.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "lp/model.hpp"
#include "lp/sparse/accumulator.hpp"
#include "lp/sparse/packed_lists.hpp"
#include "lp/sparse/sparse_vector.hpp"

namespace mcsolve::lp {

// Capacity is reserved for as many rows as can be active at once. Untouched pages cost nothing,
// whereas reallocating a huge array is a long step that a time limit cannot interrupt.
inline std::size_t expected_constraints(std::size_t columns) { return 2 * columns; }

// The new index of each constraint, or kNoConstraint if it is removed. The order is kept.
using Renumbering = IndexedVector<ConstraintIndex, ConstraintIndex>;

class ConstraintMatrix {
 public:
  void reset(std::span<const Column> columns);
  ConstraintIndex add_row(std::span<const Term> terms);
  // Only rows may be removed.
  void renumber(const Renumbering& new_index);

  int column_count() const { return column_count_; }
  int row_count() const { return constraint_count() - column_count_; }
  int constraint_count() const { return normals_.list_count(); }
  std::int64_t entry_count() const { return entry_count_; }

  bool is_row(ConstraintIndex k) const { return k >= column_count_; }
  ConstraintIndex constraint_of(RowIndex row) const { return ConstraintIndex(column_count_ + row); }
  RowIndex row_of(ConstraintIndex k) const { return RowIndex(k - column_count_); }

  SparseView<ColumnIndex> normal(ConstraintIndex k) const { return normals_[k]; }
  // The unscaled activity is this many times the scaled one.
  double scale(ConstraintIndex k) const { return scales_[k]; }
  double scale(ColumnIndex column) const { return scale(bounds_of(column)); }
  double scale(RowIndex row) const { return scale(constraint_of(row)); }

  // How the activity of each constraint changes when x moves by `direction`.
  Work multiply(SparseView<ColumnIndex> direction, SparseVector<ConstraintIndex>& changes);

 private:
  void rebuild_columns();

  int column_count_ = 0;
  std::int64_t entry_count_ = 0;
  IndexedVector<ConstraintIndex, double> scales_;
  PackedLists<Entry<ColumnIndex>> normals_;
  // The rows again, by column.
  PackedLists<Entry<ConstraintIndex>> columns_;

  PackedLists<Entry<ColumnIndex>> spare_;
  SparseVector<ColumnIndex> scaled_;
  std::vector<int> capacities_;
  Accumulator sum_;
};

// Removes the items of the removed constraints.
template <typename Item>
void compact(IndexedVector<ConstraintIndex, Item>& items, const Renumbering& new_index) {
  int kept = 0;
  for (ConstraintIndex k(0); k < std::ssize(items); ++k) {
    if (new_index[k] != kNoConstraint) items[ConstraintIndex(kept++)] = items[k];
  }
  items.resize(kept);
}

}  // namespace mcsolve::lp
