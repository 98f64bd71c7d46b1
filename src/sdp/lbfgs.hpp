// L-BFGS (Nocedal 1980) on the product of the unit spheres that hold the rows of V. A step is V ←
// normalise_rows(V − t·H·gradient), with t found by backtracking from 1.
//
// H, the approximate inverse Hessian, is γ·P corrected by the last few pairs (s, y) of a step and
// the change of the gradient along it. P is a diagonal preconditioner with one entry for each
// vertex, and γ = sᵀy / yᵀPy. Without P, a graph with one vertex far heavier than the rest, as
// every QUBO has, takes many times the steps.
//
// The pairs are kept as P^−½·s and P^½·y, where H starts from γ·I. The direction is a weighted sum
// of them and the gradient, and the two-loop recursion finds the weights from their inner products
// alone (Chen, Wang and Zhou 2014). So a step reads each pair just twice.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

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
  const Vectors& gradient() const { return gradient_; }
  int evaluations() const { return evaluations_; }

 private:
  // One for each pair, newest first.
  using AllPairNumbers = std::array<PairNumbers, kMaxCorrectionPairs>;

  struct CorrectionPair {
    Matrix<std::int32_t> cells;
    // Of its y, with itself and with the older pairs in turn.
    AllPairNumbers products{};
  };

  CorrectionPairs pairs_from(int row) const;
  AllPairNumbers products_with_gradient() const;
  AllPairNumbers weights_of_direction() const;
  void move_to_trial(float length, AllPairNumbers weights);
  void accept_step();

  const Kernels* kernels_ = nullptr;
  Team team_;
  Vectors factor_;
  Vectors gradient_;
  Vectors trial_factor_;
  Vectors trial_gradient_;
  AlignedVector<float> preconditioner_;
  // P^½.
  std::vector<float> scales_;
  double value_ = 0;
  int evaluations_ = 0;

  // Newest first.
  std::array<CorrectionPair, kMaxCorrectionPairs> pairs_;
  int pair_count_ = 0;
  AllPairNumbers gradient_products_{};
  // γ.
  float hessian_scale_ = 1;
};

}  // namespace mcsolve::sdp
