// What a long SDP node needs: large sparse graphs, threads inside it, and its state in a
// checkpoint.
#include <catch2/catch.hpp>
#include <stdexcept>
#include <thread>

#include "base/team.hpp"
#include "bounds/sdp/warm_start.hpp"
#include "search/checkpoint/checkpoint.hpp"
#include "support/graphs.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

struct Rounds : SearchObserver {
  Interests interests() const override { return {.nodes = true}; }
  void on_round(const NodeView&, const Round& round) override { all.push_back(round); }

  std::vector<Round> all;
};

// A ring of K5s that share a vertex with the next. Each has a cut of 6, by its pentagonal
// inequality.
TEST_CASE("long node: separation in neighbourhoods and the sparse proof close 1,600 vertices") {
  constexpr Vertex kSize = 1600;
  std::vector<Edge> edges;
  for (Vertex first = 0; first < kSize; first += 4) {
    for (Vertex a = 0; a < 5; ++a) {
      for (Vertex b = 0; b < a; ++b) edges.push_back({first + b, (first + a) % kSize, 1});
    }
  }
  const Result result = solve(problem_of({kSize, edges}), tree_options(Bound::kSdpCuts));
  CHECK(result.status == Status::kOptimal);
  CHECK(result.value == 6 * kSize / 4);
}

TEST_CASE("long node: any number of shares finds the enumerated optimum", "[threads]") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Puzzle puzzle = dense_puzzle(seed, 18);
    Options options = tree_options(Bound::kSdpCuts);
    options.heuristics = false;
    options.threads = 1 + seed % 3;
    Tuning tuning = eager_tuning();
    tuning.strategy = choose_bound;
    tuning.team_size = 2 + seed % (kMaxTeamSize - 1);
    require_solved(search(puzzle, options, tuning), puzzle);
  }
}

TEST_CASE("long node: a helper does its task once, and its exception arrives", "[threads]") {
  JobBoard board;
  std::jthread helper([&](const std::stop_token& stop) {
    while (!stop.stop_requested())
      board.claim_request() ? board.serve() : std::this_thread::yield();
  });
  std::atomic<int> calls = 0;
  // The first task waits for the second, so the helper must take that.
  const auto task = [&](int share) {
    while (share == 0 && calls == 0) std::this_thread::yield();
    ++calls;
    if (share == 1) throw std::runtime_error("from the helper");
  };
  CHECK_THROWS_WITH(Team(board, 2).run(task), "from the helper");
  CHECK(calls == 2);
}

TEST_CASE("long node: a resumed root goes on from its inequalities") {
  Random random(3);
  const Problem problem = problem_of(random_graph(random, 140, 0.5, 1, 1));
  const ScratchFile file;
  Options options = tree_options(Bound::kSdpCuts);
  options.checkpoint = file.path();
  options.time_limit = 6;
  // The clock counts the rounds.
  const auto run_for_six_rounds = [&] {
    Rounds rounds;
    Tuning tuning;
    tuning.clock = [&] { return static_cast<double>(rounds.all.size()); };
    SearchObserver* const observers[] = {&rounds};
    Search search(problem, options, observers, tuning);
    search.explore();
    CHECK(search.finish().status == Status::kTimeLimit);
    return rounds.all;
  };
  const std::vector<Round> first = run_for_six_rounds();
  const auto saved = CheckpointFile(file.path(), problem, std::nullopt).load();
  const std::vector<Round> second = run_for_six_rounds();
  CHECK(first.front().cuts_added > 0);
  CHECK(second.front().cuts_added == 0);
  CHECK(second.front().rows > 0);

  // Whatever a damaged state holds, it is refused or stays within its graph.
  REQUIRE(saved);
  const auto numbers =
      saved.value_or(Checkpoint()).blocks[0].trees[0].nodes[0].warm_start->numbers();
  const WarmStartNumbers whole = numbers.value_or(WarmStartNumbers());
  REQUIRE(SdpWarmStart::from(whole, 140));
  CHECK(!SdpWarmStart::from(whole, 139));
  for (const std::size_t place : {std::size_t{0}, std::size_t{1}, std::size_t{2}, std::size_t{143},
                                  whole.integers.size() - 1}) {
    WarmStartNumbers damaged = whole;
    damaged.integers[place] += 1001;
    CHECK(!SdpWarmStart::from(damaged, 140));
  }
}

}  // namespace
}  // namespace mcsolve::testing
