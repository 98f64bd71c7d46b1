// Tells which patterns of the low vertices of cut_table.hpp satisfy the rows, given the sides of
// the high ones. Each row keeps the patterns sorted by their share of its activity, as nested bit
// sets, so a binary search and sixteen words decide a thousand cuts.
//
// The first high vertices move most often. So the rows are grouped by their first high vertex, and
// what the later groups have left is kept until one of their vertices moves.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "direct/cut_table.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// The rows and the meter must outlive it.
class RowFilter {
 public:
  // The vertices other than the reference are numbered in their order, and the first are low.
  RowFilter(const Rows& rows, int low_count, int high_count, WorkMeter& meter);

  // False if there is none. Bit k of `high_sides` is the side of high vertex k.
  bool find_feasible(std::uint64_t high_sides, PatternSet& feasible);

 private:
  struct SortedRow {
    const Row* row;
    // For each byte of the high sides in turn, the activity of each of its 256 values.
    std::vector<RowValue> high_activities = {};
    // The different activities of the low vertices, ascending. Empty until the row is first needed.
    std::vector<RowValue> levels = {};
    // The patterns with one of the first so many levels.
    std::vector<PatternSet> below = {};
  };

  struct Group {
    // Of the rows. Those that have left no pattern move towards the front.
    std::vector<int> order;
    // The patterns that satisfy this group and all later ones.
    PatternSet feasible{};
    bool has_feasible = true;
  };

  int number_of(Vertex v) const { return v < reference_ ? v : v - 1; }
  bool restrict_to(Group& group);
  void prepare(SortedRow& sorted);
  void sort_patterns(SortedRow& sorted, std::span<const RowValue> coefficients);
  bool restrict_to(const SortedRow& sorted, PatternSet& feasible);

  WorkMeter& meter_;
  const Vertex reference_;
  const int low_count_;
  const int high_bytes_;
  PatternSet all_{};
  // For each low vertex, the patterns that have it on side 1.
  std::array<PatternSet, kMaxLowVertices> with_vertex_{};
  std::vector<SortedRow> rows_;
  // One for each high vertex, one for the rows without any, and an empty one.
  std::vector<Group> groups_;
  // This group and the later ones are up to date for these sides.
  int first_current_group_;
  std::uint64_t high_sides_ = 0;
};

}  // namespace mcsolve
