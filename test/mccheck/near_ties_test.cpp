// Weights that rounding cannot rank, against the enumeration of each block, and certified.
#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "graph/generators.hpp"
#include "mccheck/conclusive.hpp"
#include "model/ordered_weights.hpp"
#include "support/searching.hpp"

namespace mcsolve::testing {
namespace {

// Styles 0 to 3 are near multiples of a few numbers. In the last, each block has its own digits.
Decimal tied_weight(Random& random, int style, const Decimal& own) {
  const int sign = random.below(4) == 0 ? -1 : 1;
  if (style == 0) return sign * (Decimal(1, 18) + random.below(10));
  if (style == 1) return sign * std::array{0.3, 0.1 + 0.2, 0.6, 1e3}[random.below(4)];
  if (style == 2)
    return sign * static_cast<double>(random.between(1, 3)) / 7 * 1e3 + 1e-13 * random.below(2);
  if (style == 3) return sign * Decimal(random.coin() ? M_PI : M_SQRT2) * (1 + Decimal(1, -9));
  return sign *
         (own * random.between(1, 2) + (random.coin() ? 0 : Decimal(random.uniform()) * 1e-25));
}

// Blocks share at most one vertex, so their optima add up.
TEST_CASE("near ties: models of many blocks get their exact optimum") {
  for (int seed = 0; seed < seed_count(100); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto size = static_cast<int>(random.between(20, 40));
    Problem problem(Kind::kMaxCut, static_cast<Sense>(random.below(2)), size);
    Decimal optimum;
    for (int first = 0; first + 1 < size;) {
      Problem block(Kind::kMaxCut, problem.sense(),
                    std::min<int>(random.between(3, 6), size - first));
      const Decimal own = 1 + random.uniform();
      for (int v = 0; v < block.variable_count(); ++v) {
        for (int u = 0; u < v; ++u) {
          if (random.below(5) == 0) continue;
          const Decimal weight = tied_weight(random, seed % 5, own);
          block.add_quadratic(u, v, weight);
          problem.add_quadratic(first + u, first + v, weight);
        }
      }
      optimum += enumerate_solutions(block).front().value;
      first += block.variable_count() - random.below(2);
    }
    Options options;
    options.threads = 1;
    options.heuristics = random.coin();
    const Result result = require_certified(problem, options);
    REQUIRE(result.value == optimum);
  }
}

TEST_CASE("near ties: a lattice with countless ground states is settled as one block") {
  Random random(GENERATE(1, 2));
  const Graph lattice = torus_graph(random, 9, 2, WeightDistribution::uniform(1, 1));
  Problem problem(Kind::kMaxCut, Sense::kMaximize, lattice.vertex_count());
  Problem scaled = problem;
  for (const Edge& edge : lattice.edges()) {
    const int sign = random.coin() ? 1 : -1;
    const int last = random.below(10);
    problem.add_quadratic(edge.u, edge.v, sign * Decimal(1, 20) + last);
    scaled.add_quadratic(edge.u, edge.v, sign * 10'000 + last);
  }
  Options options;
  options.threads = 1;
  const Result result = require_certified(problem, options);
  CHECK(result.value == problem.evaluate(solve_observed(scaled, options, {}).solution));
}

// Every bisection of the clique nearly ties, and just one cuts all the heavier edges.
TEST_CASE("near ties: weights that fit, but not in a double, are shortened") {
  constexpr int kSize = 30;
  constexpr Weight kHeavy = 5'005'485'960'175'880;
  Problem problem(Kind::kMaxCut, Sense::kMaximize, kSize);
  for (int v = 0; v < kSize; ++v) {
    for (int u = 0; u < v; ++u) problem.add_quadratic(u, v, kHeavy + (u + v) % 2);
  }
  Options options;
  options.threads = 1;
  options.bound = Bound::kSdpCuts;
  CHECK(require_certified(problem, options).value == (kHeavy + 1) * (kSize * kSize / 4));
}

TEST_CASE("near ties: ordered weights rank every two sets of edges as the true ones do") {
  int found = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    std::vector<Term> edges(6);
    for (int k = 0; k < 6; ++k) edges[k] = {k, k + 1, tied_weight(random, seed % 4, 0)};
    const std::optional<OrderedWeights> ordered = ordered_weights(edges);
    if (!ordered) continue;
    ++found;
    for (int code = 0; code < 729; ++code) {
      Decimal exact;
      Decimal integer;
      for (int k = 0, rest = code; k < 6; ++k, rest /= 3) {
        exact += edges[k].coefficient * (rest % 3 - 1);
        integer += ordered->weights[k] * (rest % 3 - 1);
      }
      if (exact.sign() != integer.sign()) FAIL("seed " << seed);
    }
  }
  CHECK(found > 190);
}

// The path has the weights 1 and 1.25, and the certificate has 1 for both.
TEST_CASE("near ties: a forged order is refused") {
  Problem problem(Kind::kMaxCut, Sense::kMaximize, 3);
  problem.add_quadratic(0, 1, 1);
  problem.add_quadratic(1, 2, 1.25);
  const auto forged = [&](int multiplier, const char* largest, int step) {
    CertificateBytes bytes;
    bytes.text("1").text("0.25").natural(3).natural(2);
    for (const int u : {0, 1}) bytes.natural(u).natural(u + 1).integer(1);
    bytes.record(CertificateRecord::kBlock).vertices(std::array{0, 1, 2});
    bytes.record(CertificateRecord::kOrder).natural(0).natural(1).natural(0);
    bytes.natural(1).integer(multiplier).text(largest).integer(step);
    return outcome(problem, std::string(kCertificateHeading).append(bytes.view()));
  };
  CHECK_THAT(forged(1, "1", 1), Catch::Contains("do not make up the true weights"));
  CHECK_THAT(forged(4, "1", 1), Catch::Contains("does not outweigh"));
  CHECK_THAT(forged(1, "9", 3), Catch::Contains("do not make up the true weights"));
  CHECK_THAT(forged(1, "1", 2), Catch::Contains("does not outweigh"));
  CHECK_THAT(forged(-1, "1", 1), Catch::Contains("not positive"));
}

}  // namespace
}  // namespace mcsolve::testing
