// Quadratic constraints. Each is linear in X: g = (c − ⟨Q, X⟩)/2 ≥ 0, for a sparse Q with a zero
// diagonal. In the augmented Lagrangian it is treated as a clique inequality is, and never leaves.
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "sdp/constraints/equations.hpp"
#include "sdp/constraints/linear_system.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

// Its functions do what those of ProductPool do.
class QuadraticPool {
 public:
  void reset(const LinearSystem& system);
  void add(const FormProduct& product, double unit);
  void add_products(std::vector<FormProduct>& products, double unit) const;

  void prepare(const Kernels& kernels, const Vectors& factor, std::span<const float> inverse_norms,
               float rho_scale, std::span<float> curvatures);
  double add_terms(const Kernels& kernels, const Vectors& factor, Vectors& gradient);
  void accept_trial_multipliers();
  void subtract_times(const Columns& columns, Columns& result) const;
  Work row_operations() const { return std::ssize(entries_) + 4 * std::ssize(vertices_); }

  // Σ λ·c, which the dual objective gains.
  double dual_constant() const;

 private:
  struct Constraint {
    // Its rows of the stacked matrix.
    int first_row;
    int end_row;
    // Q is divided by its largest entry.
    double scale;
    double constant;
    float multiplier = 0;
    float trial_multiplier = 0;
    float rho = 1;
  };

  void multiply(const Kernels& kernels, const Vectors& factor);

  const LinearSystem* system_ = nullptr;
  std::vector<Constraint> constraints_;
  // The rows of every Q that are not zero, one matrix under another, and the vertex of each.
  std::vector<int> first_entry_;
  std::vector<SparseEntry> entries_;
  std::vector<int> vertices_;
  // That matrix times V.
  Vectors fields_;
};

}  // namespace mcsolve::sdp
