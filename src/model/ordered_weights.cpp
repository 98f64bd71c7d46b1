#include "model/ordered_weights.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numeric>
#include <utility>

namespace mcsolve {
namespace {

// The digits that a double holds safely, and the largest q that they can support.
constexpr int kSafeDigits = 14;
constexpr double kMaxMultiplier = 1e14;
// Presolve may double the weights.
constexpr Weight kMaxOrderedWeight = kMaxTotalWeight / 2;

double distance_to_integer(double x) { return std::abs(x - std::floor(x + 0.5)); }

// The least denominator among the convergents of x that come within the tolerance.
double denominator_of(double x, double tolerance) {
  std::pair<double, double> q(0, 1);
  double rest = x - std::floor(x);
  while (distance_to_integer(x * q.second) > tolerance * q.second && rest > 0 &&
         q.second <= kMaxMultiplier) {
    const double whole = std::floor(1 / rest);
    rest = 1 / rest - whole;
    q = {q.second, whole * q.second + q.first};
  }
  return q.second;
}

// Values of q to try, ascending. `shares` are the weights divided by the largest.
std::vector<double> multipliers_for(std::span<const double> shares, double decimal_multiplier) {
  std::vector<double> multipliers{decimal_multiplier};
  double tolerance = 1;
  for (int digits = 0; digits <= kSafeDigits; ++digits) {
    tolerance /= 10;
    double q = 1;
    for (std::size_t k = 0; k < shares.size() && q <= kMaxMultiplier && q * tolerance < 0.5; ++k) {
      q *= denominator_of(q * std::abs(shares[k]), q * tolerance);
    }
    if (q <= kMaxMultiplier) multipliers.push_back(q);
  }
  std::ranges::sort(multipliers);
  multipliers.erase(std::unique(multipliers.begin(), multipliers.end()), multipliers.end());
  return multipliers;
}

// Replaces c by r, and returns a. Floating point only proposes.
std::optional<std::vector<Weight>> split_off_level(std::vector<Decimal>& weights,
                                                   OrderLevel& level) {
  const int exponent = level.largest.magnitude();
  const auto leading = [&](const Decimal& c, int digits) {
    return c.to_integer(exponent + 1 - digits).value_or(0);
  };
  std::vector<double> shares;
  std::int64_t divisor = 0;
  const auto whole = static_cast<double>(leading(level.largest, 18));
  for (const Decimal& c : weights) {
    shares.push_back(static_cast<double>(leading(c, 18)) / whole);
    divisor = std::gcd(divisor, leading(c, kSafeDigits));
  }
  const std::int64_t on_decimal_grid = leading(level.largest, kSafeDigits) / divisor;
  for (const double q : multipliers_for(shares, static_cast<double>(on_decimal_grid))) {
    double estimate = 0;
    for (std::size_t k = 0; k < shares.size() && estimate <= 1; ++k)
      estimate += distance_to_integer(q * shares[k]);
    if (estimate > 1) continue;
    level.multiplier = static_cast<std::int64_t>(q);
    std::vector<Weight> multiples;
    std::vector<Decimal> rests;
    Decimal total;
    for (std::size_t k = 0; k < weights.size(); ++k) {
      multiples.push_back(std::llround(q * shares[k]));
      total +=
          abs(rests.emplace_back(weights[k] * level.multiplier - level.largest * multiples[k]));
    }
    if (total >= level.largest) continue;
    weights = std::move(rests);
    return multiples;
  }
  return std::nullopt;
}

// `budget` is the most that the integers' absolute values may sum to.
std::optional<OrderedWeights> levels_of(std::vector<Decimal> weights, Weight budget) {
  OrderLevel level{1, 0};
  for (const Decimal& c : weights) level.largest = std::max(level.largest, abs(c));
  if (level.largest == 0) return OrderedWeights{std::vector<Weight>(weights.size()), {}};
  const std::optional<std::vector<Weight>> multiples = split_off_level(weights, level);
  if (!multiples) return std::nullopt;
  __int128_t total = 0;
  for (const Weight a : *multiples) total += std::abs(a);
  if (total > budget) return std::nullopt;

  // K is at most twice the sum of the rest, plus one.
  const auto rest_budget = static_cast<Weight>((budget - total) / (2 * total + 1));
  std::optional<OrderedWeights> rest = levels_of(std::move(weights), rest_budget);
  if (!rest) return std::nullopt;
  // K also exceeds twice any one of them, so that mccheck gets a back by rounding.
  Weight sum = 0;
  Weight heaviest = 0;
  for (const Weight weight : rest->weights) {
    sum += std::abs(weight);
    heaviest = std::max(heaviest, std::abs(weight));
  }
  level.step = std::max(sum, 2 * heaviest) + 1;
  for (std::size_t k = 0; k < multiples->size(); ++k)
    rest->weights[k] += level.step * (*multiples)[k];
  rest->levels.insert(rest->levels.begin(), std::move(level));
  return rest;
}

}  // namespace

std::optional<OrderedWeights> ordered_weights(std::span<const Term> edges) {
  std::vector<Decimal> weights;
  weights.reserve(edges.size());
  for (const Term& edge : edges) weights.push_back(edge.coefficient);
  return levels_of(std::move(weights), kMaxOrderedWeight);
}

}  // namespace mcsolve
