// The SDP with constraints, penalties and lists, on problems too large for it to be exact by luck.
#include <catch2/catch.hpp>

#include "bounds/sdp/sdp_relaxation.hpp"
#include "direct/plain_tree.hpp"
#include "mcsolve/mcsolve.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

Options with_bound(Bound bound) {
  Options options = tree_options(bound);
  options.heuristics = false;
  return options;
}

// The bound of Donath and Hoffman, n·λ₂/4, is the relaxation's on a vertex-transitive graph. For
// the hypercube λ₂ is 2, and a cut along one axis attains it.
TEST_CASE("sdp: the root proves the least bisection of a hypercube") {
  constexpr int kDimensions = 6;
  constexpr int kSize = 1 << kDimensions;
  Problem cube(Kind::kMaxCut, Sense::kMinimize, kSize);
  for (int v = 0; v < kSize; ++v) {
    for (int axis = 0; axis < kDimensions; ++axis) {
      if ((v >> axis & 1) == 1) cube.add_quadratic(v, v ^ 1 << axis, 1);
    }
  }
  cube.require_balance();
  const Result result = solve(cube, tree_options(Bound::kSdp));
  CHECK(result.value == kSize / 2);
  CHECK(result.status == Status::kOptimal);
  CHECK(result.nodes == 1);
}

TEST_CASE("sdp: equations and inequalities on 24 vertices equal the Gray code") {
  for (int seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = problem_of(random_graph(random, 24, 0.6, -50, 50));
    add_random_constraints(random, problem);
    const Result expected = solve(problem, with_bound(Bound::kEnumeration));
    const Result result = solve(problem, with_bound(Bound::kSdpCuts));
    REQUIRE(result.status == expected.status);
    if (expected.has_solution) REQUIRE(result.value == expected.value);
  }
}

TEST_CASE("sdp: the ellipsoid search lists the 50 best cuts of 26 vertices in few nodes") {
  for (int seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = problem_of(random_graph(random, 26, 0.7, -9, 9));
    const auto best_by = [&](Bound bound) {
      Options options = tree_options(bound);
      options.best = 50;
      return solve(problem, options);
    };
    const Result expected = best_by(Bound::kEnumeration);
    const Result result = best_by(Bound::kSdpCuts);
    REQUIRE(result.solutions.size() == 50);
    for (int k = 0; k < 50; ++k) REQUIRE(result.solutions[k].value == expected.solutions[k].value);
    // Branching alone needs a leaf for each cut.
    CHECK(result.nodes < 50);
  }
}

TEST_CASE("sdp: quadratic rows lose no cut, and prune") {
  int branchings = 0;
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    constexpr Vertex kSize = 11;
    const Graph graph = random_graph(random, kSize, 0.7, -20, 20);
    Rows rows = seed % 3 == 0 ? random_rows(random, kSize) : Rows{kSize - 1, {}};
    for (int left = 1 + random.below(3); left > 0; --left) {
      const Graph terms = random_graph(random, kSize, 0.5, -9, 9);
      const RowValue scale = random.coin() ? 1 : RowValue{1} << 70;
      QuadraticRow& row = rows.quadratic.emplace_back();
      for (const auto& [u, v, weight] : terms.edges()) row.terms.push_back({u, v, scale * weight});
      row.lower = scale * (enumerate_cuts(terms).weight - 25);
      row.upper = random.coin() ? row.max_activity() : row.lower + scale * random.below(9);
    }
    const CutCounts all = count_cuts(graph, rows, graph.negative_weight());
    const Weight cutoff = all.empty() ? 0 : all.rbegin()->first - 2;
    const auto relaxation =
        make_sdp_relaxation(graph,
                            {.anchor = rows.reference,
                             .rows = &rows,
                             .keeps_every_cut = true,
                             .parameters = {{"sdp.ellipsoid_search", seed % 2}}},
                            true);
    PlainTree tree(graph, rows, cutoff);
    REQUIRE(tree.search(*relaxation) == count_cuts(graph, rows, cutoff));
    branchings += tree.branchings;
  }
  CHECK(branchings < 60 * 30);
}

// Its orbits put a city nowhere, and its dual matrix gets nearly singular on the equations.
TEST_CASE("sdp: a tour with penalties does not stall the search") {
  constexpr int kCities = 8;
  Random random(GENERATE(1, 2, 3, 4, 5, 6));
  Problem tour(Kind::kQubo, Sense::kMinimize, kCities * kCities);
  const auto at = [](int city, int step) { return city * kCities + step % kCities; };
  for (int a = 0; a < kCities; ++a) {
    std::vector<LinearTerm> steps_of_city;
    std::vector<LinearTerm> cities_of_step;
    for (int b = 0; b < kCities; ++b) {
      steps_of_city.push_back({at(a, b), 1});
      cities_of_step.push_back({at(b, a), 1});
      const Decimal distance = random.between(10, 99);
      for (int step = 0; b < a && step < kCities; ++step) {
        tour.add_quadratic(at(a, step), at(b, step + 1), distance);
        tour.add_quadratic(at(b, step), at(a, step + 1), distance);
      }
    }
    add_square_penalty(tour, steps_of_city, 1, 400);
    add_square_penalty(tour, cities_of_step, 1, 400);
  }
  Options options;
  options.threads = 1;
  options.node_limit = 100;
  options.bound = Bound::kSdpCuts;
  const Result result = solve(tour, options);
  CHECK(result.status == Status::kOptimal);
  options.node_limit.reset();
  options.bound = Bound::kConflict;
  CHECK(result.value == solve(tour, options).value);
}

}  // namespace
}  // namespace mcsolve::testing
