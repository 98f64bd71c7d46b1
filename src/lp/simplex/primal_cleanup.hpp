// The primal simplex method, for the end of a solve. Once shifted or perturbed costs are restored,
// x is still feasible but some multipliers may have the wrong sign. Each iteration releases such a
// constraint, and moves x along its edge until another constraint blocks.
#pragma once

#include <vector>

#include "base/random.hpp"
#include "lp/simplex/constraint_matrix.hpp"
#include "lp/simplex/pivot.hpp"
#include "lp/simplex/primal_values.hpp"
#include "lp/simplex/state.hpp"

namespace mcsolve::lp {

class PrimalCleanup {
 public:
  PrimalCleanup(const ConstraintMatrix& matrix, SimplexState& state, Counters& counters,
                PrimalValues& primal_values, Pivot& pivot)
      : matrix_(matrix),
        state_(state),
        counters_(counters),
        primal_values_(primal_values),
        pivot_(pivot) {}

  // For a new program.
  void reset();
  // One iteration. It returns to Phase::kDual when the multipliers are dual feasible.
  IterationResult run();

 private:
  ConstraintIndex choose_leaving();
  ConstraintIndex draw_candidate();
  bool is_dual_infeasible(ConstraintIndex k) const;

  const ConstraintMatrix& matrix_;
  SimplexState& state_;
  Counters& counters_;
  PrimalValues& primal_values_;
  Pivot& pivot_;
  // The constraints that were dual infeasible at the last full scan.
  std::vector<ConstraintIndex> candidates_;
  Random random_{0};
};

}  // namespace mcsolve::lp
