// Dual steepest-edge pricing (Forrest and Goldfarb 1992). The constraint to enter is the one with
// the largest violation² / γ. Its weight γ is the squared norm of the step that the row multipliers
// take for each unit of its own multiplier. With its tableau row α = B⁻¹a,
//
//     γ = (1 if it is a row) + Σ α_k² over the active rows k.
//
// When q enters and p leaves, each α becomes α − r·α^q with r = α_p / α^q_p, and so
//
//     γ ← γ − 2r·(a·τ) + r²·γ_q,   where τ = B⁻ᵀ(the row entries of α^q).
#pragma once

#include <vector>

#include "base/work.hpp"
#include "lp/simplex/constraint_matrix.hpp"
#include "lp/simplex/state.hpp"

namespace mcsolve::lp {

class DualEdgeNorms {
 public:
  DualEdgeNorms(const ConstraintMatrix& matrix, SimplexState& state, Counters& counters)
      : matrix_(matrix), state_(state), counters_(counters) {}

  // γ of constraint k, from scratch.
  double compute(ConstraintIndex k);
  // Gives the new rows their weights and pricing scores. False if the work ran out first.
  bool initialise_new_rows(Work deadline);

  // Before the pivot changes the factors and the basis. `leaving` holds α^q_p, `tableau_row` is
  // α^q, and `tableau_column` holds every constraint's α_p.
  void update(ConstraintIndex entering, Entry<ConstraintIndex> leaving,
              SparseView<ConstraintIndex> tableau_row, SparseView<ConstraintIndex> tableau_column);

 private:
  double one_if_row(ConstraintIndex k) const { return matrix_.is_row(k) ? 1.0 : 0.0; }
  double weight_from(ConstraintIndex k, SparseView<ConstraintIndex> tableau_row) const;

  const ConstraintMatrix& matrix_;
  SimplexState& state_;
  Counters& counters_;
  SparseVector<ConstraintIndex> alpha_;
  SparseVector<ColumnIndex> tau_;
  std::vector<double> dense_tau_;
};

}  // namespace mcsolve::lp
