// The augmented Lagrangian of the relaxation, as a function of the factor V in X = VVᵀ (Burer and
// Monteiro 2003). Each clique inequality g = (|Σ s·v|² − 1)/2 ≥ 0 has a multiplier λ and a dual
// step size ρ:
//
//     L(V) = ⟨W, VVᵀ⟩/2 + Σ (λ'² − λ²)/2ρ − μ·log det(VᵀV + δI)/2,   λ' = max(0, λ − ρ·g).
//
// An inequality is evaluated on its members' rows, so its cost grows with its size and not with its
// pairs: large cliques are affordable, and a sparse graph costs only its edges.
//
// The last term is a log-det barrier with the parameter μ, regularised by δ. At a minimum, the dual
// matrix S of dual_bound.hpp has S·V = μ·V(VᵀV + δI)⁻¹. So S is positive definite on the span of V,
// most of all where V has small singular values, which converge last. That raises the bound by at
// most μ·rank/4, the "barrier gap", and lets the proof succeed long before V has converged.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/team.hpp"
#include "sdp/fixed_point_cliques.hpp"
#include "sdp/inequalities/clique_pool.hpp"
#include "sdp/objective.hpp"
#include "sdp/rounded_factor.hpp"
#include "sdp/settings.hpp"

namespace mcsolve::sdp {

class Constraints;

// Kept from round to round for its memory.
struct LagrangianBuffers {
  // Each share of the team after the first adds its terms up in one of these.
  std::vector<Vectors> partial_gradients;
  RoundedFactor rounded_factor;
  FixedPointCliques fixed_point;
};

class Lagrangian {
 public:
  // The constraints, which may be null, add the terms of constraints/constraints.hpp. The cliques
  // and a dense W are evaluated in fixed point if a row of the gradient is then within `tolerance`.
  Lagrangian(const Settings& settings, const Kernels& kernels, const Objective& objective,
             CliquePool& pool, Constraints* constraints, float barrier_parameter, float tolerance,
             const Team& team, LagrangianBuffers& buffers);

  // The rounding noise in L, relative to its value.
  double relative_noise() const;

  const Team& team() const { return team_; }

  // Must be called after the pool has changed, with its sums_at_vertices().
  void prepare(int rank, std::span<const VertexSums> sums);

  // Returns L(V), and its Riemannian gradient on the product of unit spheres. Sets the pool's trial
  // multipliers λ', and diagonal_multipliers().
  double evaluate(const Vectors& factor, Vectors& gradient);

  // z, the multipliers of diag X = 1: z_i = v_i·∂L/∂v_i, in scaled units.
  std::span<const float> diagonal_multipliers() const { return diagonal_multipliers_; }

  // About the number of dimensions that V leaves unused.
  float unused_rank() const { return unused_rank_; }

  // For one evaluation and the step that leads to it.
  Work work(int rank) const;

 private:
  bool multiplies_in_fixed_point() const;
  Work objective_rows() const;
  Work barrier_rows(int rank) const;
  Work rows_for_members(Work members) const;
  double add_share(int share, const Vectors& factor, Vectors& gradient);
  double add_cliques(int share, const Vectors& factor, Vectors& gradient);

  const Kernels& kernels_;
  const Objective& objective_;
  CliquePool& pool_;
  Constraints* const constraints_;
  // μ, in scaled units.
  const float barrier_parameter_;
  // δ.
  const float regularisation_;
  const Team team_;
  LagrangianBuffers& buffers_;
  // Null unless it is to be used.
  const FixedPointKernels* const fixed_point_;
  FixedPointFactor rounded_{};
  const float tolerance_;
  // Whether the cliques are.
  bool is_fixed_point_ = false;
  std::vector<CliqueBatch> batches_;
  // Where the batches of each share begin.
  std::array<int, kMaxTeamSize + 1> first_batch_{};
  AlignedVector<float> diagonal_multipliers_;
  float unused_rank_ = 0;
};

}  // namespace mcsolve::sdp
