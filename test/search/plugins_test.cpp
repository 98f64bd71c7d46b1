#include "mcsolve/plugins.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "mcsolve/mcsolve.hpp"
#include "search/parameter_table.hpp"
#include "support/graphs.hpp"
#include "support/plugins.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

Options bare_options(Bound bound) {
  Options options = branching_options(bound);
  options.presolve = options.heuristics = false;
  return options;
}

TEST_CASE("plug-ins: senseless ones change no answer, under any bound", "[threads]") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    trial.options.threads = 1 + seed % 2;
    trial.options.plugins = random_plugins(trial.random);
    require_solved(search(trial.puzzle, trial.options, eager_tuning()), trial.puzzle);
  }
}

TEST_CASE("plug-ins: triangles save the plain SDP most of its nodes") {
  Random random(1);
  const Problem problem = problem_of(random_graph(random, 32, 1, -100, 100));
  Options options = bare_options(Bound::kSdp);
  const Result plain = solve(problem, options);
  options.plugins.separate = violated_triangles;
  const Result separated = solve(problem, options);
  CHECK(separated.value == plain.value);
  CHECK(3 * separated.nodes < plain.nodes);
}

// A cut of the node's graph must gain what the problem's own objective gains.
TEST_CASE("plug-ins: weights, members, bound and incumbent speak of the user's problem") {
  const Puzzle puzzle = dense_puzzle(2, 14);
  Options options = bare_options(GENERATE(Bound::kSdp, Bound::kT));
  int deep_calls = 0;
  options.plugins.heuristic = [&](const Node& node) {
    const auto value_with = [&](int moved) {
      Solution solution(14);
      for (int v = 0; v < node.size(); ++v) {
        for (const auto& [variable, sign] : node.members()[v])
          solution[variable] = (v == moved) != (sign < 0);
      }
      return puzzle.problem.evaluate(solution).to_double();
    };
    const auto row = node.weights().begin() + node.size();
    REQUIRE(value_with(1) - value_with(-1) == std::accumulate(row, row + node.size(), 0.0));
    REQUIRE(node.bound() > node.incumbent().value());
    REQUIRE(node.incumbent() <= puzzle.optimum.to_double());
    REQUIRE((node.depth() > 0 || node.bound() >= puzzle.optimum.to_double()));
    deep_calls += node.depth() > 0 ? 1 : 0;
    return std::nullopt;
  };
  require_solved(search(puzzle, options), puzzle);
  CHECK(deep_calls > 0);
}

TEST_CASE("plug-ins: nonsense is refused by name, and an exception is passed on") {
  const Puzzle puzzle = dense_puzzle(3, 16);
  Options options = bare_options(Bound::kSdp);
  const auto refuses = [&](const Plugins& plugins, const char* cause) {
    options.plugins = plugins;
    CHECK_THROWS_WITH(solve(puzzle.problem, options), Catch::Contains(cause));
  };
  const auto giving = [](auto answer) { return [answer](const Node&) { return answer; }; };
  const auto inequality = [&](const Inequality& b) { return giving(std::vector{b}); };
  refuses({.branch = giving(std::pair(2, 2))}, "'branch' returned the vertex 2 twice");
  refuses({.branch = giving(std::pair(0, 16))}, "vertices are 0 to 15");
  refuses({.separate = inequality({{0, 1}, {1, 1}})}, "even sum");
  refuses({.separate = inequality({{-1, 1}})}, "the vertex -1");
  refuses({.separate = inequality({{0, std::numeric_limits<std::int64_t>::min()}})}, "add up");
  refuses({.heuristic = giving(std::vector(3, 0))}, "3 sides for a node of 16");
  refuses({.heuristic = giving(std::vector(16, -1))}, "not 0 or 1");
  refuses(
      {.separate = [](const Node&) -> std::vector<Inequality> { throw std::range_error("mine"); }},
      "mine");
}

