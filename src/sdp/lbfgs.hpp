// L-BFGS (Nocedal 1980) on the product of the unit spheres that hold the rows of V. A step is V ←
// normalise_rows(V − t·H·gradient), with t found by backtracking from 1.
//
// H, the approximate inverse Hessian, is γ·P corrected by the last few pairs (s, y) of a step and
// the change of the gradient along it. P is a diagonal preconditioner with one entry for each
// vertex, and γ = sᵀy / yᵀPy. Without P, a graph with one vertex far heavier than the rest, as
// every QUBO has, takes many times the steps.
#pragma once

#include <array>
#include <span>

#include "sdp/lagrangian.hpp"

namespace mcsolve::sdp {

class Lbfgs {
 public:
  // Drops the correction pairs. The factor must have unit rows.
  void restart(const Kernels& kernels, const Vectors& factor);

  // Begins on a changed Lagrangian. It changes little, so the correction pairs are kept.
  void begin(Lagrangian& lagrangian);
  // P, for the caller to fill: about the inverse of the curvature at each vertex.
  std::span<float> preconditioner() { return preconditioner_; }

  // False if not even the gradient leads downhill. The Lagrangian's last evaluation is always at
  // factor().
  bool step(Lagrangian& lagrangian);

  const Vectors& factor() const { return factor_; }
  int evaluations() const { return evaluations_; }

 private:
  // More pairs save fewer steps than they cost.
  static constexpr int kMaxPairs = 4;

  struct CorrectionPair {
    Vectors s;
    Vectors y;
    float s_dot_y = 0;
  };

  float add_and_dot(const Vectors& start, float scale, const Vectors& step, const Vectors& other);
  void find_direction();
  void accept_step();

  const Kernels* kernels_ = nullptr;
  Team team_;
  Vectors factor_;
  Vectors gradient_;
  Vectors direction_;
  Vectors trial_factor_;
  Vectors trial_gradient_;
  AlignedVector<float> preconditioner_;
  double value_ = 0;
  int evaluations_ = 0;

  // Newest first.
  std::array<CorrectionPair, kMaxPairs> pairs_;
  int pair_count_ = 0;
  // γ.
  float hessian_scale_ = 1;
};

}  // namespace mcsolve::sdp
