// Against the floating-point kernel, which kernels_test.cpp compares with Eigen.
#include <catch2/catch.hpp>
#include <cmath>

#include "base/simd/instruction_set.hpp"
#include "sdp/fixed_point_cliques.hpp"
#include "sdp/fixtures.hpp"

namespace mcsolve::sdp {
namespace {

constexpr int kSize = 70;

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
    for (int rank = 32; rank <= kMaxRank; rank = next_rank(rank)) {
      CAPTURE(has_hub, simd::name_of(set), rank);
      const Kernels& kernels = kernels_for(set, rank);
      const Vectors factor = has_hub ? nearly_parallel_rows(rank, random)
                                     : testing::random_factor(kSize, rank, random);
      CliquePool pool = random_pool(has_hub, random);
      FixedPointCliques cliques;
      REQUIRE(!cliques.prepare(kernels, pool, kSize, 1e-7F));
      REQUIRE(cliques.prepare(kernels, pool, kSize, 1e-3F) == (kernels.fixed_point != nullptr));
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
      cliques.load(factor, {});
      CHECK(cliques.add_terms(0, batches, factor, gradient) ==
            Approx(value).margin(has_hub ? 0.1 : 0.01));
      float largest_error = 0;
      for (int k = 0; k < gradient.cell_count(); ++k)
        largest_error = std::max(largest_error, std::abs(gradient.data()[k] - expected.data()[k]));
      CHECK(largest_error < 0.01F);
    }
  }
}

}  // namespace
}  // namespace mcsolve::sdp
