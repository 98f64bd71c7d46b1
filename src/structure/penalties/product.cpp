// Rosenberg's penalty for z = xy is the square with the coefficients 1, 1 and −2, and 1 for the
// reference. So z has two heavy edges and a field of the same size, and xy weighs half as much.
#include <array>
#include <cmath>
#include <cstdlib>

#include "structure/penalties/shapes.hpp"

namespace mcsolve::penalties {
namespace {

// Shares of the expected weight by which an edge and the field may differ from it. The field also
// takes up a part of every term of the objective.
constexpr Real kMaxEdgeDeviation = 0.2;
constexpr Real kMaxFieldDeviation = 0.4;
// Of the two heavy edges, the share that any other edge of z may have.
constexpr Real kMaxOtherEdgeShare = 0.3;

bool is_near(Real value, Real expected, Real deviation) {
  return std::abs(value - expected) <= deviation * expected;
}

}  // namespace

std::optional<RecoveredPenalty> find_product(const Residual& residual, Vertex seed) {
  std::array<Neighbour, 3> heaviest;
  residual.for_each_neighbour(seed, [&](Vertex v, Weight weight) {
    Neighbour next{v, weight};
    for (Neighbour& kept : heaviest) {
      if (std::abs(next.weight) > std::abs(kept.weight)) std::swap(next, kept);
    }
  });
  const auto [x, y, other] = heaviest;
  if (y.weight == 0) return std::nullopt;
  const Real weight = (std::abs(x.weight) + std::abs(y.weight)) / Real{4};
  const int a = -sign_of(x.weight);
  const int b = -sign_of(y.weight);
  const Weight field = residual.field(seed);
  if (!is_near(std::abs(x.weight), 2 * weight, kMaxEdgeDeviation / 2) ||
      std::abs(other.weight) > kMaxOtherEdgeShare * 2 * weight ||
      !is_near(a * b * residual.between(x.vertex, y.vertex), weight, kMaxEdgeDeviation) ||
      !is_near(std::abs(field), 2 * weight, kMaxFieldDeviation))
    return std::nullopt;

  // lower + upper is the sum of all four coefficients, which is odd.
  const std::int64_t lower = (a + b - 2 - sign_of(field) - 1) / 2;
  return RecoveredPenalty{
      PenaltyShape::kProduct, {{x.vertex, a}, {y.vertex, b}, {seed, -2}}, weight, lower, lower + 1};
}

}  // namespace mcsolve::penalties
