#include <array>
#include <catch2/catch.hpp>

#include "branching/symmetry/automorphisms.hpp"
#include "branching/symmetry/orbit.hpp"
#include "search/solve.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"
#include "support/special_graphs.hpp"

namespace mcsolve::testing {
namespace {

class OrbitCounter : public SearchObserver {
 public:
  Interests interests() const override { return {.nodes = true}; }
  void on_node(const NodeView&, const NodeEnd& end) override { count += !end.symmetries.empty(); }

  int count = 0;
};

Graph cycle(Vertex size) {
  std::vector<Edge> edges(size);
  for (Vertex v = 0; v < size; ++v) edges[v] = {v, (v + 1) % size, 1};
  return {size, edges};
}

TEST_CASE("symmetry: the orbit of an edge of a cycle is every edge") {
  const Orbit even = orbit_of({0, 1, true}, cycle(8), {}, Contraction(8, {}));
  CHECK(even.decisions.size() == 6);
  std::vector<Decision> all = orbit_of({0, 1, true}, cycle(9), {}, Contraction(9, {})).decisions;
  all.push_back({0, 1, true});
  CHECK(!Contraction(9, all).consistent());
}

TEST_CASE("symmetry: rows take away the symmetries that they do not share") {
  const Graph ring = cycle(8);
  const Graph graph(9, {ring.edges().begin(), ring.edges().end()});
  Rows rows{8, {Row{{{0, 1}, {4, 1}}, 0, 1}}};
  const auto images = [&] {
    return orbit_of({8, 0, false}, graph, rows, Contraction(9, {})).decisions;
  };
  CHECK(images() == std::vector<Decision>{{8, 4, false}});
  rows.list.front() = Row{{{0, 2}, {1, 1}, {4, 1}}, 0, 2};
  CHECK(images().empty());
}

TEST_CASE("symmetry: a graph without any costs little, even if all its weights are ±1") {
  Random random(1);
  std::vector<Edge> signs;
  for (Vertex v = 0; v < 60; ++v) {
    for (Vertex u = 0; u < v; ++u) signs.push_back({u, v, random.coin() ? 1 : -1});
  }
  for (const Graph& graph : {random_graph(random, 60, 0.5, 1, 1), Graph(60, signs)}) {
    const Orbit orbit = orbit_of({0, 1, true}, graph, {}, Contraction(60, {}));
    CHECK(!orbit.may_be_symmetric);
    CHECK(orbit.work < 400'000);
  }
}

TEST_CASE("symmetry: a search that runs out of work leaves nauty fit for the next") {
  Random random(1);
  const Graph complete = random_graph(random, 12, 1, 1, 1);
  Work work = 0;
  const Colouring colouring = refined_colouring(complete, {}, work);
  const std::size_t all = find_symmetries(complete, {}, colouring, work).size();
  CHECK(find_symmetries(complete, {}, colouring, work, 10'000).size() < all);
  CHECK(find_symmetries(complete, {}, colouring, work).size() == all);
}

TEST_CASE("symmetry: orbital branching never loses the optimum") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Options options = tree_options(std::array{Bound::kSdp, Bound::kSdp, Bound::kCycle}[seed % 3]);
    options.heuristics = false;
    require_optimum(symmetric_graph(random, 6 + random.below(8)), options);
  }
}

TEST_CASE("symmetry: the RLT bound branches on orbits, also once its constraint is slack") {
  OrbitCounter orbits;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = problem_of(symmetric_graph(random, 6 + random.below(6)));
    Constraint at_most{.upper = 2 + random.below(problem.variable_count() - 2)};
    for (int v = 0; v < problem.variable_count(); ++v) at_most.terms.push_back({v, 1});
    if (seed % 4 != 0) problem.add_constraint(at_most);
    Options options = tree_options(Bound::kRlt);
    options.heuristics = false;
    options.anchor = seed % 8 != 0;
    const Result result = solve_observed(problem, options, std::array<SearchObserver*, 1>{&orbits});
    REQUIRE(result.status == Status::kOptimal);
    REQUIRE(result.value == enumerate_solutions(problem).front().value);
  }
  CHECK(orbits.count > 10);
}

TEST_CASE("symmetry: it is used with threads, and never when counting", "[threads]") {
  OrbitCounter solving;
  OrbitCounter counting;
  for (int seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = symmetric_graph(random, 12);
    const Puzzle puzzle{problem_of(graph), enumerate_cuts(graph).weight};
    Options options = branching_options(Bound::kSdp);
    options.threads = 4;
    require_solved(search(puzzle, options, eager_tuning(), {&solving}), puzzle);
    options.count = true;
    if (seed < 5) require_solved(search(puzzle, options, eager_tuning(), {&counting}), puzzle);
  }
  CHECK(solving.count > 10);
  CHECK(counting.count == 0);
}

}  // namespace
}  // namespace mcsolve::testing
