#include "sdp/lbfgs.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcsolve::sdp {
namespace {

constexpr float kBacktrackingFactor = 0.3F;
constexpr float kMinStepLength = 0.01F;
// γ before any curvature has been measured.
constexpr float kInitialHessianScale = 0.5F;
// Near a saddle point sᵀy / yᵀPy grows without limit.
constexpr float kMaxHessianScale = 2;
// Steps too short to measure a curvature could never raise γ again, so begin() raises it to this.
constexpr float kMinHessianScaleAtBegin = 0.01F;

}  // namespace

void Lbfgs::restart(const Kernels& kernels, const Vectors& factor) {
  kernels_ = &kernels;
  factor_ = factor;
  if (gradient_.padded_rows() != factor.padded_rows() || gradient_.stride() != factor.stride()) {
    gradient_ = direction_ = trial_factor_ = trial_gradient_ = factor;
    for (CorrectionPair& pair : pairs_) pair.s = pair.y = factor;
  }
  preconditioner_.assign(factor.padded_rows(), 0);
  pair_count_ = 0;
  evaluations_ = 0;
  hessian_scale_ = kInitialHessianScale;
}

void Lbfgs::begin(Lagrangian& lagrangian) {
  team_ = lagrangian.team();
  lagrangian.prepare(factor_.stride());
  hessian_scale_ = std::max(hessian_scale_, kMinHessianScaleAtBegin);
  value_ = lagrangian.evaluate(factor_, gradient_);
  ++evaluations_;
}

bool Lbfgs::step(Lagrangian& lagrangian) {
  find_direction();
  for (float length = 1; length > kMinStepLength; length *= kBacktrackingFactor) {
    team_.sum_over_rows(factor_.padded_rows(), kPadding, [&](int first, int rows) {
      kernels_->retract(factor_[first], direction_[first], length, rows, trial_factor_[first]);
      return 0;
    });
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

// direction = start + scale·step. Returns ⟨direction, other⟩.
float Lbfgs::add_and_dot(const Vectors& start, float scale, const Vectors& step,
                         const Vectors& other) {
  return team_.sum_over_rows(factor_.padded_rows(), kPadding, [&](int first, int rows) {
    return kernels_->add_and_dot(start[first], scale, step[first], other[first], rows,
                                 direction_[first]);
  });
}

// The two-loop recursion, with each update fused with the inner product that the next one needs.
void Lbfgs::find_direction() {
  const Vectors* start = &gradient_;
  const Vectors* step = start;
  float scale = 0;
  std::array<float, kMaxPairs> alpha;
  for (int k = 0; k < pair_count_; ++k) {
    const CorrectionPair& pair = pairs_[k];
    alpha[k] = add_and_dot(*start, scale, *step, pair.s) / pair.s_dot_y;
    start = &direction_;
    step = &pair.y;
    scale = -alpha[k];
  }
  float dot = team_.sum_over_rows(factor_.padded_rows(), kPadding, [&](int first, int rows) {
    return kernels_->add_precondition_and_dot((*start)[first], scale, (*step)[first],
                                              hessian_scale_, preconditioner_.data() + first,
                                              (*step)[first], rows, direction_[first]);
  });
  for (int k = pair_count_ - 1; k >= 0; --k) {
    const CorrectionPair& pair = pairs_[k];
    dot = add_and_dot(direction_, alpha[k] - dot / pair.s_dot_y, pair.s,
                      k > 0 ? pairs_[k - 1].y : direction_);
  }
}

// Moves to the trial point. The buffers of the oldest pair become the next trial's.
void Lbfgs::accept_step() {
  std::swap(factor_, trial_factor_);
  std::swap(gradient_, trial_gradient_);
  const auto [s_dot_y, y_dot_preconditioned_y] =
      team_.sum_over_rows(factor_.padded_rows(), kPadding, [&](int first, int rows) {
        return kernels_->correction_pair(factor_[first], gradient_[first],
                                         preconditioner_.data() + first, rows, trial_factor_[first],
                                         trial_gradient_[first]);
      });
  if (!(s_dot_y > 0 && y_dot_preconditioned_y > 0)) {
    // The curvature along the step is not positive, so the pair is useless and a longer step is
    // tried.
    pair_count_ = 0;
    hessian_scale_ = std::min(2 * hessian_scale_, kMaxHessianScale);
    return;
  }
  std::rotate(pairs_.begin(), pairs_.end() - 1, pairs_.end());
  std::swap(pairs_[0].s, trial_factor_);
  std::swap(pairs_[0].y, trial_gradient_);
  pairs_[0].s_dot_y = s_dot_y;
  pair_count_ = std::min(pair_count_ + 1, kMaxPairs);
  hessian_scale_ = std::min(s_dot_y / y_dot_preconditioned_y, kMaxHessianScale);
}

}  // namespace mcsolve::sdp
