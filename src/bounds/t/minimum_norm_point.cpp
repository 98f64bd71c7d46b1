#include "bounds/t/minimum_norm_point.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>

namespace mcsolve {
namespace {

// A point whose squared distance from the others' span is less, relative to its own squared length,
// counts as dependent.
constexpr double kMinRelativePivot = 1e-13;

// Unlike std::inner_product it may add in any order, which makes it several times as fast.
double dot(std::span<const double> a, std::span<const double> b) {
  return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

}  // namespace

void MinimumNormPoint::start_at(std::span<const double> point) {
  shortest_.assign(point.begin(), point.end());
  points_[0] = shortest_;
  corral_.assign(1, {0, 1});
  lift_ = 0;
}

int MinimumNormPoint::add(std::span<const double> point) {
  // The second point sets the scale, since the first may be almost 0.
  if (lift_ == 0) {
    const double first_squared = dot(shortest_, shortest_);
    lift_ = std::max(first_squared, dot(point, point));
    gram_[0][0] = first_squared + lift_;
    if (!factorise_from(0)) return -1;
  }
  std::uint64_t taken = 0;
  for (const Member& member : corral_) taken |= std::uint64_t{1} << member.slot;
  const int slot = std::countr_one(taken);
  points_[slot].assign(point.begin(), point.end());
  corral_.push_back({slot, 0});
  for (const Member& member : corral_) {
    gram_[slot][member.slot] = gram_[member.slot][slot] = dot(point, points_[member.slot]) + lift_;
  }
  if (!factorise_from(size() - 1)) {
    corral_.pop_back();
    return -1;
  }
  while (!move_towards(affine_weights())) {
  }

  std::ranges::fill(shortest_, 0);
  for (const auto [member_slot, weight] : corral_) {
    const std::span<const double> member = points_[member_slot];
    for (std::size_t i = 0; i < member.size(); ++i) shortest_[i] += weight * member[i];
  }
  return slot;
}

// Computes the factor's rows from `first` on. False if the last point depends on the others.
bool MinimumNormPoint::factorise_from(int first) {
  bool is_independent = true;
  for (int i = first; i < size(); ++i) {
    const Numbers& products = gram_[corral_[i].slot];
    Numbers& row = factor_[i];
    for (int j = 0; j <= i; ++j) {
      row[j] = products[corral_[j].slot] -
               std::inner_product(row.begin(), row.begin() + j, factor_[j].begin(), 0.0);
      if (j < i) row[j] *= factor_[j][j];
    }
    const double least_pivot = kMinRelativePivot * products[corral_[i].slot];
    is_independent = row[i] > least_pivot;
    row[i] = 1 / std::sqrt(std::max(row[i], least_pivot));
  }
  return is_independent;
}

// Those of the shortest vector in the affine hull are a multiple of gram⁻¹·(1, …, 1).
MinimumNormPoint::Numbers MinimumNormPoint::affine_weights() const {
  Numbers weights;
  for (int i = 0; i < size(); ++i) {
    const Numbers& row = factor_[i];
    weights[i] =
        (1 - std::inner_product(row.begin(), row.begin() + i, weights.begin(), 0.0)) * row[i];
  }
  double sum = 0;
  for (int i = size() - 1; i >= 0; --i) {
    sum += weights[i] *= factor_[i][i];
    for (int j = 0; j < i; ++j) weights[j] -= weights[i] * factor_[i][j];
  }
  for (int i = 0; i < size(); ++i) weights[i] /= sum;
  return weights;
}

// Goes as far as the convex hull allows. True if it arrives; otherwise a member has left.
bool MinimumNormPoint::move_towards(const Numbers& weights) {
  double step = 1;
  int leaving = -1;
  for (int i = 0; i < size(); ++i) {
    if (weights[i] >= 0) continue;
    const double ratio = corral_[i].weight / (corral_[i].weight - weights[i]);
    if (leaving >= 0 && ratio >= step) continue;
    step = ratio;
    leaving = i;
  }
  for (int i = 0; i < size(); ++i) {
    corral_[i].weight = std::max(0.0, (1 - step) * corral_[i].weight + step * weights[i]);
  }
  if (leaving < 0) return true;
  corral_.erase(corral_.begin() + leaving);
  factorise_from(leaving);
  return false;
}

}  // namespace mcsolve
