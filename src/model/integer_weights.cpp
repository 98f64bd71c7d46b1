#include "model/integer_weights.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <numeric>
#include <utility>

#include "model/cut_form.hpp"

namespace mcsolve {
namespace {

// Grid points in Σ|w|. The fine grid leaves a factor of two for presolve, and some for rounding up.
constexpr std::int64_t kCoarsePoints = 1'000'000'000'000;
constexpr std::int64_t kFinePoints = 2'000'000'000'000'000'000;

// `round(index)` gives that edge's integer. Nothing if one or their sum does not fit.
template <typename Round>
std::optional<IntegerWeights> on_grid(std::span<const Term> terms, int exponent,
                                      const Round& round) {
  IntegerWeights weights{{}, Decimal(1, exponent), {}, {}};
  weights.edges.reserve(terms.size());
  for (const auto& [u, v, exact] : terms) {
    const std::optional<Weight> weight = round(weights.edges.size());
    if (!weight) return std::nullopt;
    weights.edges.push_back({u, v, *weight});
    const Decimal rounded(*weight, exponent);
    if (rounded == exact) continue;
    const Decimal error = exact - rounded;
    weights.absolute_error += abs(error);
    if (error.sign() > 0) weights.positive_error += error;
  }
  divide_out_common_divisor(weights);
  __int128_t sum = 0;
  for (const Edge& edge : weights.edges) sum += std::abs(edge.weight);
  if (sum > kMaxTotalWeight) return std::nullopt;
  return weights;
}

std::optional<IntegerWeights> to_nearest(std::span<const Term> terms, int exponent) {
  return on_grid(terms, exponent,
                 [&](std::size_t k) { return terms[k].coefficient.to_integer(exponent); });
}

// Σ|c| over the terms that have a digit below 10^exponent.
Decimal total_with_digits_below(int exponent, std::span<const Term> terms) {
  Decimal total;
  for (const Term& term : terms) {
    if (term.coefficient.exponent() < exponent) total += abs(term.coefficient);
  }
  return total;
}

Decimal total_of(std::span<const Term> terms) {
  return total_with_digits_below(std::numeric_limits<int>::max(), terms);
}

bool is_cut(const Term& edge, const Sides& sides) { return sides[edge.i] != sides[edge.j]; }

// Where the heaviest edges are all as the cut likes them, and each outweighs the rest together, no
// better cut treats them otherwise. Clipping them is only more rounding against the cut, and frees
// the digits for the rest.
std::vector<Term> clipped(std::span<const Term> edges, const Sides& against) {
  std::vector<Term> result(edges.begin(), edges.end());
  std::vector<std::pair<int, Term*>> by_magnitude;
  by_magnitude.reserve(result.size());
  for (Term& edge : result) by_magnitude.emplace_back(-edge.coefficient.magnitude(), &edge);
  std::ranges::sort(by_magnitude);

  Decimal rest = total_of(edges);
  std::size_t clipped_count = 0;
  Decimal ceiling;
  for (std::size_t k = 0; k + 1 < by_magnitude.size(); ++k) {
    const Term& edge = *by_magnitude[k].second;
    if (is_cut(edge, against) != (edge.coefficient.sign() > 0)) break;
    rest -= abs(edge.coefficient);
    if (2 * rest > Decimal(1, edge.coefficient.magnitude())) continue;
    clipped_count = k + 1;
    ceiling = 2 * rest;
  }
  for (const auto& [order, edge] : std::span(by_magnitude).first(clipped_count)) {
    edge->coefficient = edge->coefficient.sign() * ceiling;
  }
  return result;
}

}  // namespace

void divide_out_common_divisor(IntegerWeights& weights) {
  Weight divisor = 0;
  for (const Edge& edge : weights.edges) {
    divisor = std::gcd(divisor, edge.weight);
    if (divisor == 1) break;
  }
  if (divisor <= 1) return;
  for (Edge& edge : weights.edges) edge.weight /= divisor;
  weights.grid = weights.grid * divisor;
}

std::optional<IntegerWeights> exact_weights(std::span<const Term> edges) {
  return to_nearest(edges, finest_exponent(edges));
}

// A weight moves by a quarter of the grid on average, which gives the first exponent to try. Large
// round coefficients, such as penalties, would excuse large errors in the small ones; so until the
// grid is as fine as the coarse one, the error is measured against the coefficients that it rounds.
IntegerWeights rough_weights(std::span<const Term> edges, std::span<const Term> terms) {
  const Decimal allowed_error_share(4, -10);
  const Decimal total = total_of(edges);
  const Decimal allowed = total * allowed_error_share;
  int exponent = finest_exponent(edges);
  while (Decimal(std::ssize(edges), exponent + 1) <= 8 * allowed) ++exponent;
  for (;; --exponent) {
    std::optional<IntegerWeights> weights = to_nearest(edges, exponent);
    if (!weights) return rounded_weights(edges, Grid::kFine, {});
    if (weights->absolute_error > allowed) continue;
    if (total > Decimal(kCoarsePoints, exponent - 1)) return *weights;
    const Decimal affected = total_with_digits_below(exponent, terms);
    if (weights->absolute_error <= affected * allowed_error_share) return *weights;
  }
}

IntegerWeights weights_near(std::span<const Term> edges, std::span<const Weight> integers) {
  constexpr int kGridDigits = 18;
  const auto heaviest =
      std::ranges::max_element(integers, {}, [](Weight each) { return std::abs(each); });
  const Decimal& exact = edges[heaviest - integers.begin()].coefficient;
  const Decimal last_place(1, exact.magnitude() - Decimal(*heaviest).magnitude() - kGridDigits);
  IntegerWeights weights{{}, floor_quotient(exact, *heaviest * last_place) * last_place, {}, {}};
  for (const auto& [u, v, weight] : edges) {
    const Weight integer = integers[weights.edges.size()];
    weights.edges.push_back({u, v, integer});
    const Decimal error = weight - weights.grid * integer;
    weights.absolute_error += abs(error);
    if (error.sign() > 0) weights.positive_error += error;
  }
  return weights;
}

IntegerWeights rounded_weights(std::span<const Term> edges, Grid grid, const Sides& against) {
  const std::vector<Term> clipped_edges =
      against.empty() ? std::vector<Term>() : clipped(edges, against);
  const std::span<const Term> aims = against.empty() ? edges : clipped_edges;
  const Decimal total = total_of(aims);
  const std::int64_t points = grid == Grid::kFine ? kFinePoints : kCoarsePoints;
  int exponent = total.magnitude() - Decimal(points).magnitude();
  if (total > Decimal(points, exponent)) ++exponent;

  const auto round = [&](std::size_t k) -> std::optional<Weight> {
    const Decimal& aim = aims[k].coefficient;
    const Weight nearest = aim.to_integer(exponent).value_or(0);
    if (against.empty()) return nearest != 0 ? nearest : aim.sign();
    const int excess = (Decimal(nearest, exponent) - aim).sign();
    return is_cut(aims[k], against) ? nearest - (excess > 0) : nearest + (excess < 0);
  };
  // The grid was chosen so that it fits.
  return on_grid(edges, exponent, round).value();  // NOLINT(bugprone-unchecked-optional-access)
}

}  // namespace mcsolve
