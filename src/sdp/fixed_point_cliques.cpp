#include "sdp/fixed_point_cliques.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace mcsolve::sdp {
namespace {

// Within a round a multiplier rises by about the first fraction of its ρ, and seldom by more than
// the second.
constexpr float kMeanRisePerRho = 0.05F;
constexpr float kMaxRisePerRho = 0.5F;
// V is turned at random, so no entry of a row comes near the row's norm.
constexpr float kRangePerLoad = 0.75F;
constexpr int kMaxHubs = 3;
// A hub may lie in every clique of a group, and a stretch of them may weigh more than the mean.
constexpr float kStretchSafetyFactor = 1.5F;
// The standard deviation of one rounding, over the range.
constexpr float kRoundingError = 0.29F * 0x1p-15F;

}  // namespace

bool FixedPointCliques::prepare(const Kernels& kernels, const CliquePool& pool, int size,
                                float tolerance) {
  kernels_ = kernels.fixed_point;
  // A smaller pool does not repay the conversions.
  if (kernels_ == nullptr || pool.count() < size || pool.short_count() < pool.count()) return false;
  loads_.assign(size, 0);
  float largest_multiplier = 0;
  std::array<float, kMaxCliqueSize + 1> mean_loads{};
  for (const CliqueGroup& group : pool.groups()) {
    if (group.count == 0) continue;
    float total = 0;
    for (int c = 0; c < group.count; ++c) {
      const float multiplier = group.multipliers[c];
      const float rho = group.rhos[c];
      largest_multiplier = std::max(largest_multiplier, multiplier + kMaxRisePerRho * rho);
      const float load = multiplier + kMeanRisePerRho * rho;
      for (const int v : std::span(group.members_of(c), group.size)) loads_[v] += load;
      total += load;
    }
    mean_loads[group.size] = std::max(mean_loads[group.size], total / group.count);
  }
  std::array<float, kMaxHubs + 1> heaviest{};
  std::ranges::partial_sort_copy(loads_, heaviest, std::greater());
  range_ = std::max(kRangePerLoad * heaviest.back(), largest_multiplier / kMaxMultiplierPerRange);
  const float roundings = static_cast<float>(pool.member_count()) / size;
  // The test fails for a NaN too.
  if (!(range_ > 0 && kRoundingError * range_ * std::sqrt(roundings) <= tolerance)) return false;

  hubs_.clear();
  for (int v = 0; v < size; ++v) {
    if (kRangePerLoad * loads_[v] > range_) hubs_.push_back(v);
  }
  for (int members = 3; members <= kMaxCliqueSize; members += 2) {
    const float fitting = range_ / (kStretchSafetyFactor * kRangePerLoad * mean_loads[members]);
    const int count =
        !hubs_.empty() && fitting < pool.count() ? static_cast<int>(fitting) : pool.count();
    cliques_between_moves_[members] = std::max(kPadding, count / kPadding * kPadding);
  }
  return true;
}

void FixedPointCliques::load(const Vectors& factor, const Team& team) {
  factor_.reshape(factor.padded_rows(), factor.stride());
  team.sum_over_rows(factor.padded_rows(), kPadding, [&](int first, int rows) {
    kernels_->convert(factor[first], rows, factor_[first]);
    return 0;
  });
}

double FixedPointCliques::add_terms(int share, std::span<const CliqueBatch> batches,
                                    const Vectors& factor, Vectors& gradient) {
  Matrix<std::int16_t>& part = gradients_[share];
  part.reshape(factor.padded_rows(), factor.stride());
  const auto move_rows = [&](int first, int rows) {
    return kernels_->add_gradient(part[first], range_, factor[first], rows, gradient[first]);
  };
  double value = 0;
  for (CliqueBatch rest : batches) {
    while (rest.count > 0) {
      const CliqueBatch batch =
          take_front(rest, std::min(rest.count, cliques_between_moves_[rest.size]));
      value += kernels_->add_terms(batch, factor_.data(), range_, part.data());
      for (const int hub : hubs_) value -= move_rows(hub, 1) / 2;
    }
  }
  return value - move_rows(0, factor.padded_rows()) / 2;
}

}  // namespace mcsolve::sdp
