// A graph and its rows, indexed for local search. The searches rate moves in floating point, so
// the coefficients are here as doubles too.
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve::constrained {

// A plain cast is a library call.
inline double to_double(RowValue value) {
  const auto narrow = static_cast<std::int64_t>(value);
  return narrow == value ? static_cast<double>(narrow) : static_cast<double>(value);
}

class Instance {
 public:
  struct RowEntry {
    Vertex vertex;
    double coefficient;
  };
  struct ColumnEntry {
    RowValue exact_coefficient;
    double coefficient;
    int row;
  };

  // The graph must outlive the instance.
  Instance(const Graph& graph, Rows rows);

  const Graph& graph() const { return graph_; }
  const Rows& rows() const { return rows_; }
  Vertex vertex_count() const { return graph_.vertex_count(); }
  Vertex reference() const { return rows_.reference; }
  // A flip of the reference, or of a vertex without edges and rows, would be a wasted move.
  bool is_movable(Vertex v) const {
    return v != reference() && (graph_.degree(v) > 0 || !column(v).empty());
  }
  int row_count() const { return static_cast<int>(rows_.list.size()); }
  std::int64_t nonzero_count() const { return std::ssize(row_entries_); }

  std::span<const RowEntry> row(int r) const {
    return {row_entries_.data() + row_start_[r], row_entries_.data() + row_start_[r + 1]};
  }
  // The position of the row's first entry among all nonzeros.
  std::size_t row_start(int r) const { return row_start_[r]; }
  // Sorted by row.
  std::span<const ColumnEntry> column(Vertex v) const {
    return {column_entries_.data() + column_start_[v],
            column_entries_.data() + column_start_[v + 1]};
  }

  // 1 / mean |a|, which makes the violations of different rows comparable.
  double row_scale(int r) const { return row_scales_[r]; }
  double largest_coefficient(int r) const { return largest_coefficients_[r]; }
  // The standard deviation of the median vertex's gain over random cuts, and at least 1. The edges
  // of the reference count only where there are no others, because rows often cancel them.
  double typical_gain() const { return typical_gain_; }

  // What the constructor took.
  Work setup_work() const;

 private:
  const Graph& graph_;
  Rows rows_;
  std::vector<RowEntry> row_entries_;
  std::vector<ColumnEntry> column_entries_;
  std::vector<std::size_t> row_start_{0}, column_start_;
  std::vector<double> row_scales_, largest_coefficients_;
  double typical_gain_;
};

}  // namespace mcsolve::constrained
