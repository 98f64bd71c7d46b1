#include <catch2/catch.hpp>
#include <cmath>
#include <set>

#include "mcsolve/read.hpp"
#include "mcsolve/solve.hpp"
#include "support/graphs.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

// No bound proves this within hours, so only a limit can end its solve.
Problem hopeless_problem() {
  Random random(1);
  return problem_of(random_graph(random, 250, 0.5, -9, 9));
}

TEST_CASE("limits: any node limit holds exactly, and leaves a valid bound", "[threads]") {
  int stopped = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    trial.options.threads = seed % 4 == 0 ? 3 : 1;
    trial.options.node_limit = trial.random.below(8);
    const Result result = search(trial.puzzle, trial.options, eager_tuning());
    require_valid(result, trial.puzzle);
    REQUIRE(result.nodes <= *trial.options.node_limit);
    if (result.status == Status::kOptimal) continue;
    REQUIRE(result.status == Status::kNodeLimit);
    REQUIRE(result.nodes == *trial.options.node_limit);
    stopped += trial.options.threads == 1;
  }
  CHECK(stopped > 25);
}

TEST_CASE("limits: a stop in the middle of a node leaves a valid bound") {
  int stopped = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    int polls_left = trial.random.below(5);
    const Result result = search(trial.puzzle, trial.options, {}, {}, [&](Search& search) {
      if (polls_left-- == 0) search.run().stop(Status::kInterrupted);
    });
    require_valid(result, trial.puzzle);
    stopped += result.status == Status::kInterrupted;
  }
  CHECK(stopped > 50);
}

TEST_CASE("limits: the value only rises, and the bound only falls") {
  const Puzzle puzzle = dense_puzzle(3, 18);
  Options options = tree_options(Bound::kFortet);
  options.heuristics = false;
  std::vector<double> values;
  std::vector<double> bounds;
  search(puzzle, options, eager_tuning(), {}, [&](Search& search) {
    values.push_back(search.run().progress().value);
    bounds.push_back(search.run().progress().bound);
  });
  CHECK(std::ranges::is_sorted(values));
  CHECK(std::ranges::is_sorted(bounds, std::greater()));
  CHECK(std::set(bounds.begin(), bounds.end()).size() > 5);
}

TEST_CASE("limits: the gap limit stops early, and within that gap") {
  const Puzzle puzzle = dense_puzzle(4, 24);
  Options options = tree_options(Bound::kFortet);
  const Result whole = search(puzzle, options, eager_tuning());
  options.gap = 0.4;
  const Result result = search(puzzle, options, eager_tuning());
  require_valid(result, puzzle);
  CHECK(result.status == Status::kGapLimit);
  CHECK(result.gap <= options.gap);
  CHECK(result.gap == Approx(1 - result.value.to_double() / result.bound.to_double()));
  CHECK(result.nodes < whole.nodes);
}

TEST_CASE("limits: the time limit and the observer stop every bound") {
  const Problem problem = hopeless_problem();
  Options options;
  options.bound = GENERATE(from_range(kEveryBound));
  options.threads = 2;
  CAPTURE(to_string(options.bound));
  const auto require_stop = [&](const Result& result, Status status) {
    REQUIRE(result.status == status);
    REQUIRE(problem.evaluate(result.solution) == result.value);
    REQUIRE(result.value < result.bound);
  };

  int calls = 0;
  require_stop(solve(problem, options, [&](const Progress&) { return ++calls < 4; }),
               Status::kInterrupted);
  for (const double seconds : {0.0, 0.05}) {
    options.time_limit = seconds;
    const Result result = solve(problem, options);
    require_stop(result, Status::kTimeLimit);
    CHECK(result.seconds >= seconds);
  }
}

TEST_CASE("limits: a root-only run evaluates one root of each block", "[threads]") {
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    trial.options.root_only = true;
    trial.options.threads = 3;
    Search search(trial.puzzle.problem, trial.options, {}, eager_tuning());
    search.explore();
    const Result result = search.finish();
    require_valid(result, trial.puzzle);
    REQUIRE(result.nodes == std::ssize(search.blocks()));
  }
}

TEST_CASE("limits: the bounds that are only shown allow for rounded weights too") {
  const char* const path = "4 3\n1 2 -6000000\n2 3 0.4444444444444444\n3 4 0.1111111111111111\n";
  Progress last;
  const Result result = solve(parse_problem(path, "path.mc").problem, {}, [&](const Progress& now) {
    last = now;
    return true;
  });
  REQUIRE(result.value == Decimal(0.4444444444444444) + 0.1111111111111111);
  const double least = result.value.to_double() * (1 - 1e-14);
  CHECK(last.bound >= least);
  CHECK(result.root_bound >= least);
}

TEST_CASE("limits: senseless options are refused by name") {
  const Puzzle puzzle = dense_puzzle(1, 4);
  const auto require_refusal = [&](const char* name, auto field, auto value) {
    Options options;
    options.*field = value;
    CHECK_THROWS_WITH(solve(puzzle.problem, options), Catch::Contains(name));
  };
  require_refusal("time limit", &Options::time_limit, -1.0);
  require_refusal("time limit", &Options::time_limit, NAN);
  require_refusal("node limit", &Options::node_limit, -1);
  require_refusal("gap", &Options::gap, -0.1);
  require_refusal("memory limit", &Options::memory_limit, 0.0);
  require_refusal("threads", &Options::threads, -1);
  require_refusal("interval", &Options::checkpoint_interval, 0.0);
}

}  // namespace
}  // namespace mcsolve::testing
