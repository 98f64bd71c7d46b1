#include "sdp/dual_bound.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>

#include "base/simd/instruction_set.hpp"
#include "sdp/fixtures.hpp"
#include "support/graphs.hpp"

namespace mcsolve::sdp {
namespace {

WorkMeter dual_meter;

CliquePool few_random_cliques(int size, Random& random) {
  CliquePool pool;
  for (int c = random.below(3); c > 0; --c) {
    pool.add(testing::random_clique(size, random), 0.1 * random.uniform(), 1);
  }
  return pool;
}

// K₃ with unit weights has the spectral bound 9/4; the triangle inequality brings it to 2.
TEST_CASE("the dual bound of a triangle, by hand") {
  const Graph graph(3, {{0, 1, 1000}, {0, 2, 1000}, {1, 2, 1000}});
  Objective objective;
  objective.load(3, graph.edges());
  const auto weight = static_cast<float>(1000 / objective.unit());
  const std::vector<float> distribution(3, 1);
  const Kernels& kernels = portable_kernels(kMinRank);
  CliquePool pool;
  DualBound dual;

  dual.load(objective, pool, std::vector<float>(3, -weight), dual_meter);
  CHECK(dual.unverified_bound() == 2250);
  CHECK(dual.prove(kernels, 0.5, distribution, dual_meter) == 2250);
  CHECK_FALSE(dual.prove(kernels, 0, distribution, dual_meter));
  WorkMeter stopped([](Work) { return false; });
  stopped.flush();
  CHECK_FALSE(dual.prove(kernels, 0.5, distribution, stopped));

  Clique triangle;
  for (int v = 0; v < 3; ++v) triangle.push_back(v, 1);
  pool.add(triangle, weight, 1);
  dual.load_complementary(objective, pool, {0, 0, 1}, dual_meter);
  CHECK(dual.unverified_bound() == 2000);
  CHECK(dual.prove(kernels, 0.5, distribution, dual_meter) == 2000);

  dual.load(objective, pool, std::vector<float>(3, NAN), dual_meter);
  CHECK_FALSE(dual.prove(kernels, 0.5, distribution, dual_meter));
}

// A checker multiplies the diagonal by 2^product_bits, which must not overflow however large the
// shift is.
TEST_CASE("a proof keeps its numbers within 128 bits, also if none of its products is tight") {
  const Graph graph(3, {{0, 1, 5}, {0, 2, 5}});
  Objective objective;
  objective.load(3, graph.edges());
  LinearSystem system;
  system.reset(3, 0);
  const FormProduct both{LinearSystem::variable(1), LinearSystem::variable(2), 1};
  for (const Sides& sides : {Sides{0, 1, 1}, Sides{0, 1, 0}}) {
    DualBound dual;
    dual.load_complementary(objective, {}, sides, dual_meter, {&system, {both}, 80});
    int proofs = 0;
    for (double shift = 16; shift < 1e12; shift *= 4) {
      if (!dual.prove(portable_kernels(kMinRank), shift, std::vector<float>(3, 1), dual_meter))
        continue;
      ++proofs;
      CHECK(std::ldexp(std::ranges::max(dual.diagonal()), 32 + dual.product_bits()) < 0x1p110);
    }
    CHECK(proofs > 0);
  }
}

TEST_CASE("the exact proof complementary to a cut succeeds only at a unique optimum") {
  Random random(5);
  int proofs = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    const int size = 2 + random.below(5);
    const Weight scale = Weight{1} << random.below(56);
    const Graph graph = testing::random_graph(random, size, 0.8, -scale, scale);
    const testing::Optimum optimum = testing::enumerate_cuts(graph);
    Sides sides = optimum.sides;
    if (random.coin()) sides[random.below(size)] ^= 1;
    Objective objective;
    objective.load(size, graph.edges());
    const CliquePool pool = few_random_cliques(size, random);
    DualBound dual;
    dual.load_complementary(objective, pool, sides, dual_meter);
    const auto bound = dual.prove_exactly(portable_kernels(kMinRank), dual_meter);
    if (!bound) continue;
    ++proofs;
    REQUIRE(*bound == optimum.weight);
    REQUIRE(sides == optimum.sides);
  }
  CHECK(proofs > 500);
}

TEST_CASE("no multipliers, however bad, prove a bound under the optimum") {
  Random random(4);
  int tight_proofs = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const int size = 2 + random.below(6);
    const Graph graph = testing::varied_graph(random, size);
    const testing::Optimum optimum = testing::enumerate_cuts(graph);
    Objective objective;
    objective.load(size, graph.edges());
    const CliquePool pool = few_random_cliques(size, random);
    DualBound dual;
    dual.load_complementary(objective, pool, optimum.sides, dual_meter);
    const std::vector<float> distribution(size, 1);
    for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
      // From far too small a shift, through the edge of rounding error, to an ample one.
      for (const double shift :
           {-1.0, -1e-9, 0.0, 0.5, 1e-13 * objective.unit(), objective.unit()}) {
        const auto bound = dual.prove(kernels_for(set, kMinRank), shift, distribution, dual_meter);
        REQUIRE(bound.value_or(optimum.weight) >= optimum.weight);
        tight_proofs += bound == optimum.weight;
      }
    }
  }
  CHECK(tight_proofs > 500);
}

}  // namespace
}  // namespace mcsolve::sdp
