// A graph and its rows, indexed for local search. The searches rate moves in floating point, so
// the coefficients are here as doubles too.
//
// The quadratic rows follow the linear ones. While only x_v changes, such a row is linear too, with
// a coefficient that depends on the other variables. Those here are for x = 0, and a State keeps
// its own up to date. So a search need not tell the two kinds apart.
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
  // When a variable rises to 1, this is added to the coefficient of another in a quadratic row.
  struct Interaction {
    RowValue change;
    std::size_t row_position;
    std::size_t column_position;
  };
  struct Limits {
    RowValue lower;
    RowValue upper;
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
  int row_count() const { return static_cast<int>(limits_.size()); }
  const Limits& limits(int r) const { return limits_[r]; }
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
  bool has_interactions() const { return !interactions_.empty(); }
  std::span<const Interaction> interactions(Vertex v) const { return interactions_[v]; }

  // 1 / mean |a|, which makes the violations of different rows comparable.
  double row_scale(int r) const { return row_scales_[r]; }
  double largest_coefficient(int r) const { return largest_coefficients_[r]; }
  // The standard deviation of the median vertex's gain over random cuts, and at least 1. The edges
  // of the reference count only where there are no others, because rows often cancel them.
  double typical_gain() const { return typical_gain_; }

  // What the constructor took.
  Work setup_work() const;

 private:
  friend class State;

  void add_row(const Row& row, double absolute_sum, double largest_coefficient);
  void add_interactions();

  const Graph& graph_;
  Rows rows_;
  std::vector<Limits> limits_;
  std::vector<RowEntry> row_entries_;
  std::vector<ColumnEntry> column_entries_;
  std::vector<std::size_t> row_start_{0}, column_start_;
  std::vector<double> row_scales_, largest_coefficients_;
  // By vertex; empty without quadratic rows.
  std::vector<std::vector<Interaction>> interactions_;
  double typical_gain_;
};

}  // namespace mcsolve::constrained
