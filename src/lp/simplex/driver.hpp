// The main loop of the simplex: recompute what is stale, test for termination, and iterate.
#pragma once

#include <optional>
#include <span>

#include "base/work.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/simplex/constraint_matrix.hpp"
#include "lp/simplex/dual_edge_norms.hpp"
#include "lp/simplex/dual_iteration.hpp"
#include "lp/simplex/dual_values.hpp"
#include "lp/simplex/pivot.hpp"
#include "lp/simplex/primal_cleanup.hpp"
#include "lp/simplex/primal_values.hpp"
#include "lp/simplex/refactorisation.hpp"
#include "lp/simplex/state.hpp"

namespace mcsolve::lp {

class Driver {
 public:
  Driver(ConstraintMatrix& matrix, SimplexState& state, Counters& counters)
      : matrix_(matrix), state_(state), counters_(counters) {}
  Driver(const Driver&) = delete;
  Driver& operator=(const Driver&) = delete;

  // For a new program.
  void reset();
  Status solve(const Limits& limits);

  std::span<const double> ray() const { return dual_iteration_.ray(); }

 private:
  // An empty result means that the solve goes on.
  std::optional<Status> iterate(double cutoff, bool at_limit);
  std::optional<Status> handle(IterationResult result);

  bool refresh(Work deadline);
  void start_dual_phase();
  void start_primal_cleanup();
  bool is_cut_off(double cutoff);

  ConstraintMatrix& matrix_;
  SimplexState& state_;
  Counters& counters_;

  PrimalValues primal_values_{matrix_, state_, counters_};
  DualValues dual_values_{matrix_, state_, counters_};
  DualEdgeNorms edge_norms_{matrix_, state_, counters_};
  Refactorisation refactorisation_{matrix_, state_, counters_};
  Pivot pivot_{matrix_, state_, counters_, primal_values_, edge_norms_};
  DualIteration dual_iteration_{matrix_, state_, counters_, primal_values_, dual_values_, pivot_};
  PrimalCleanup primal_cleanup_{matrix_, state_, counters_, primal_values_, pivot_};
};

}  // namespace mcsolve::lp
