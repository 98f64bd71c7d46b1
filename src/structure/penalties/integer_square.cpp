// A square with any integer coefficients is a block of rank one: w_uv = r_u·r_v with r = √P·a.
// Three members, the pivots, give their own r, since r_u² = w_uv·w_ut / w_vt. Each pivot then gives
// an estimate of every other r. The coefficients are the multiples of an approximate common
// divisor.
#include <array>
#include <cmath>
#include <cstdlib>
#include <utility>

#include "structure/penalties/shapes.hpp"

namespace mcsolve::penalties {
namespace {

using Wide = __int128_t;
using Pivots = std::array<Vertex, 3>;

// Fewer fit by chance.
constexpr std::size_t kMinMembers = 5;
// The estimates of a clear member differ by at most this share of their median.
constexpr Real kMaxRelativeSpread = 0.25;
// The common divisor is at least this multiple of the estimates' largest spread.
constexpr Real kMinDivisorPerSpread = 4;
// The greatest least coefficient that is tried when the weights are noisy.
constexpr int kMaxLeastCoefficient = 2000;
constexpr std::int64_t kMaxCoefficient = std::int64_t{1} << 31;
// The norm of what the square leaves unexplained, as a share of its own.
constexpr Real kMaxResidualShare = 0.15;
// How far least squares would move a coefficient from its integer.
constexpr Real kMaxCoefficientError = 0.25;

struct Estimate {
  Vertex vertex;
  Real root;
  Real spread;
  // r times a factor common to all, if the three estimates agree exactly; or else 0.
  Wide exact;