TEST_CASE("the root's solution attains its value, and its duals prove it") {
  Random random(4);
  const Graph graph = random_graph(random, 14, 0.6, -50, 50);
  const Bound bound = GENERATE(Bound::kFortet, Bound::kT, Bound::kCycle, Bound::kSdp);
  CAPTURE(to_string(bound));
  const RootBound root = root_solution(problem_of(graph), bare_options(bound));
  const RelaxedSolution& solution = root.solution;
  REQUIRE(solution.members.size() == 14);

  double primal = 0;
  std::vector<double> rest(14 * 14);
  for (std::size_t edge = 0; const auto& [u, v, weight] : graph.edges()) {
    const auto w = rest[14 * u + v] = static_cast<double>(weight);
    if (bound == Bound::kCycle) {
      primal += w * solution.edges.at(edge++).y;
    } else if (bound == Bound::kSdp) {
      const std::vector<double>& vector = solution.vectors.at(u);
      primal += w *
                (1 - std::inner_product(vector.begin(), vector.end(),
                                        solution.vectors.at(v).begin(), 0.0)) /
                2;
    } else {
      const double sum = solution.point.at(u) + solution.point.at(v);
      primal +=
          w * (w > 0 ? std::min(sum, 2 - sum) : std::abs(solution.point[u] - solution.point[v]));
    }
  }
  CHECK(primal == Approx(root.value).epsilon(1e-2));

  double dual = std::accumulate(solution.diagonal.begin(), solution.diagonal.end(), 0.0) / 4;
  for (const auto& [terms, limit, multiplier] : solution.inequalities) {
    dual += multiplier * limit;
    for (const auto& [u, v, a] : terms)
      rest[14 * std::min(u, v) + std::max(u, v)] -= multiplier * a;
  }
  for (const double r : rest) dual += bound == Bound::kSdp ? r / 2 : std::max(r, 0.0);
  CHECK(dual == Approx(root.value).margin(1));
}

TEST_CASE("the root's duals are there even if rounding alone proves its bound") {
  const Graph pentagon(5, {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}, {0, 4, 1}});
  const RootBound root = root_solution(problem_of(pentagon), bare_options(Bound::kCycle));
  REQUIRE(root.solution.inequalities.size() == 1);
  CHECK(root.solution.inequalities[0].limit == 4);
  CHECK(root.solution.inequalities[0].multiplier == Approx(1));
}

TEST_CASE("parameters: names are unique, and a wrong name or value is refused") {
  const auto table = parameter_table();
  CHECK(std::ranges::adjacent_find(table, {}, &Parameter::name) == table.end());
  for (const Parameter& parameter : table)
    CHECK_NOTHROW(check_parameters({{std::string(parameter.name), parameter.default_value}}));
  CHECK_THROWS_WITH(check_parameters({{"tree.orbit", 0}}), Catch::Contains("tree.orbits"));
  CHECK_THROWS_WITH(check_parameters({{"tree.orbits", 0.5}}), Catch::Contains("0 or 1"));
  CHECK_THROWS_AS(check_parameters({{"tree.orbits", NAN}}), std::invalid_argument);
}

TEST_CASE("techniques: each that runs has its statistics, and one that is off does not run") {
  struct Recorder : SearchObserver {
    Interests interests() const override { return {.nodes = true}; }
    void on_finish(const Result&, const TimeSpent& spent) override { rows = spent.techniques; }
    std::int64_t calls(std::string_view name) const {
      const auto row = std::ranges::find(rows, name, &TechniqueStatistics::name);
      return row == rows.end() ? 0 : row->calls;
    }
    std::vector<TechniqueStatistics> rows;
  } recorder;
  const Puzzle puzzle = dense_puzzle(3, 16);
  Options options = bare_options(Bound::kSdp);
  const Result result = search(puzzle, options, {}, {&recorder});
  CHECK(recorder.calls("sdp") == result.nodes);
  CHECK(recorder.calls("orbits") > 0);
  options.parameters["tree.orbits"] = 0;
  search(puzzle, options, {}, {&recorder});
  CHECK(recorder.calls("orbits") == 0);
}

}  // namespace
}  // namespace mcsolve::testing
