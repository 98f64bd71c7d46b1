// The LP of the reformulation-linearisation technique (RLT), solved roughly, in single precision.
//
// With z_ij for x_i·x_j and z_jj = x_j, each clique and each general row a·x ≤ b is kept, and is
// also multiplied by every x_j:
//
//     maximise Σ l_j·x_j + Σ_{i<j} q_ij·z_ij    subject to    a·x ≤ b            (multiplier ν)
//                                                             Σ_i a_i·z_ij ≤ b·x_j   (μ_j)
//                                                             x_i + x_j − z_ij ≤ 1   (κ_ij)
//
// The method is the primal-dual hybrid gradient (PDHG), over-relaxed. An iteration
// is a few passes over an n × n matrix, and any iterate's multipliers give a bound (bound.hpp).
#pragma once

#include <cstddef>
#include <vector>

#include "base/work.hpp"
#include "bounds/rlt/float_matrix.hpp"
#include "bounds/rlt/program.hpp"
#include "bounds/rlt/step_sizes.hpp"

namespace mcsolve::rlt {

struct Iterate {
  // One row.
  FloatMatrix x;
  // Symmetric, so only the tiles on and above the diagonal are kept.
  FloatMatrix z;
  // μ and ν, in the model's units.
  FloatMatrix clique_products;
  FloatMatrix row_products;
  std::vector<float> cliques;
  std::vector<float> rows;
  // κ, kept like z. Empty unless the program uses them.
  FloatMatrix complements;

  // All zeros.
  void reset(const Program& program);
  std::size_t bytes() const;
};

class PrimalDual {
 public:
  // The program stays in use until the next load.
  void load(const Program& program, const Iterate& iterate);
  void improve(Iterate& iterate);
  Work work_per_iteration() const { return work_per_iteration_; }

 private:
  void price(const Iterate& iterate);
  template <bool kComplements>
  void step_in_z(Iterate& iterate);
  void step_in_x(Iterate& iterate);
  void step_in_cliques(Iterate& iterate);
  void step_in_rows(Iterate& iterate);

  const Program* program_ = nullptr;
  FloatMatrix linear_;
  FloatMatrix products_;
  StepSizes steps_;

  // First Σ a_i·μ_j for each i and j, and then the extrapolated point 2·z_new − z_old.
  FloatMatrix matrix_;
  // Likewise the gradient in x, and then the extrapolated x.
  FloatMatrix vector_;
  FloatMatrix activity_;
  // Σ_i κ_ij.
  FloatMatrix complement_sums_;
  Work work_per_iteration_ = 0;
};

}  // namespace mcsolve::rlt
