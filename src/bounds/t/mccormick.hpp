// The safe bound of both t and Fortet, in exact arithmetic. Only this may prune, never an LP value.
//
// An edge uv between free vertices has a product z of two factors: x_u·x_v if w > 0, and x_u·(1 −
// x_v) if w < 0. Two McCormick inequalities bound z from below, by 0 and by the sum of its factors
// less 1. With σ the sign of w, they bound the edge's term of the objective:
//
//     z ≥ 0:           w·y_uv ≤ w⁺ + |w|·((x_u − ½) + σ·(x_v − ½))
//     z ≥ sum − 1:     w·y_uv ≤ w⁺ − |w|·((x_u − ½) + σ·(x_v − ½))
//
// Both are triangle inequalities on u, v and the anchor. A row of t takes one of the two for each
// edge, so the duals of either LP reduce to one *McCormick multiplier* λ ∈ [0, 1] for each edge:
// the first inequality gets the weight λ and the second 1 − λ. Any multipliers give
//
//     cut(x) ≤ centre + Σ r_i·(x_i − ½) ≤ centre + Σ |r_i| / 2,
//
// where `centre` is the objective at x = ½, and the reduced cost r_i is the field of i plus the
// coefficients of x_i in the combined inequalities of its edges.
#pragma once

#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/rows/row_multipliers.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/subproblem.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// λ for each edge of a subproblem.
using McCormickMultipliers = std::span<const double>;

// The r of those multipliers, in floating point.
void find_slopes(const Subproblem& subproblem, McCormickMultipliers multipliers,
                 std::vector<double>& slopes);

// λ·|w| in fixed point, which this folder calls the *exact multiplier*. The second inequality gets
// the rest of |w|. Any λ is safe, even one that is out of range or not a number.
FixedPoint exact_multiplier(Weight weight, double lambda);

// The coefficient of x_u in the edge's combined inequality. That of x_v is σ times this.
inline FixedPoint slope_of(Weight weight, FixedPoint exact) {
  return 2 * exact - to_fixed_point(weight < 0 ? -weight : weight);
}

// Adds the edge's two inequalities. Its ends are vertices of the whole graph here.
void add_triangle_inequalities(Proof& proof, Vertex anchor, const Edge& edge, FixedPoint exact);

class McCormickBound {
 public:
  void assign(const Subproblem& subproblem, McCormickMultipliers multipliers);
  // Adds the slacks of constraints to the objective, once after assign(). The proof must then be
  // given the same multipliers.
  void add_rows(const Subproblem& subproblem, const RowMultipliers& rows);

  // Rounded down, as every cut is an integer.
  Weight bound() const;
  double value() const;
  // With the rows' extra bits.
  FixedPoint reduced_cost(Variable i) const { return reduced_costs_[i]; }
  // λ·|w| for each edge.
  std::span<const FixedPoint> exact_multipliers() const { return exact_multipliers_; }

  Proof proof(const Subproblem& subproblem) const;

  // Whether the bound proves that no half-integral point is better.
  bool proves_optimal(const HalfIntegralPoint& point) const;

  // Reduced-cost fixing: whether every cut that reaches the cutoff has i on the side that its
  // reduced cost favours, which is side 1 if that is positive.
  bool can_fix(Variable i, Weight cutoff) const;

 private:
  std::vector<FixedPoint> exact_multipliers_;
  std::vector<FixedPoint> reduced_costs_;
  FixedPoint exact_bound_ = 0;
  int extra_bits_ = 0;
};

}  // namespace mcsolve
