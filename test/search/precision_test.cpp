// What the user is told is true in exact arithmetic. test/mccheck/models_test.cpp has the random
// models.
#include <catch2/catch.hpp>
#include <cmath>

#include "graph/generators.hpp"
#include "mcsolve/mcsolve.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

Options one_thread() {
  Options options;
  options.threads = 1;
  return options;
}

template <typename Weigh>
Problem reweighted(const Graph& graph, const Weigh& weigh) {
  Problem problem(Kind::kMaxCut, Sense::kMaximize, graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edges()) problem.add_quadratic(u, v, weigh(weight));
  return problem;
}

TEST_CASE("precision: small floats beside a huge penalty") {
  Problem problem(Kind::kQubo, Sense::kMinimize, 2);
  problem.add_linear(0, -0.12345678901234566);
  problem.add_linear(1, -0.41234567890123457);
  problem.add_quadratic(0, 1, GENERATE(1e12, 1e30, 1e300));
  const Result result = solve(problem);
  CHECK(result.status == Status::kOptimal);
  CHECK(result.value == -0.41234567890123457);
  CHECK(result.bound == result.value);
}

TEST_CASE("precision: a graph too large to enumerate is exact with doubles as weights") {
  Random random(GENERATE(1, 2, 3));
  const Graph shape = random.coin() ? random_graph(random, 45, 1, 1, 1)
                                    : torus_graph(random, 12, 2, WeightDistribution::uniform(1, 1));
  const Result result = solve(
      reweighted(shape, [&](Weight) { return std::log(random.uniform() / random.uniform()); }),
      one_thread());
  CHECK(result.status == Status::kOptimal);
  CHECK(result.bound == result.value);
}

TEST_CASE("precision: the cycle LP of one pass serves the next") {
  for (int seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph lattice = torus_graph(random, 7, 2, WeightDistribution::uniform(1, 1));
    Problem problem(Kind::kMaxCut, Sense::kMaximize, lattice.vertex_count());
    for (const Edge& edge : lattice.edges())
      problem.add_quadratic(edge.u, edge.v, std::sin(random.between(1, 1'000'000)));
    const Result result = solve(problem, tree_options(Bound::kCycle));
    REQUIRE(result.bound == result.value);
    REQUIRE(result.value == solve(problem, tree_options(Bound::kElimination)).value);
  }
}

TEST_CASE("precision: heavy edges that the best cut satisfies cost no digits") {
  Random random(4);
  const Graph light = random_graph(random, 40, 0.5, -99, 99);
  Problem problem(Kind::kMaxCut, Sense::kMaximize, 42);
  for (const auto& [u, v, weight] : light.edges()) problem.add_quadratic(u, v, weight);
  problem.add_quadratic(0, 40, 1e60);
  problem.add_quadratic(1, 41, -1e40);
  const Result result = solve(problem, one_thread());
  CHECK(result.value == solve(problem_of(light)).value + 1e60);
  CHECK(result.bound == result.value);
}

// Each triangle has three best cuts for its large weights, and the last digits choose among them.
TEST_CASE("precision: countless near ties are settled") {
  constexpr int kTriangles = 40;
  Problem problem(Kind::kMaxCut, Sense::kMaximize, 3 * kTriangles);
  for (int v = 0; v < 3 * kTriangles; ++v) {
    problem.add_quadratic(v, v % 3 == 2 ? v - 2 : v + 1, Decimal(1) + Decimal(v % 3, -40));
  }
  const Result result = solve(problem, one_thread());
  CHECK(result.status == Status::kOptimal);
  CHECK(result.value == kTriangles * (2 + Decimal(3, -40)));
  CHECK(result.bound == result.value);
  CHECK(!result.tolerance);
}

