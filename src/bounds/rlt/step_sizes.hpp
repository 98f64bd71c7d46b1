// The step sizes of primal_dual.hpp: a diagonal preconditioner.
//
// Each kind of inequality is first scaled by a weight. The step of a variable is then the inverse
// of the Σ|coefficient| in its column, and that of a multiplier the inverse of that in its row,
// which makes the method converge. Last, the *primal weight*, an estimate of a multiplier's size
// over a variable's, divides the primal steps and multiplies the dual ones.
#pragma once

#include <vector>

#include "bounds/rlt/float_matrix.hpp"
#include "bounds/rlt/program.hpp"

namespace mcsolve::rlt {

struct StepSizes {
  // Of a row's μ, and of its ν.
  struct Dual {
    float products;
    float row;
  };

  void assign(const Program& program);

  FloatMatrix x;
  // Laid out as an Iterate's. It is 0 for a conflict, whose z stays 0.
  FloatMatrix z;
  std::vector<Dual> cliques;
  std::vector<Dual> rows;
  float complements = 0;
};

}  // namespace mcsolve::rlt
