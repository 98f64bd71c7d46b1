#include "sdp/inequalities/clique_pool.hpp"

#include <catch2/catch.hpp>

#include "sdp/fixtures.hpp"

namespace mcsolve::sdp {
namespace {

TEST_CASE("the pool knows a clique in any order and with its signs reversed") {
  Random random(5);
  CliquePool pool;
  std::vector<Clique> cliques;
  for (int c = 0; c < 1000; ++c) {
    cliques.push_back(testing::random_clique(1000, random));
    REQUIRE(pool.add(cliques.back(), 1, 1));
  }
  for (Clique& clique : cliques) {
    std::reverse(clique.begin(), clique.end());
    for (Member& member : clique) member.sign = static_cast<std::int16_t>(-member.sign);
    REQUIRE_FALSE(pool.add(clique, 2, 1));
  }
  CHECK(pool.count() == 1000);

  // Keep the triangles alone.
  int triangles = 0;
  for (int group = 0; group < std::ssize(pool.groups()); ++group) {
    const CliqueBatch batch = pool.batch(group);
    for (int c = 0; c < batch.count; ++c) {
      REQUIRE(batch.multipliers[c] == 3);
      batch.trial_multipliers[c] = batch.size == 3 ? 1 : 0;
      triangles += batch.size == 3;
    }
  }
  pool.accept_trial_multipliers();
  CHECK(pool.member_count() == 3 * triangles);
  for (const Clique& clique : cliques) REQUIRE(pool.contains(key_of(clique)) == (clique.size == 3));
}

}  // namespace
}  // namespace mcsolve::sdp