// One block: a ring of triangles, each with a weight of its own that ties three of its cuts.
TEST_CASE("precision: ties that cannot be settled end in precision_limit") {
  constexpr int kTriangles = 60;
  Random random(1);
  Problem problem(Kind::kMaxCut, Sense::kMaximize, 2 * kTriangles);
  Decimal optimum;
  for (int v = 0; v < 2 * kTriangles; v += 2) {
    const Decimal weight = Decimal(1 + random.uniform()) + Decimal(random.uniform()) * 1e-17;
    problem.add_quadratic(v, v + 1, weight);
    for (const int end : {v, v + 1}) problem.add_quadratic(end, (v + 2) % (2 * kTriangles), weight);
    optimum += 2 * weight;
  }
  const Options options = one_thread();
  Tuning tuning;
  tuning.exact_leaf_work = 1'000'000;
  Search search(problem, options, {}, tuning);
  search.explore();
  const Result result = search.finish();
  CHECK(result.status == Status::kPrecisionLimit);
  CHECK((result.value <= optimum && optimum < result.bound));
  CHECK(result.tolerance == result.bound - result.value);
}

TEST_CASE("root_bound is a bound in a list, and when a finished checkpoint is resumed") {
  for (int seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = random_model(random, 1 + random.below(9), Coefficients::kTiny);
    if (random.coin()) add_random_constraints(random, problem);
    const ScratchFile file;
    Options options = varied_options(random);
    if (seed % 3 == 0) options.checkpoint = file.path();
    if (seed % 2 == 0) options.best = 5;
    const int sign = problem.sense() == Sense::kMaximize ? 1 : -1;
    for (int runs = seed % 3 == 0 ? 2 : 1; runs > 0; --runs) {
      const Result result = solve(problem, options);
      if (result.has_solution) REQUIRE(sign * result.root_bound >= sign * result.value.to_double());
    }
  }
}

TEST_CASE("precision: no result is worse than the initial solution") {
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Problem problem = random_model(
        random, 7, seed % 2 == 0 ? Coefficients::kPenalties : Coefficients::kWideDoubles);
    const ListedSolution best = enumerate_solutions(problem).front();
    Options options = varied_options(random);
    options.initial = best.solution;
    options.node_limit = random.below(3);
    REQUIRE(solve(problem, options).value == best.value);
  }
}

TEST_CASE("precision: the gap limit is exact where doubles cancel, overflow or underflow") {
  Random random(5);
  const Graph graph = random_graph(random, 36, 0.5, -9, 9);
  const Decimal scale(1, GENERATE(0, 350, -350));
  Problem problem = reweighted(graph, [&](Weight weight) { return scale * weight; });
  if (scale == 1) {
    // Every cut is 2e18 more than it seems, in an edge that always is cut, and the constant cancels
    // that.
    problem = Problem(Kind::kMaxCut, Sense::kMaximize, 38);
    for (const auto& [u, v, weight] : graph.edges()) problem.add_quadratic(u, v, weight);
    problem.add_quadratic(36, 37, 2e18);
    problem.add_constant(-2e18);
  }
  Options options = tree_options(Bound::kFortet);
  options.presolve = true;
  options.gap = 0.5;
  const Result result = solve(problem, options);
  REQUIRE(result.status == Status::kGapLimit);
  CHECK(result.bound - result.value <= result.bound * 0.5);
  CHECK(result.gap == Approx(ratio(result.bound - result.value, result.bound)));
  CHECK(result.gap > 0);
}

TEST_CASE("precision: a search in many runs resumes in whichever pass it was") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_model(random, 9, static_cast<Coefficients>(2 + seed % 3));
    const ScratchFile file;
    Options options = varied_options(random);
    options.checkpoint = file.path();
    Result result;
    for (options.node_limit = 1; (result = solve(problem, options)).status == Status::kNodeLimit;)
      *options.node_limit *= 2;
    REQUIRE(result.value == enumerate_solutions(problem).front().value);
    REQUIRE(result.bound == result.value);
  }
}

TEST_CASE("presolve: isolated vertices change nothing but the numbers of the others") {
  constexpr Vertex kSpacing = 50;
  for (int seed = 0; seed < 50; ++seed) {
    Random random(seed);
    const Graph graph = varied_graph(random, 12);
    Problem problem(Kind::kMaxCut, Sense::kMaximize, 12 * kSpacing);
    for (const auto& [u, v, weight] : graph.edges())
      problem.add_quadratic(u * kSpacing + 7, v * kSpacing + 7, weight);
    REQUIRE(solve(problem, one_thread()).value == enumerate_cuts(graph).weight);
  }
}

}  // namespace
}  // namespace mcsolve::testing
