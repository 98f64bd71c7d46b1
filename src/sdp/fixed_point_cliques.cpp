#include "sdp/fixed_point_cliques.hpp"

#include <Eigen/Core>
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
// A slightly wider range costs less than a hub.
constexpr float kMinHubLoadFactor = 1.3F;
// A stretch of cliques may weigh more than the mean of their group.
constexpr float kStretchSafetyFactor = 1.5F;
// The standard deviation of one rounding, over the range.
constexpr float kRoundingError = 0.29F * 0x1p-15F;
constexpr int kCliquesInSample = 64;

auto risen_multipliers(const CliqueGroup& group, float rise_per_rho) {
  return Eigen::ArrayXf::Map(group.multipliers.data(), group.count) +
         rise_per_rho * Eigen::ArrayXf::Map(group.rhos.data(), group.count);
}

// The share of the cliques that contain a hub, where in the group that is greatest.
float densest_share(const CliqueGroup& group, std::span<const int> hubs) {
  float share = 0;
  for (int first = 0; first < group.count; first += kCliquesInSample) {
    const int count = std::min(kCliquesInSample, group.count);
    const std::span members(group.members_of(std::min(first, group.count - count)),
                            count * group.size);
    for (const int hub : hubs) {
      int occurrences = 0;
      for (const int v : members) occurrences += static_cast<int>(v == hub);
      share = std::max(share, static_cast<float>(occurrences) / count);
    }
  }
  return share;
}

}  // namespace

bool FixedPointCliques::prepare(const Kernels& kernels, const CliquePool& pool,
                                std::span<const VertexSums> sums, float tolerance) {
  const auto size = static_cast<int>(sums.size());
  kernels_ = kernels.fixed_point;
  // A smaller pool does not repay the conversions.
  if (kernels_ == nullptr || pool.count() < size || pool.short_count() < pool.count()) return false;
  loads_.resize(size);
  std::ranges::transform(sums, loads_.begin(), [](const VertexSums& sum) {
    return kRangePerLoad * (sum.multipliers + kMeanRisePerRho * sum.rhos);
  });
  std::array<float, kMaxHubs + 1> heaviest{};
  std::ranges::partial_sort_copy(loads_, heaviest, std::greater());
  range_ = heaviest.back();
  for (const float load : heaviest) {
    if (load < kMinHubLoadFactor * heaviest.back()) range_ = std::max(range_, load);
  }
  for (const CliqueGroup& group : pool.groups()) {
    if (group.count == 0) continue;
    range_ = std::max(range_,
                      risen_multipliers(group, kMaxRisePerRho).maxCoeff() / kMaxMultiplierPerRange);
  }
  const float roundings = static_cast<float>(pool.member_count()) / size;
  // The test fails for a NaN too.
  if (!(range_ > 0 && kRoundingError * range_ * std::sqrt(roundings) <= tolerance)) return false;

  hubs_.clear();
  for (int v = 0; v < size; ++v) {
    if (loads_[v] > range_) hubs_.push_back(v);
  }
  plan_moves(pool);
  return true;
}

void FixedPointCliques::plan_moves(const CliquePool& pool) {
  cliques_between_moves_.fill(padded(pool.count()));
  for (const CliqueGroup& group : pool.groups()) {
    if (group.count == 0 || hubs_.empty()) continue;
    const float load_per_clique = kStretchSafetyFactor * kRangePerLoad *
                                  risen_multipliers(group, kMeanRisePerRho).mean() *
                                  densest_share(group, hubs_);
    int& count = cliques_between_moves_[group.size];
    if (load_per_clique * count > range_)
      count = std::max(kPadding, static_cast<int>(range_ / load_per_clique) / kPadding * kPadding);
  }
}

double FixedPointCliques::add_terms(int share, std::span<const CliqueBatch> batches,
                                    ShortRows factor, Vectors& gradient) {
  gradients_[share].reshape(factor.count, gradient.stride());
  const ShortRows part{gradients_[share].data(), factor.count};
  const auto move_rows = [&](int first, int rows) {
    return kernels_->add_gradient(part, range_, factor, first, rows, gradient.data());
  };
  double value = 0;
  for (CliqueBatch rest : batches) {
    while (rest.count > 0) {
      const CliqueBatch batch =
          take_front(rest, std::min(rest.count, cliques_between_moves_[rest.size]));
      value += kernels_->add_terms(batch, factor, range_, part);
      for (const int hub : hubs_) value -= move_rows(hub, 1) / 2;
    }
  }
  return value - move_rows(0, factor.count) / 2;
}

}  // namespace mcsolve::sdp
