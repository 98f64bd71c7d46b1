#include "sdp/lbfgs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcsolve::sdp {
namespace {

constexpr float kBacktrackingFactor = 0.3F;
constexpr float kMinStepLength = 0.01F;
// γ before any curvature has been measured.
constexpr float kInitialHessianScale = 0.8F;
// Near a saddle point sᵀy / yᵀPy grows without limit.
constexpr float kMaxHessianScale = 2;
// Steps too short to measure a curvature could never raise γ again, so begin() raises it to this.
constexpr float kMinHessianScaleAtBegin = 0.01F;

// What the shares of a team add up.
template <int kCount>
struct Summed {
  std::array<PairNumbers, kCount> numbers{};

  void operator+=(const Summed& other) {
    for (int k = 0; k < kCount; ++k) {
      numbers[k].s += other.numbers[k].s;
      numbers[k].y += other.numbers[k].y;
    }
  }
};

}  // namespace

void Lbfgs::restart(const Kernels& kernels, const Vectors& factor) {
  kernels_ = &kernels;
  factor_ = factor;
  for (Vectors* const each : {&gradient_, &trial_factor_, &trial_gradient_})
    each->reshape(factor.padded_rows(), factor.stride());
  for (CorrectionPair& pair : pairs_) pair.cells.reshape(factor.padded_rows(), factor.stride());
  preconditioner_.assign(factor.padded_rows(), 1);
  scales_.resize(factor.padded_rows());
  pair_count_ = 0;
  evaluations_ = 0;
  hessian_scale_ = kInitialHessianScale;
}

void Lbfgs::begin(Lagrangian& lagrangian) {
  team_ = lagrangian.team();
  hessian_scale_ = std::max(hessian_scale_, kMinHessianScaleAtBegin);
  std::ranges::transform(preconditioner_, scales_.begin(), [](float p) { return std::sqrt(p); });
  value_ = lagrangian.evaluate(factor_, gradient_);
  ++evaluations_;
  gradient_products_ = products_with_gradient();
}

bool Lbfgs::step(Lagrangian& lagrangian) {
  const AllPairNumbers weights = weights_of_direction();
  for (float length = 1; length > kMinStepLength; length *= kBacktrackingFactor) {
    move_to_trial(length, weights);
    const double reached = lagrangian.evaluate(trial_factor_, trial_gradient_);
    ++evaluations_;
    if (reached <= value_ + lagrangian.relative_noise() * std::abs(value_)) {
      value_ = reached;
      accept_step();
      return true;
    }
  }
  // The line search failed. The next step follows the preconditioned gradient alone.
  const bool had_pairs = std::exchange(pair_count_, 0) > 0;
  hessian_scale_ =
      had_pairs ? std::min(hessian_scale_, kInitialHessianScale) : hessian_scale_ * kMinStepLength;
  lagrangian.evaluate(factor_, gradient_);
  ++evaluations_;
  return had_pairs;
}

CorrectionPairs Lbfgs::pairs_from(int row) const {
  CorrectionPairs pairs{pair_count_, {}};
  for (int k = 0; k < pair_count_; ++k) pairs.cells[k] = pairs_[k].cells[row];
  return pairs;
}

Lbfgs::AllPairNumbers Lbfgs::products_with_gradient() const {
  if (pair_count_ == 0) return {};
  const auto part = [&](int first, int rows) {
    Summed<kMaxCorrectionPairs> sum;
    kernels_->products_with_pairs(gradient_[first], &scales_[first], pairs_from(first), rows,
                                  sum.numbers.data());
    return sum;
  };
  return team_.sum_over_rows(factor_.padded_rows(), kPadding, part).numbers;
}

// The two-loop recursion. The gradient's own weight is γ.
Lbfgs::AllPairNumbers Lbfgs::weights_of_direction() const {
  // Of the y of one pair, with another that is no newer.
  const auto products = [&](int newer, int older) { return pairs_[newer].products[older - newer]; };
  std::array<float, kMaxCorrectionPairs> alpha{};
  for (int k = 0; k < pair_count_; ++k) {
    float along_s = gradient_products_[k].s;
    for (int j = 0; j < k; ++j) along_s -= alpha[j] * products(j, k).s;
    alpha[k] = along_s / products(k, k).s;
  }
  AllPairNumbers weights{};
  for (int k = pair_count_ - 1; k >= 0; --k) {
    float along_y = gradient_products_[k].y;
    for (int j = 0; j < pair_count_; ++j)
      along_y -= alpha[j] * products(std::min(j, k), std::max(j, k)).y;
    along_y *= hessian_scale_;
    for (int j = k + 1; j < pair_count_; ++j) along_y += weights[j].s * products(k, j).s;
    weights[k] = {alpha[k] - along_y / products(k, k).s, -hessian_scale_ * alpha[k]};
  }
  return weights;
}

void Lbfgs::move_to_trial(float length, AllPairNumbers weights) {
  for (PairNumbers& each : weights) each = {length * each.s, length * each.y};
  team_.sum_over_rows(factor_.padded_rows(), kPadding, [&](int first, int rows) {
    kernels_->retract_along_pairs(factor_[first], gradient_[first], &scales_[first],
                                  pairs_from(first), length * hessian_scale_, weights.data(), rows,
                                  trial_factor_[first]);
    return 0;
  });
}

// Moves to the trial point. The new pair takes the place of the oldest.
void Lbfgs::accept_step() {
  std::swap(factor_, trial_factor_);
  std::swap(gradient_, trial_gradient_);
  std::rotate(pairs_.begin(), pairs_.end() - 1, pairs_.end());
  CorrectionPair& newest = pairs_[0];
  const auto store = [&](int first, int rows) {
    return Summed<1>{kernels_->store_pair(factor_[first], trial_factor_[first], gradient_[first],
                                          trial_gradient_[first], &scales_[first], rows,
                                          newest.cells[first])};
  };
  newest.products[0] = team_.sum_over_rows(factor_.padded_rows(), kPadding, store).numbers[0];
  const auto [s_dot_y, y_dot_y] = newest.products[0];
  if (!(s_dot_y > 0 && y_dot_y > 0)) {
    // The curvature along the step is not positive, so the pair is useless and a longer step is
    // tried.
    pair_count_ = 0;
    hessian_scale_ = std::min(2 * hessian_scale_, kMaxHessianScale);
    return;
  }
  pair_count_ = std::min(pair_count_ + 1, kMaxCorrectionPairs);
  hessian_scale_ = std::min(s_dot_y / y_dot_y, kMaxHessianScale);
  // y is the difference of two gradients, and so are its products.
  const AllPairNumbers before = std::exchange(gradient_products_, products_with_gradient());
  for (int k = 1; k < pair_count_; ++k) {
    newest.products[k] = {gradient_products_[k].s - before[k - 1].s,
                          gradient_products_[k].y - before[k - 1].y};
  }
}

}  // namespace mcsolve::sdp
