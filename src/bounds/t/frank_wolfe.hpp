// The bound of t in a few dozen calls of the oracle.
//
// Any convex combination of the oracle's rows is a valid row. With the objective's linear term it
// says that cut(x) ≤ centre + Σ r_i·(x_i − ½), which is at most centre + Σ|r_i| / 2
// (mccormick.hpp). Cutting planes need about n rows before those slopes r cancel. The Frank–Wolfe
// method looks for the combination with the shortest r directly, as in submodular minimisation:
//
//     repeat:  ask the oracle at ½ + ε·r_i / A_i, for the row whose slopes most oppose r
//              r ← the shortest vector, by Σ r_i² / A_i, in the hull of the rows so far
//
// For any positive A, the shortest r also has the least Σ|r_i|, and its signs are an optimal point.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/minimum_norm_point.hpp"
#include "bounds/t/node_bound.hpp"
#include "bounds/t/oracle.hpp"
#include "bounds/t/subproblem.hpp"

namespace mcsolve {

class FrankWolfe {
 public:
  struct Outcome {
    // Calls of the oracle.
    int steps = 0;
    // Whether it has met the stopping rule, and has not just tailed off or run out of steps.
    bool is_settled = false;
  };

  // Improves the McCormick multipliers of a combination of rows, and the best point.
  Outcome improve(const Subproblem& subproblem, std::vector<double>& multipliers,
                  HalfIntegralPoint& best, StoppingRule rule, Weight cutoff, WorkMeter& meter);

 private:
  void restart();
  bool step(HalfIntegralPoint& best);
  void merge_corral();
  double excess_over_centre() const;

  const Subproblem* subproblem_ = nullptr;
  SortingOracle oracle_;
  // Its points are the slopes times 1 / √A.
  MinimumNormPoint hull_;
  std::vector<double> scales_;
  // The row in each slot of the hull; an empty ranking stands for `multipliers_`.
  std::array<std::vector<Position>, MinimumNormPoint::kCapacity> rankings_;
  std::vector<double> multipliers_;
  std::vector<double> slopes_;
  std::vector<double> point_;
};

}  // namespace mcsolve