  bool is_clear() const { return spread <= kMaxRelativeSpread * std::abs(root); }
};

// For the pivots, and then for the other neighbours of the first. Empty if there is no such block.
std::vector<Estimate> estimates_from(const Residual& residual, const Pivots& pivots) {
  const auto [u, v, t] = pivots;
  const Wide uv = residual.between(u, v);
  const Wide ut = residual.between(u, t);
  const Wide vt = residual.between(v, t);
  if (vt == 0 || (uv * ut < 0) != (vt < 0)) return {};
  const Real root = std::sqrt(static_cast<Real>(uv * ut) / static_cast<Real>(vt));
  const std::array<Real, 3> roots{root, static_cast<Real>(uv) / root, static_cast<Real>(ut) / root};
  std::vector<Estimate> estimates{
      {u, roots[0], 0, uv * ut}, {v, roots[1], 0, uv * vt}, {t, roots[2], 0, ut * vt}};
  residual.for_each_neighbour(u, [&](Vertex k, Weight uk) {
    if (k == pivots[1] || k == pivots[2]) return;
    const Weight vk = residual.between(pivots[1], k);
    const Weight tk = residual.between(pivots[2], k);
    std::array<Real, 3> each{uk / roots[0], vk / roots[1], tk / roots[2]};
    std::ranges::sort(each);
    const bool agree = uk * vt == vk * ut && uk * vt == tk * uv;
    estimates.push_back({k, each[1], each[2] - each[0], agree ? uk * vt : 0});
  });
  return estimates;
}

std::vector<Member> exact_members(const std::vector<Estimate>& clear) {
  Wide divisor = 0;
  for (const Estimate& estimate : clear) {
    for (Wide rest = estimate.exact; rest != 0;) divisor = std::exchange(rest, divisor % rest);
  }
  std::vector<Member> members;
  for (const Estimate& estimate : clear) {
    const Wide coefficient = estimate.exact / divisor;
    if (coefficient > kMaxCoefficient || coefficient < -kMaxCoefficient) return {};
    members.push_back({estimate.vertex, static_cast<std::int64_t>(coefficient)});
  }
  return members;
}

// Tries each coefficient for the least root. Going upwards, each root sharpens the divisor.
std::optional<Real> approximate_divisor(const std::vector<Estimate>& clear) {
  std::vector<Real> roots;
  Real spread = 0;
  for (const Estimate& estimate : clear) {
    roots.push_back(std::abs(estimate.root));
    spread = std::max(spread, estimate.spread);
  }
  std::ranges::sort(roots);
  if (roots.back() > kMaxCoefficient * (roots[0] / kMaxLeastCoefficient)) return std::nullopt;
  for (int least = 1; least <= kMaxLeastCoefficient; ++least) {
    Real divisor = roots[0] / least;
    if (divisor < kMinDivisorPerSpread * spread) break;
    Real products = 0;
    Real squares = 0;
    const auto fits = [&](Real root) {
      const Real multiple = std::round(root / divisor);
      const Real leverage = squares > 0 ? multiple / std::sqrt(squares) : 0;
      if (std::abs(root - multiple * divisor) > 2 * spread * (1 + leverage)) return false;
      products += multiple * root;
      squares += multiple * multiple;
      divisor = products / squares;
      return true;
    };
    if (std::ranges::all_of(roots, fits)) return divisor;
  }
  return std::nullopt;
}

std::vector<Member> members_from(const std::vector<Estimate>& estimates) {
  // Estimates no larger than those that disagree may agree by chance.
  Real noise = 0;
  for (const Estimate& estimate : estimates) {
    if (!estimate.is_clear()) noise = std::max(noise, std::abs(estimate.root));
  }
  std::vector<Estimate> clear;
  for (const Estimate& estimate : estimates) {
    if (estimate.is_clear() && std::abs(estimate.root) > 2 * noise) clear.push_back(estimate);
  }
  if (clear.size() < kMinMembers) return {};
  if (std::ranges::all_of(clear, [](const Estimate& each) { return each.exact != 0; }))
    return exact_members(clear);

  const std::optional<Real> divisor = approximate_divisor(clear);
  if (!divisor) return {};
  std::vector<Member> members;
  for (const Estimate& estimate : estimates) {
    const std::int64_t coefficient = std::llround(estimate.root / *divisor);
    if (coefficient != 0) members.push_back({estimate.vertex, coefficient});
  }
  return members;
}

// The weight by least squares, if the square explains the edges among its members.
std::optional<Real> fitted_weight(Residual& residual, const std::vector<Member>& members) {
  const std::vector<std::int64_t>& coefficient = residual.scatter(members);
  Real norm = 0;
  for (const auto& [v, a] : members) norm += static_cast<Real>(a) * a;
  // Σ_v w_uv·a_v for each member u; then, over ordered pairs, Σ w·a·a, Σ (a·a)² and Σ w².
  std::vector<Real> images;
  Real products = 0;
  Real squares = 0;
  Real weight_squares = 0;
  for (const auto& [u, a] : members) {
    Real& image = images.emplace_back(0);
    residual.for_each_neighbour(u, [&](Vertex v, Real weight) {
      image += weight * coefficient[v];
      if (coefficient[v] != 0) weight_squares += weight * weight;
    });
    products += a * image;
    squares += static_cast<Real>(a) * a * (norm - static_cast<Real>(a) * a);
  }
  const Real weight = products / squares;
  const Real explained = weight * products;
  if (weight <= 0 || weight_squares - explained > kMaxResidualShare * kMaxResidualShare * explained)
    return std::nullopt;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const Real a = members[i].coefficient;
    if (std::abs(images[i] / (weight * (norm - a * a)) - a) > kMaxCoefficientError)
      return std::nullopt;
  }
  return weight;
}

// Slack bits are in one row only, so their edges are exact however many rows share the rest.
bool are_slack_bits(const Residual& residual, const Pivots& pivots,
                    const std::vector<Member>& members, const std::vector<Estimate>& estimates) {
  const auto size = [&](int i) { return std::abs(members[i].coefficient); };
  return members.size() == estimates.size() && members.size() > kMinMembers &&
         std::ranges::all_of(estimates, [](const Estimate& each) { return each.exact != 0; }) &&
         size(0) != size(1) && size(0) != size(2) && size(1) != size(2) &&
         residual.graph().degree(pivots[0]) <= std::ssize(members);
}

// A few coefficients such as 40, 39 and 40 are more likely a unit square with noise on it.
bool is_unit_square(const std::vector<Member>& members) {
  const auto size = [](const Member& member) { return std::abs(member.coefficient); };
  const auto [least, most] = std::ranges::minmax(members, {}, size);
  return size(most) == 1 ||
         (members.size() < 2 * kMinMembers && size(least) >= kSameLevelShare * size(most));
}

std::optional<RecoveredPenalty> square_on(Residual& residual, const Pivots& pivots) {
  const std::vector<Estimate> estimates = estimates_from(residual, pivots);
  std::vector<Member> members = members_from(estimates);
  if (members.empty() || is_unit_square(members)) return std::nullopt;
  std::optional<Real> weight;
  if (are_slack_bits(residual, pivots, members, estimates)) {
    weight = static_cast<Real>(residual.between(pivots[0], pivots[1])) /
             (members[0].coefficient * members[1].coefficient);
  } else {
    weight = fitted_weight(residual, members);
  }
  if (!weight) return std::nullopt;
  return RecoveredPenalty{PenaltyShape::kIntegerRow, std::move(members), *weight};
}

// The seed and the two of its neighbours that rank highest.
template <typename Rank>
std::optional<Pivots> pivots_at(const Residual& residual, Vertex seed, Rank rank) {
  Neighbour first;
  Neighbour second;
  residual.for_each_neighbour(seed, [&](Vertex v, Weight weight) {
    if (first.weight == 0 || rank({v, weight}) > rank(first)) first = {v, weight};
  });
  residual.for_each_neighbour(seed, [&](Vertex v, Weight weight) {
    if (v == first.vertex || (second.weight != 0 && rank({v, weight}) <= rank(second))) return;
    if (residual.between(first.vertex, v) != 0) second = {v, weight};
  });
  if (second.weight == 0) return std::nullopt;
  return Pivots{seed, first.vertex, second.vertex};
}

}  // namespace

// The heaviest neighbours suffer least from noise, and those of least degree are in no other row.
std::optional<RecoveredPenalty> find_integer_square(Residual& residual, Vertex seed) {
  const Graph& graph = residual.graph();
  if (std::cmp_less(graph.degree(seed) + 1, kMinMembers)) return std::nullopt;
  const auto heavy = pivots_at(residual, seed, [](Neighbour to) { return std::abs(to.weight); });
  const auto lonely = pivots_at(residual, seed, [&](Neighbour to) {
    return std::pair(-graph.degree(to.vertex), std::abs(to.weight));
  });
  auto square = heavy ? square_on(residual, *heavy) : std::nullopt;
  return square || !lonely || lonely == heavy ? square : square_on(residual, *lonely);
}

}  // namespace mcsolve::penalties
