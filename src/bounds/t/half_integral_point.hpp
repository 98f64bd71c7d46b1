// Every vertex of Fortet's polytope is half-integral, x ∈ {0, ½, 1}ⁿ, so the best such point is an
// optimum of both relaxations. The value of any such point is exact, and is a lower bound on the
// relaxation's optimum, while the dual simplex gives upper bounds.
#pragma once

#include <span>
#include <vector>

#include "bounds/t/oracle.hpp"
#include "bounds/t/subproblem.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

struct HalfIntegralPoint {
  void move_to_centre(const Subproblem& subproblem);
  void move_to_nearest(const Subproblem& subproblem, std::span<const double> point);
  // The oracle's last row is tight at each of the n points that fix a prefix of its order as its
  // split says, and leave the other variables at ½. Moves to the best of them, unless it is worse.
  void move_to_best_prefix(const Subproblem& subproblem, const SortingOracle& oracle);

  bool is_integral(Variable i) const { return x[i] != 0.5; }
  // Whether every variable is integral.
  bool is_cut() const;
  double value() const { return static_cast<double>(twice_value) / 2; }
  // The same less the subproblem's constant, which may be far larger than the free weights.
  double free_value(const Subproblem& subproblem) const {
    return static_cast<double>(twice_value - 2 * subproblem.constant) / 2;
  }

  std::vector<double> x;
  Weight twice_value = 0;
};

}  // namespace mcsolve
