// A cut under local search, feasible or not. Its weight, its local fields and the activities of its
// rows are exact at all times. The reference stays on side 0, so the side of v is x_v.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "heuristics/constrained/instance.hpp"
#include "heuristics/cut.hpp"

namespace mcsolve::constrained {

// How far a row's activity lies beyond each of its limits; negative inside them.
struct Excess {
  double above = 0;
  double below = 0;

  double violation() const { return violation_after(0); }
  double violation_after(double change) const {
    return std::max(0.0, std::max(above + change, below - change));
  }
  double violation_change(double change) const { return violation_after(change) - violation(); }
};

class State {
 public:
  // The instance must outlive the state.
  State(const Instance& instance, Sides sides);
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  const Instance& instance() const { return instance_; }
  const Sides& sides() const { return cut_.sides; }
  Weight weight() const { return cut_.weight; }

  // Those of the instance, with the coefficients that quadratic rows have at this cut.
  std::span<const Instance::RowEntry> row(int r) const {
    return {row_entries_ + instance_.row_start_[r], row_entries_ + instance_.row_start_[r + 1]};
  }
  std::span<const Instance::ColumnEntry> column(Vertex v) const {
    return {column_entries_ + instance_.column_start_[v],
            column_entries_ + instance_.column_start_[v + 1]};
  }

  // What a flip adds to x_v, which is also the spin of v.
  int direction(Vertex v) const { return 1 - 2 * cut_.sides[v]; }
  Weight gain(Vertex v) const { return direction(v) * fields_[v]; }

  const Excess& excess(int row) const { return excesses_[row]; }
  std::span<const int> violated_rows() const { return violated_; }
  bool is_violated(int row) const { return violated_position_[row] >= 0; }
  bool is_feasible() const { return violated_.empty(); }
  // Whether all rows of v would hold after its flip.
  bool flip_satisfies_column(Vertex v) const;

  void flip(Vertex v);

  // Copies the cut to `best` if it is feasible and better.
  void record(std::optional<Cut>& best);

  // The state counts its own work, and a search adds what it spends on rating moves.
  void add_work(Work work) { work_ += work; }
  Work pending_work() const { return work_; }
  Work take_work() { return std::exchange(work_, 0); }

 private:
  void update_excess(int row);
  void update_coefficients(Vertex v, bool rises);

  const Instance& instance_;
  // Copies, if there are quadratic rows.
  std::vector<Instance::RowEntry> own_row_entries_;
  std::vector<Instance::ColumnEntry> own_column_entries_;
  const Instance::RowEntry* row_entries_ = instance_.row_entries_.data();
  const Instance::ColumnEntry* column_entries_ = instance_.column_entries_.data();
  Cut cut_;
  std::vector<Weight> fields_;
  std::vector<RowValue> activities_;
  std::vector<Excess> excesses_;
  std::vector<int> violated_;
  // In `violated_`, or −1.
  std::vector<int> violated_position_;
  Work work_ = 0;
};

}  // namespace mcsolve::constrained
