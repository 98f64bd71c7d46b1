// The method of multipliers for the augmented Lagrangian L of lagrangian.hpp. Its user drives it in
// rounds of
//
//     separate():  add violated inequalities, with λ = 0
//     descend():   some L-BFGS steps on L(V); then λ ← λ', and inequalities with λ = 0 leave
//
// It works in single precision and proves nothing; dual_bound.hpp does. The step sizes ρ and
// the preconditioner are scaled at each vertex i by h_i = |Σ_j w_ij·v_j|, the norm of its local
// field, which is the curvature of the objective there when v_i is optimal for the other rows.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "base/work.hpp"
#include "sdp/constraints/linear_system.hpp"
#include "sdp/inequalities/separation.hpp"
#include "sdp/lbfgs.hpp"

namespace mcsolve::sdp {

// Adds uniform noise in ±`noise` to each entry of the first `size` rows, and normalises them.
void perturb(const Kernels& kernels, Vectors& factor, int size, float noise, Random& random);

class Constraints;

// What a relaxation with constraints starts from. The system must outlive its use.
struct ConstrainedStart {
  const LinearSystem* system = nullptr;
  std::span<const FormProduct> products = {};
  // A guess at the multipliers of diag X = 1, in weight units; or empty.
  std::span<const double> diagonal_multipliers = {};
};

class Solver {
 public:
  explicit Solver(const Settings& settings = {});
  ~Solver();
  // Begins a relaxation without inequalities. The objective and the meter must outlive their use
  // here.
  void start(const Kernels& kernels, const Objective& objective, const Vectors& factor,
             WorkMeter& meter, const ConstrainedStart& constrained = {});
  // Measures the local field norms again, at the present factor and multipliers of the products.
  void remeasure();
  bool add(Members clique, float multiplier);
  // 1 − |Σ s·v|², at the present factor.
  float violation_of(Members clique) const;
  // Shares what follows among threads.
  void set_team(const Team& team) { team_ = team; }
  const Team& team() const { return team_; }
  // About the work of one evaluation of L.
  Work evaluation_work() const { return evaluation_work_; }

  // Some L-BFGS steps and then one update of the multipliers. `barrier_gap` is μ·rank/4 in weight
  // units: the most that the barrier raises the estimate. Returns the number of evaluations.
  int descend(int steps, double barrier_gap);
  // Returns the number of inequalities added.
  int separate(Random& random);
  // The same for the products of constraints alone.
  int separate_products();
  // Goes on with a factor of another rank, and the kernels for it.
  void replace_factor(const Kernels& kernels, const Vectors& factor);
  // About the number of dimensions that the factor leaves unused.
  float unused_rank() const { return unused_rank_; }
  // Sets a common factor on all ρ. Smaller ones move the multipliers less, and leave an easier
  // problem in V. Under very small ones V drifts from the inequalities, so a return from there to a
  // scale of 1 also restores the factor and multipliers that the solver last had at 1.
  void set_rho_scale(float scale);

  // The dual objective Σw/2 − (Σz + Σλ)/4, in weight units. It is not verified, and may lie under
  // the optimum while V is far from a minimum of L.
  double estimate() const;

  // How far V is from a minimum of L: Σ|row of the gradient|/4, in weight units. A proof needs a
  // shift of that order.
  double residual() const;
  // What each vertex's edges add to the objective: −v_i·Σ_j w_ij·v_j, in scaled units.
  std::vector<float> objective_shares();

  const Kernels& kernels() const { return *kernels_; }
  const Objective& objective() const { return *objective_; }
  const Vectors& factor() const { return lbfgs_.factor(); }
  const CliquePool& pool() const { return pool_; }
  // Null without constraints.
  const LinearSystem* system() const { return system_; }
  // With their multipliers: those in the pool, and those too that stand for the equations.
  std::vector<FormProduct> pooled_products() const;
  std::vector<FormProduct> all_products() const;
  // See Equations::preferred_value().
  float preferred_penalty_value() const;
  // Whether the penalties keep failing to hold V, as where no V obeys their equations.
  bool breaks_penalties() const;
  // z, the multipliers of diag X = 1, in scaled units.
  std::span<const float> diagonal_multipliers() const { return diagonal_multipliers_; }
  // Σh, in weight units.
  double total_field_norm() const;
  // h as start() measured it, in scaled units; positive.
  std::span<const float> field_norms() const { return field_norms_; }
  // Whether it works without any n × n matrix. Constraints need some.
  bool is_sparse() const { return system_ == nullptr && objective_->is_large_and_sparse(); }
  // It holds X, for the present factor.
  const Separator& gram();

 private:
  void measure_field_norms(const Vectors& factor);
  float rho_for(Members clique) const;
  void precondition(std::span<const VertexSums> sums);
  float kappa() const;

  void update_equations();
  void settle_equations(Lagrangian& lagrangian);

  const Settings settings_;
  WorkMeter* meter_ = nullptr;
  const Kernels* kernels_ = nullptr;
  const Objective* objective_ = nullptr;
  CliquePool pool_;
  const LinearSystem* system_ = nullptr;
  // Made when first needed, and kept for its memory.
  std::unique_ptr<Constraints> constraints_;
  bool equations_are_settled_ = false;
  Lbfgs lbfgs_;
  Separator separator_;
  Separation separation_;
  Team team_;
  LagrangianBuffers buffers_;
  bool gram_is_current_ = false;
  Work evaluation_work_ = 0;
  // For this kind of relaxation, and for this round.
  float rho_factor_ = 1;
  float rho_scale_ = 1;
  float unused_rank_ = 0;
  struct {
    const Kernels* kernels = nullptr;
    Vectors factor;
    CliquePool pool;
    std::vector<FormProduct> products;
    std::vector<float> diagonal_multipliers;
  } at_full_rho_;
  Vectors fields_;
  std::vector<float> field_norms_;
  std::vector<float> inverse_field_norms_;
  std::vector<float> diagonal_multipliers_;
};

}  // namespace mcsolve::sdp
