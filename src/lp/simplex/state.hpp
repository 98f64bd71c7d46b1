// The data that the parts of the simplex share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/simplex/basis_factors.hpp"
#include "lp/simplex/iterate.hpp"
#include "lp/simplex/pricing_tree.hpp"
#include "lp/simplex/working_costs.hpp"

namespace mcsolve::lp {

// What must be recomputed before the next pivot. Each level is computed from the one after it, so
// a level includes all those before it.
enum class Stale : std::uint8_t {
  kNothing,
  // The scores in the pricing tree.
  kPricing,
  // The primal values and the multipliers.
  kIterate,
  // The rest of a factorisation that a work limit has interrupted.
  kUnfinishedFactors,
  // The factors of the basis, from the start.
  kFactors,
};

enum class Phase : std::uint8_t {
  // The true costs have yet to be adopted, and the multipliers to be made dual feasible.
  kStart,
  // The multipliers are dual feasible for the working costs.
  kDual,
  // x is feasible, the true costs are restored, and primal pivots remove dual infeasibilities.
  kPrimalCleanup,
};

// Everything that a rollback restores.
struct SimplexState {
  void invalidate(Stale level) { stale = std::max(stale, level); }

  void reprice(ConstraintIndex k) {
    const ConstraintState& constraint = iterate[k];
    pricing.set(k, constraint.active() ? 0.0F : constraint.score());
  }

  // Moves an active column to its other bound. PrimalValues::move_to_bounds makes x follow.
  void flip(ConstraintIndex k) {
    iterate[k].flip();
    off_bound.push_back(k);
  }

  double objective_under(std::span<const double> column_costs) const {
    double sum = 0;
    for (ColumnIndex j(0); j < std::ssize(column_costs); ++j) {
      sum += column_costs[j] * iterate[bounds_of(j)].value;
    }
    return sum;
  }

  Iterate iterate;
  WorkingCosts costs;
  BasisFactors factors;
  PricingTree pricing;
  // The working costs times x, updated by each pivot.
  double objective = 0;
  // Active constraints whose bound has changed, and whose value may not have followed yet.
  std::vector<ConstraintIndex> off_bound;
  // The rows from here on were added since the last solve, and have no steepest-edge weight yet.
  ConstraintIndex first_new_row{0};
  // How often x has followed changed bounds since the last factorisation.
  int bound_updates = 0;

  Stale stale = Stale::kFactors;
  Phase phase = Phase::kStart;
  // Of the last solve. After kLimit, the next solve continues that one.
  Status status = Status::kOptimal;
};

// A rollback leaves these alone.
struct Counters {
  Work work = 0;
  std::int64_t pivots = 0;
  // Consecutive pivots with a step of about 0.
  int degenerate_pivots = 0;
  // In this solve: refactorisations for accuracy, repairs of a singular basis, and primal cleanups.
  int recoveries = 0;
};

enum class IterationResult : std::uint8_t {
  kContinue,
  // Nothing was changed, because the factors are too inaccurate to decide.
  kInaccurate,
  kInfeasible,
  kCycling,
};

}  // namespace mcsolve::lp
