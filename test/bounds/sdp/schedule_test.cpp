#include "bounds/sdp/schedule.hpp"

#include <utility>

#include <catch2/catch.hpp>

namespace mcsolve {
namespace {

constexpr double kCutoff = 100;

NodeProfile profile_of(int size) { return {size, true, false, 1, kNoParentGap}; }

// For an estimate that starts this far above the cutoff, and falls by `gain` in each round that
// separates. Returns the rounds until it branches, or 0 if it gets to polish for the cutoff.
int rounds_before_branching(int size, double distance, double gain) {
  PruningSchedule schedule(profile_of(size));
  for (int round = 1;; ++round) {
    if (!schedule.advance(kCutoff + distance, kCutoff)) return round;
    if (distance < 0 && schedule.plan().rho_scale < 1) return 0;
    if (schedule.plan().separate) distance -= gain;
  }
}

TEST_CASE("a node branches when its estimate stalls, and a large one separates for longer") {
  CHECK(rounds_before_branching(100, 5, 0) < 10);
  CHECK(rounds_before_branching(200, 5, 2) == 0);
  CHECK(rounds_before_branching(100, 2, 0.1) > 0);
  CHECK(rounds_before_branching(800, 2, 0.1) == 0);
}

TEST_CASE("a polish that loses the cutoff goes back to separating at the full ρ") {
  PruningSchedule schedule(profile_of(100));
  REQUIRE(schedule.advance(kCutoff - 2, kCutoff));
  REQUIRE(schedule.plan().rho_scale < 1);
  REQUIRE(schedule.advance(kCutoff + 0.1, kCutoff));
  CHECK(schedule.plan().separate);
  CHECK(schedule.plan().rho_scale == 1);
}

TEST_CASE("multipliers that have overshot are not frozen by a shrinking rho") {
  PruningSchedule schedule(profile_of(100));
  REQUIRE(schedule.advance(kCutoff - 1000, kCutoff));
  CHECK(schedule.plan().rho_scale == 1);
}

TEST_CASE(
    "a large node pauses its separation for an intermediate bound, and ends with a final one") {
  PruningSchedule schedule({100, true, true, 1, kNoParentGap});
  double estimate = kCutoff + 1000;
  const auto rounds_without_separation = [&](int expected_proofs) {
    int rounds = 0, proofs = 0;
    for (bool goes_on = true; goes_on && !schedule.plan().separate; ++rounds) {
      REQUIRE(schedule.plan().rho_scale < 1);
      proofs += schedule.plan().proves_bound;
      goes_on = schedule.advance(estimate, kCutoff);
    }
    CHECK(proofs == expected_proofs);
    return rounds;
  };
  for (int round = 0; round < 32; ++round) REQUIRE(schedule.advance(estimate -= 10, kCutoff));
  CHECK(rounds_without_separation(1) == 5);
  while (schedule.plan().separate) REQUIRE(schedule.advance(estimate, kCutoff));
  CHECK(rounds_without_separation(0) == 3);
}

// Without them the children of a hard node prove no more than it did, and the global bound stalls.
TEST_CASE("a warm node far above the cutoff has bounding rounds before it branches") {
  const auto bounding_rounds = [](double distance) {
    PruningSchedule schedule(profile_of(100));
    int rounds = 0;
    while (schedule.advance(kCutoff + distance, kCutoff)) {
      rounds += schedule.plan().rho_scale < 1;
    }
    return rounds;
  };
  CHECK(bounding_rounds(50) == 3);
  CHECK(bounding_rounds(5) == 0);
}

NodeProfile large_root() {
  return {.size = 1000,
          .with_inequalities = true,
          .cold_start = true,
          .field_permille = 20,
          .barrier_gap = kNoParentGap,
          .is_root = true};
}

// The relaxation would prune, but the barrier raises the estimate by half its gap.
TEST_CASE("a large node shrinks its gap instead of branching, until it can polish") {
  PruningSchedule schedule(large_root());
  const auto estimate = [&] { return kCutoff - 0.3 + schedule.plan().barrier_gap / 2; };
  for (int round = 0; !schedule.plan().is_polishing; ++round) {
    REQUIRE(round < 500);
    REQUIRE(schedule.advance(estimate(), kCutoff));
  }
  // Half a gap is the barrier's, and 0.9 the margin.
  CHECK(schedule.plan().barrier_gap == Approx(0.3 / 1.4).epsilon(0.05));
}

TEST_CASE("a large root does not trust an estimate that lies under the best cut") {
  PruningSchedule schedule(large_root());
  REQUIRE(schedule.advance(kCutoff - 50, kCutoff));
  CHECK(schedule.plan().separate);
  CHECK(!schedule.plan().may_prune);
}

TEST_CASE("a resumed node goes on with its gap and steps, and owes no early bound") {
  NodeProfile profile = large_root();
  profile.cold_start = false;
  profile.barrier_gap = 0.25;
  profile.resumed = {.rounds = 100, .steps = 18};
  PruningSchedule schedule(profile);
  for (int round = 0; round < 100; ++round) {
    REQUIRE(schedule.advance(kCutoff + 1000 - 5 * round, kCutoff));
    REQUIRE(schedule.plan().separate);
  }
  CHECK(schedule.plan().barrier_gap == 0.25);
  CHECK(schedule.plan().steps == 18);
  CHECK(schedule.progress().rounds == 200);
}

TEST_CASE("a node whose proof never succeeds branches in the end") {
  const auto [size, most_rounds] = GENERATE(std::pair(100, 100), std::pair(1000, 150));
  PruningSchedule schedule(profile_of(size));
  int rounds = 0;
  while (rounds < 1000 && schedule.advance(kCutoff - 5, kCutoff)) ++rounds;
  CHECK(rounds < most_rounds);
}

}  // namespace
}  // namespace mcsolve
