// All that constraints add to the solver: the equations' projection, the pool of products, and the
// quadratic constraints.
#pragma once

#include <span>
#include <vector>

#include "sdp/constraints/equations.hpp"
#include "sdp/constraints/product_pool.hpp"
#include "sdp/constraints/quadratic_pool.hpp"
#include "sdp/inequalities/clique_pool.hpp"

namespace mcsolve::sdp {

class Constraints {
 public:
  // Begins with these products, and no multipliers for the equations. The other arguments must
  // outlive their use here.
  void start(const LinearSystem& system, const Objective& objective,
             std::span<const FormProduct> products, WorkMeter& meter);
  // In place of those in the pools.
  void set_products(std::span<const FormProduct> products);

  bool has_equations() const { return !equations_.empty(); }
  const Equations& equations() const { return equations_; }
  int separate(const Kernels& kernels, const Vectors& factor) {
    return products_.separate(kernels, factor, *meter_);
  }

  // The local fields of the Lagrangian without its cliques, and the largest weight at each vertex
  // other than that to the reference. Neither depends on multiples of the equations in W.
  void measure_fields(const Kernels& kernels, const Vectors& factor, Vectors& fields,
                      std::vector<float>& largest_weights);
  // Fits the equations' multipliers to those of diag X = 1, of the cliques and of the products.
  void update_equations(std::span<const float> diagonal_multipliers, const CliquePool& cliques,
                        float kappa, const Vectors& factor);
  // As the functions of ProductPool.
  void prepare(const Kernels& kernels, const Vectors& factor, std::span<const float> inverse_norms,
               float rho_scale, float kappa, std::span<float> curvatures);
  void accept_trial_multipliers();

  // Sets the gradient to that of the objective and the constraints, and returns as
  // Kernels::add_terms.
  double evaluate(const Kernels& kernels, const Vectors& factor, Vectors& gradient);
  // Of one evaluation, in rows of V read or written.
  Work row_operations() const;
  double dual_constant() const { return quadratics_.dual_constant(); }

  std::vector<FormProduct> pooled_products() const;
  // Those of the equations too.
  std::vector<FormProduct> all_products() const;

 private:
  const LinearSystem* system_ = nullptr;
  const Objective* objective_ = nullptr;
  WorkMeter* meter_ = nullptr;
  Equations equations_;
  ProductPool products_;
  QuadraticPool quadratics_;
  Columns dual_times_directions_;
};

}  // namespace mcsolve::sdp
