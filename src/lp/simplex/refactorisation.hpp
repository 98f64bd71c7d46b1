// Factorises the basis from scratch, in steps between which a work limit can interrupt it, and
// repairs the basis if it is singular.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "lp/lu/lu_decomposition.hpp"
#include "lp/simplex/constraint_matrix.hpp"
#include "lp/simplex/state.hpp"

namespace mcsolve::lp {

class Refactorisation {
 public:
  Refactorisation(const ConstraintMatrix& matrix, SimplexState& state, Counters& counters)
      : matrix_(matrix), state_(state), counters_(counters) {}

  // Takes the state from Stale::kFactors or kUnfinishedFactors towards kIterate. False if the work
  // ran out, in which case the next call continues.
  bool run(Work deadline);

 private:
  void start();
  void adopt_repaired_basis();

  const ConstraintMatrix& matrix_;
  SimplexState& state_;
  Counters& counters_;
  LuDecomposition decomposition_;
  std::vector<ConstraintIndex> active_;
  std::vector<BasisColumn> normals_;
};

}  // namespace mcsolve::lp
