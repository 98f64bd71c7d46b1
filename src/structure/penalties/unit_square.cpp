// A square with coefficients ±1 is a clique of about equal weights, up to switching, that stands
// out from its surroundings.
#include <cmath>
#include <cstdlib>
#include <unordered_map>

#include "structure/penalties/shapes.hpp"

namespace mcsolve::penalties {
namespace {

// Of the pairs, at most this share may be too light, and at least this share must be near the
// median. The others are heavier, as where a conflict or another row shares the pair.
constexpr double kMaxLightPairShare = 0.03;
constexpr double kMinTypicalPairShare = 0.6;
// Near means within this share of the median.
constexpr Real kMaxDeviation = 0.2;
// No vertex outside may have this share of the weight to the members that a member has.
constexpr Real kMaxOutsiderShare = 0.6;

std::vector<Member> common_neighbours(const Residual& residual, Vertex seed, Neighbour partner,
                                      Real threshold) {
  std::vector<Member> members{{seed, 1}};
  residual.for_each_neighbour(seed, [&](Vertex v, Weight weight) {
    if (std::abs(weight) < threshold) return;
    if (v == partner.vertex || std::abs(residual.between(partner.vertex, v)) >= threshold)
      members.push_back({v, sign_of(weight)});
  });
  return members;
}

// The mean of the typical pairs.
std::optional<Real> common_weight(const Residual& residual, const std::vector<Member>& members,
                                  Real threshold) {
  const auto size = static_cast<double>(members.size());
  std::vector<Weight> weights;
  double light_pairs = 0;
  for (auto i = members.begin(); i != members.end(); ++i) {
    for (auto j = members.begin(); j != i; ++j) {
      weights.push_back(i->coefficient * j->coefficient * residual.between(i->vertex, j->vertex));
      light_pairs += weights.back() < threshold ? 1 : 0;
    }
    // The share is applied to the pairs so far as well, so that a random graph fails early.
    const double pairs = std::min(size * (size - 1) / 2, 2.0 * std::ssize(weights) + 100);
    if (light_pairs > kMaxLightPairShare * pairs || residual.meter().stopped()) return std::nullopt;
  }
  const Real median = median_of(weights);
  Real sum = 0;
  double typical_pairs = 0;
  light_pairs = 0;
  for (const Weight weight : weights) {
    light_pairs += weight < kSameLevelShare * median ? 1 : 0;
    if (std::abs(weight - median) > kMaxDeviation * median) continue;
    sum += weight;
    ++typical_pairs;
  }
  const auto pairs = static_cast<double>(weights.size());
  if (typical_pairs < kMinTypicalPairShare * pairs || light_pairs > kMaxLightPairShare * pairs)
    return std::nullopt;
  return sum / typical_pairs;
}

bool stands_out(Residual& residual, const std::vector<Member>& members, Real weight) {
  const std::vector<std::int64_t>& coefficient = residual.scatter(members);
  std::unordered_map<Vertex, Real> weight_to_members;
  for (const Member& member : members) {
    residual.for_each_neighbour(member.vertex, [&](Vertex v, Weight edge) {
      // An edge counts for no more than one of the clique, since it may be of a heavier row.
      if (coefficient[v] == 0)
        weight_to_members[v] += std::clamp<Real>(member.coefficient * edge, -weight, weight);
    });
  }
  return std::ranges::none_of(weight_to_members, [&](const auto& outsider) {
    return std::abs(outsider.second) > kMaxOutsiderShare * weight * std::ssize(members);
  });
}

std::optional<RecoveredPenalty> square_through(Residual& residual, Vertex seed, Neighbour partner) {
  const Real threshold = kSameLevelShare * std::abs(partner.weight);
  std::vector<Member> members = common_neighbours(residual, seed, partner, threshold);
  if (members.size() < 3) return std::nullopt;
  if (!is_long(members.size(), residual.graph()) && residual.field(seed) == 0) return std::nullopt;
  const std::optional<Real> weight = common_weight(residual, members, threshold);
  if (!weight || !stands_out(residual, members, *weight)) return std::nullopt;
  return RecoveredPenalty{PenaltyShape::kCardinality, std::move(members), *weight};
}

}  // namespace

// A long row may hold heavier pairs, so the seed's median edge is tried before its heaviest.
std::optional<RecoveredPenalty> find_unit_square(Residual& residual, Vertex seed) {
  std::vector<Neighbour> neighbours;
  residual.for_each_neighbour(seed, [&](Vertex v, Weight w) { neighbours.push_back({v, w}); });
  if (neighbours.size() < 2) return std::nullopt;
  const auto magnitude = [](const Neighbour& neighbour) { return std::abs(neighbour.weight); };
  const Neighbour heaviest = std::ranges::max(neighbours, {}, magnitude);
  const auto median = neighbours.begin() + (std::ssize(neighbours) - 1) / 2;
  std::ranges::nth_element(neighbours, median, {}, magnitude);
  if (magnitude(*median) < (1 - kMaxDeviation / 2) * magnitude(heaviest)) {
    auto square = square_through(residual, seed, *median);
    if (square && is_long(square->members.size(), residual.graph())) return square;
  }
  return square_through(residual, seed, heaviest);
}

}  // namespace mcsolve::penalties
