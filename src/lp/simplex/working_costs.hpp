// The costs that the simplex works with, which may differ a little from the true ones.
//
// Adding δ·a_k to the costs adds δ to the multiplier of the active constraint k and changes no
// other. *Cost shifting* uses this to move a multiplier of the wrong sign to 0. *Cost perturbation*
// uses it against dual degeneracy: when many multipliers are 0, so that pivots gain nothing and may
// cycle, each gets a small random value. At the optimum the true costs are restored, and
// primal_cleanup.hpp removes the dual infeasibilities that result.
#pragma once

#include <span>
#include <vector>

#include "base/random.hpp"
#include "lp/simplex/constraint_matrix.hpp"
#include "lp/simplex/iterate.hpp"

namespace mcsolve::lp {

class WorkingCosts {
 public:
  void reset(int column_count);
  void set_true_cost(ColumnIndex column, double cost);
  void restore();

  // The dual feasibility tolerance is a fraction of the largest |cost|, as of the last update.
  void set_relative_tolerance(double fraction) { relative_tolerance_ = fraction; }
  void update_dual_tolerance();
  double dual_tolerance() const { return dual_tolerance_; }

  std::span<const double> true_costs() const { return true_costs_; }
  std::span<const double> costs() const { return costs_; }
  // Σ|δ| since the last restore.
  double total_shift() const { return total_shift_; }

  // Both return the change in the working objective.
  double shift(const ConstraintMatrix& matrix, ConstraintIndex k, double amount, Iterate& iterate);
  // Afterwards no multiplier that can block a step is nearer to 0 than `size`.
  double perturb(const ConstraintMatrix& matrix, double size, Iterate& iterate);

  // The most by which the true objective exceeds the working one anywhere in the box.
  double largest_excess(const Iterate& iterate) const;

 private:
  std::vector<double> true_costs_;
  std::vector<double> costs_;
  double total_shift_ = 0;
  double relative_tolerance_ = kDefaultDualTolerance;
  double dual_tolerance_ = 0;
  Random random_{0};
};

}  // namespace mcsolve::lp
