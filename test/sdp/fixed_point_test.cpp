// Against the floating-point kernel, which kernels_test.cpp compares with Eigen.
#include <catch2/catch.hpp>
#include <cmath>

#include "base/simd/instruction_set.hpp"
#include "sdp/fixed_point_cliques.hpp"
#include "sdp/fixtures.hpp"
#include "sdp/rounded_factor.hpp"
#include "support/graphs.hpp"

namespace mcsolve::sdp {
namespace {

constexpr int kSize = 70;

float largest_difference(const Vectors& a, const Vectors& b) {
  float largest = 0;
  for (int k = 0; k < a.cell_count(); ++k)
    largest = std::max(largest, std::abs(a.data()[k] - b.data()[k]));
  return largest;
}

// Near rank one the pushes on a hub all point one way, and add up to many times the range.
Vectors nearly_parallel_rows(int rank, Random& random) {
  Vectors factor = testing::random_factor(kSize, rank, random);
  for (int v = 1; v < kSize; ++v) std::copy_n(factor[0], rank, factor[v]);
  perturb(portable_kernels(rank), factor, kSize, 0.02F, random);
  return factor;
}

// As in a QUBO, the hub's weight lies in a small part of the pool: its triangles.
CliquePool random_pool(bool has_hub, Random& random) {
  CliquePool pool;
  while (pool.count() < (has_hub ? 6000 : 900)) {
    Clique clique = testing::random_clique(kSize, random);
    const bool is_at_hub = has_hub && clique.size == 3;
    if (is_at_hub && random.below(5) != 0) continue;
    if (is_at_hub)
      clique.members = {{{0, 1}, {clique.members[1].vertex, 1}, {clique.members[2].vertex, -1}}};
    pool.add(clique, (has_hub && !is_at_hub ? 0.001F : 0.1F) * random.uniform(),
             has_hub ? 0.005F : 0.05F);
  }
  return pool;
}

TEST_CASE("fixed point gives the gradient and the value of the cliques, also around a hub") {
  const bool has_hub = GENERATE(false, true);
  Random random(1);
  for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
    for (int rank = kMinRank; rank <= kMaxRank; rank = next_rank(rank)) {
      CAPTURE(has_hub, simd::name_of(set), rank);
      const Kernels& kernels = kernels_for(set, rank);
      const Vectors factor = has_hub ? nearly_parallel_rows(rank, random)
                                     : testing::random_factor(kSize, rank, random);
      CliquePool pool = random_pool(has_hub, random);
      FixedPointCliques cliques;
      const auto sums = pool.sums_at_vertices(kSize);
      REQUIRE(!cliques.prepare(kernels, pool, sums, 1e-7F));
      REQUIRE(cliques.prepare(kernels, pool, sums, 1e-3F) == (kernels.fixed_point != nullptr));
      if (kernels.fixed_point == nullptr) continue;

      std::vector<CliqueBatch> batches;
      Vectors expected;
      expected.set_zero(kSize, rank);
      Vectors gradient = expected;
      double value = 0;
      for (int group = 0; group < std::ssize(pool.groups()); ++group) {
        batches.push_back(pool.batch(group));
        value += kernels.add_terms(batches.back(), factor.data(), expected.data());
      }
      RoundedFactor rounded;
      const ShortRows rows = rounded.load(*kernels.fixed_point, factor, {}).rows;
      CHECK(cliques.add_terms(0, batches, rows, gradient) ==
            Approx(value).margin(has_hub ? 0.1 : 0.01));
      CHECK(largest_difference(gradient, expected) < 0.01F);
    }
  }
}

// Equal weights and parallel rows make the largest sums.
TEST_CASE("fixed point multiplies by a dense W within the error that it states") {
  const auto [lightest, heaviest] =
      GENERATE(std::pair(-9, 9), std::pair(-999'999, 999'999), std::pair(65'535, 65'535));
  Random random(2);
  const Graph graph = testing::random_graph(random, kSize - 1, 1, lightest, heaviest);
  Objective objective;
  objective.load(kSize - 1, graph.edges());
  CHECK((objective.fixed_point_error() == 0) == (heaviest == 9));
  for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
    for (int rank = kMinRank; rank <= kMaxRank; rank = next_rank(rank)) {
      const Kernels& kernels = kernels_for(set, rank);
      if (kernels.fixed_point == nullptr) continue;
      Vectors factor = testing::random_factor(kSize - 1, rank, random);
      for (int v = 0; v < kSize - 1 && lightest > 0; ++v) {
        for (int k = 0; k < rank; ++k) factor[v][k] = k == 0 ? 1 : 0;
      }
      Vectors expected = factor;
      Vectors product = factor;
      RoundedFactor rounded;
      objective.multiply(kernels, factor, expected);
      objective.multiply(*kernels.fixed_point, rounded.load(*kernels.fixed_point, factor, {}),
                         product);
      CHECK(largest_difference(product, expected) < 1e-3F + objective.fixed_point_error());
    }
  }
}

// Rows along one axis make the largest sums in VᵀV, which 32 bits could not hold at once.
TEST_CASE("fixed point gives the barrier, also where all rows are the same") {
  const bool has_equal_rows = GENERATE(false, true);
  Random random(3);
  for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
    for (int rank = kMinRank; rank <= kMaxRank; rank = next_rank(rank)) {
      CAPTURE(has_equal_rows, simd::name_of(set), rank);
      const Kernels& kernels = kernels_for(set, rank);
      if (kernels.fixed_point == nullptr) continue;
      const int size = 2 * rank + 1;
      Vectors factor = testing::random_factor(size, rank, random);
      for (int v = 0; v < size && has_equal_rows; ++v) {
        for (int k = 0; k < rank; ++k) factor[v][k] = k == 0 ? 1 : 0;
      }
      Vectors expected = factor;
      Vectors gradient = factor;
      RoundedFactor rounded;
      const BarrierTerm exact = kernels.add_barrier(factor.data(), size, 0.25F, 3, expected.data());
      const BarrierTerm term = kernels.fixed_point->add_barrier(
          rounded.load(*kernels.fixed_point, factor, {}), size, 0.25F, 3, gradient.data());
      CHECK(term.value == Approx(exact.value).margin(0.01));
      CHECK(term.unused_rank == Approx(exact.unused_rank).epsilon(1e-3));
      CHECK(largest_difference(gradient, expected) < 2e-3F);
    }
  }
}

}  // namespace
}  // namespace mcsolve::sdp
