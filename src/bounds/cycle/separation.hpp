// One round of separation: short cycles, then all cycles, and cliques if few cycles were violated.
//
// Late in a large LP the point wanders over a nearly optimal face, and each round's long cycles cut
// off only the corner where it is. A cycle that the mean of the recent points violates cuts off
// most of them, so those are sought first.
#pragma once

#include <vector>

#include "base/parameter.hpp"
#include "base/work.hpp"
#include "bounds/cycle/cliques.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "bounds/cycle/odd_cycles.hpp"
#include "bounds/cycle/short_cycles.hpp"
#include "graph/graph.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve::cycle {

class Separation {
 public:
  // With `cycles_only` it skips the cliques, and misses no cycle that matters to the LP's value.
  Separation(const Graph& graph, bool cycles_only, const Parameters& parameters = {});

  // The search for cliques gets a work budget in proportion to `solve_work`, the work of the LP
  // solve that gave x.
  void separate(Point x, Work solve_work, lp::CutPool& pool, WorkMeter& meter);
  // At a new node, whose points have little to do with the last one's.
  void forget_points() { mean_.clear(); }

 private:
  int separate_odd_cycles(Point x, Work solve_work, double min_violation, lp::CutPool& pool,
                          WorkMeter& meter);

  const Graph& graph_;
  bool cycles_only_;
  bool uses_short_cycles_;
  bool uses_mean_;
  bool uses_cliques_;
  ShortCycleSeparator short_cycles_;
  OddCycleSeparator odd_cycles_;
  CliqueSeparator cliques_;
  std::vector<double> mean_;
};

}  // namespace mcsolve::cycle
