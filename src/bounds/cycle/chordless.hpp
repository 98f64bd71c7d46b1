// Only a chordless cycle gives a facet. A chord splits an odd cycle into two, with the chord marked
// in exactly one, whose rows add up to the first row. So their violations add up too, and at least
// one of them is violated.
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "graph/graph.hpp"

namespace mcsolve::cycle {

class ChordlessCycles {
 public:
  explicit ChordlessCycles(const Graph& graph);

  // Shortens a closed walk with an odd number of marks, and a length under 1, to a chordless cycle
  // of that kind.
  Work reduce(std::vector<Step>& walk, Point x);

 private:
  static constexpr int kAbsent = -1;

  void remove_loops(std::vector<Step>& walk);
  bool split_at_a_chord(std::vector<Step>& cycle, Point x, Work& work);

  const Graph& graph_;
  // Where the walk leaves each vertex.
  std::vector<int> position_;
  // Of the first i steps.
  std::vector<double> length_before_;
  std::vector<bool> odd_before_;
};

}  // namespace mcsolve::cycle
