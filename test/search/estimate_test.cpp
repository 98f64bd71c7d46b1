#include <catch2/catch.hpp>
#include <optional>
#include <vector>

#include "search/run/forecast.hpp"
#include "search/tree/node_queue.hpp"
#include "search/tree/tree_estimator.hpp"
#include "support/searching.hpp"

namespace mcsolve::testing {
namespace {

TEST_CASE("estimate: a random node is drawn as often as its probability says") {
  NodeQueue queue;
  for (int index = 0; index < 10; ++index) {
    OpenNode node;
    node.id = index;
    node.depth = index == 0 ? 1 : 7;
    queue.push(node);
  }
  Random random(1);
  std::vector<double> weighted_draws(10);
  constexpr int kDraws = 20'000;
  for (int draw = 0; draw < kDraws; ++draw) {
    auto [node, probability] = queue.pop_random(random);
    weighted_draws[node.id] += 1 / probability;
    queue.push(node);
  }
  for (const double sum : weighted_draws) CHECK(sum == Approx(kDraws).epsilon(0.1));
}

TEST_CASE("estimate: it is the mean of the dives, less the work since") {
  TreeEstimator estimator;
  Work work = 1'000'000;
  for (const double sum : {1000, 3000, 1000, 3000}) {
    CHECK_FALSE(estimator.remaining());
    estimator.add({.sum = {sum / 10, sum}}, work += 100);
  }
  CHECK(estimator.remaining().value().work == Approx(2000 - 150));
  CHECK(estimator.remaining().value().nodes == Approx(185));
}

TEST_CASE("estimate: a tree of slow nodes shows one after its first dive, but does not act on it") {
  TreeEstimator estimator;
  estimator.add({.sum = {100, 1e12}}, 5'000'000'000);
  CHECK(estimator.remaining().value().nodes == 100);
  CHECK_FALSE(estimator.is_settled());
}

TEST_CASE("estimate: the forecast needs every unfinished block, and the speed since branching") {
  Forecast forecast;
  const auto at_ten_seconds = [&] {
    Progress progress{.seconds = 10};
    forecast.describe(progress, 700);
    return progress;
  };
  forecast.begin(3);
  forecast.note_time(4, 100);
  forecast.note_branching();
  forecast.note_time(9, 600);
  forecast.set(0, Bound::kSdp, {5, 200});
  forecast.set(0, Bound::kT, {900, 800});
  forecast.set(1, Bound::kSdp, {7, 300});
  CHECK_FALSE(at_ten_seconds().remaining_nodes);
  forecast.finish(2);
  forecast.set(2, Bound::kSdp, {1000, 1000});
  CHECK(at_ten_seconds().remaining_nodes == 12);
  CHECK(at_ten_seconds().remaining_seconds == 5);
  forecast.begin(1);
  CHECK_FALSE(at_ten_seconds().remaining_seconds);
}

TEST_CASE("estimate: a real tree is foreseen within a factor of 3, also when it is resumed") {
  const Puzzle puzzle = dense_puzzle(3, 20);
  const ScratchFile file;
  Options options;
  options.bound = Bound::kFortet;
  options.threads = 1;
  Tuning tuning;
  tuning.work_before_dives = tuning.private_work = 0;
  tuning.clock = [] { return 0.0; };
  const auto total = static_cast<double>(search(puzzle, options, tuning).nodes);

  if (GENERATE(false, true)) {
    options.checkpoint = file.path();
    options.node_limit = static_cast<std::int64_t>(total / 4);
    search(puzzle, options, tuning);
    options.node_limit.reset();
  }
  std::optional<Progress> halfway;
  search(puzzle, options, tuning, {}, [&](Search& search) {
    if (!halfway && static_cast<double>(search.run().nodes()) >= total / 2) {
      halfway = search.run().progress();
    }
  });
  const double left = halfway.value_or(Progress()).remaining_nodes.value_or(0);
  CAPTURE(total, left);
  CHECK(left > total / 2 / 3);
  CHECK(left < total / 2 * 3);
}

}  // namespace
}  // namespace mcsolve::testing
