#include <algorithm>
#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "graph/generators.hpp"
#include "mcsolve/mcsolve.hpp"
#include "presolve/presolve.hpp"
#include "search/auto/race.hpp"
#include "structure/block_structure.hpp"
#include "support/graphs.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"
#include "support/special_graphs.hpp"

namespace mcsolve {
namespace {

Graph torus(int side, int dimensions) {
  Random random(1);
  return torus_graph(random, side, dimensions, WeightDistribution::uniform(-1, 1));
}

// max Σ x − 2·Σ x_i·x_j over the edges of G(n, p), doubled, with vertex n for x = 0.
Graph independent_set_model(Vertex size, double density) {
  Random random(2);
  const Graph conflicts = testing::random_graph(random, size, density, 2, 2);
  std::vector<Edge> edges(conflicts.edges().begin(), conflicts.edges().end());
  for (Vertex v = 0; v < size; ++v) edges.push_back({v, size, 2 - 2 * conflicts.degree(v)});
  return {size + 1, edges};
}

Plan plan_of(const Graph& graph, const Rows& rows = {}, BlockPenalties penalties = {},
             bool lists = false, Bound wanted = Bound::kAuto) {
  const BlockStructure structure(graph, rows, std::move(penalties));
  WorkMeter meter;
  return plan_for(wanted, {.rows = &rows, .keeps_every_cut = lists, .structure = &structure},
                  meter);
}

Candidate choice_for(const Graph& graph) { return plan_of(graph).front(); }

std::vector<Bound> kinds_of(const Plan& plan) {
  std::vector<Bound> kinds;
  for (const Candidate& candidate : plan) kinds.push_back(candidate.kind);
  return kinds;
}

// The share of the work that the last tree gets, if gaps and estimates never change.
double last_share(std::vector<TreeState> trees) {
  Plan plan;
  for (const TreeState& tree : trees) plan.push_back({tree.kind, "", 1, 1});
  double total = 0;
  for (int turn = 0; turn < 40; ++turn) {
    const Choice choice = choose_bound(plan, trees);
    std::ranges::find(trees, choice.kind, &TreeState::kind)->work += choice.work_budget;
    total += static_cast<double>(choice.work_budget);
  }
  return static_cast<double>(trees.back().work) / total;
}

TEST_CASE("auto starts from the structure of the block, and says why") {
  Random random(3);
  CHECK(choice_for(testing::random_graph(random, 60, 0.5, 1, 1)).kind == Bound::kSdpCuts);
  CHECK(choice_for(torus(20, 2)).kind == Bound::kCycle);
  CHECK(choice_for(torus(7, 3)).kind == Bound::kSdpCuts);
  CHECK(choice_for(torus(16, 3)).kind == Bound::kCycle);
  const Weight huge = Weight{1} << 50;
  CHECK(choice_for(testing::random_graph(random, 200, 0.03, -huge, huge)).kind == Bound::kCycle);
  CHECK(choice_for(independent_set_model(60, 0.5)).kind == Bound::kConflict);
  CHECK(choice_for(independent_set_model(200, 0.04)).kind == Bound::kSdpCuts);
  CHECK_THAT(std::string(choice_for(torus(20, 2)).reason), Catch::Contains("planar"));
}

TEST_CASE("auto solves a block outright if its structure makes that cheap") {
  Random random(4);
  CHECK(choice_for(testing::random_graph(random, 20, 0.5, 1, 1)).kind == Bound::kEnumeration);
  CHECK(choice_for(testing::open_grid(random, 6, 300)).kind == Bound::kElimination);
  CHECK_THAT(std::string(choice_for(testing::rank_one_graph(random, 50, 1000)).reason),
             Catch::Contains("rank"));

  // On a wider grid the LP is faster for one optimum, but not for all.
  const Graph grid = testing::open_grid(random, 19, 19);
  CHECK(kinds_of(plan_of(grid)) == std::vector{Bound::kCycle, Bound::kSdpCuts});
  CHECK(kinds_of(plan_of(grid, {}, {}, true)) == std::vector{Bound::kCycle, Bound::kElimination});
}

TEST_CASE("auto gives a knapsack to RLT, and a bisection to the SDP") {
  Random random(5);
  const Graph rewards = testing::random_graph(random, 61, 0.5, -9, -1);
  Rows knapsack{60, {{{}, 0, 900}}};
  Rows bisection{60, {{{}, 30, 30}}};
  for (Vertex v = 0; v < 60; ++v) {
    knapsack.list[0].terms.push_back({v, 1 + v});
    bisection.list[0].terms.push_back({v, 1});
  }
  CHECK(kinds_of(plan_of(rewards, knapsack)) == std::vector{Bound::kRlt, Bound::kSdpCuts});
  CHECK(kinds_of(plan_of(rewards, bisection)) == std::vector{Bound::kSdpCuts, Bound::kRlt});
  CHECK(plan_of(rewards, {}, {{}, {}, true}).front().kind == Bound::kT);
}

TEST_CASE("what presolve leaves of a Gaussian torus still counts as flat") {
  for (const int side : {30, 40, 50}) {
    Random random(side);
    const Presolved presolved =
        presolve(torus_graph(random, side, 2, WeightDistribution::gaussian(100'000)), {});
    const Graph& largest = *std::ranges::max_element(presolved.blocks(), {}, &Graph::vertex_count);
    CHECK_THAT(std::string(choice_for(largest).reason), Catch::Contains("nearly planar"));
  }
}

TEST_CASE("a named bound is the only one used") {
  const Plan plan = plan_of(torus(20, 2), {}, {}, false, Bound::kFortet);
  const std::vector<TreeState> trees{{Bound::kFortet, 100, 1'000'000'000'000}};
  CHECK(choose_bound(plan, trees).kind == Bound::kFortet);
  CHECK(choose_bound(plan, trees).work_budget == kUnlimitedWork);
}

TEST_CASE("each candidate gets an early turn, unless a tree is closing in") {
  const Plan plan{{Bound::kSdpCuts, "", 1000}, {Bound::kT, "", 500}, {Bound::kCycle, "", 500}};
  std::vector<TreeState> trees{{Bound::kSdpCuts, 5, 1000}};
  CHECK(choose_bound(plan, trees).kind == Bound::kT);
  trees[0].remaining_work = 800;
  CHECK(choose_bound(plan, trees).kind == Bound::kSdpCuts);
  trees[0].work = 8000;
  CHECK(choose_bound(plan, trees).kind == Bound::kT);
  trees.push_back({Bound::kT, 50, 500});
  CHECK(choose_bound(plan, trees).kind == Bound::kCycle);
}

TEST_CASE("the tree with the smaller gap gets most of the work, and the other never starves") {
  const auto sdp_share = [](Weight cycle_gap, Weight sdp_gap) {
    return last_share({{Bound::kCycle, cycle_gap, 1000}, {Bound::kSdpCuts, sdp_gap, 1000}});
  };
  CHECK(sdp_share(100, 10) > 0.9);
  CHECK(sdp_share(100, 10) < 0.995);
  CHECK(sdp_share(11, 10) > 0.7);
  CHECK(sdp_share(11, 10) < 0.95);
  CHECK(sdp_share(10, 100) < 0.1);
}

TEST_CASE("a root that has stalled gives up the lead") {
  const TreeState sdp{Bound::kSdpCuts, 15, 1000};
  CHECK(last_share({{Bound::kCycle, 10, 1000}, sdp}) < 0.3);
  CHECK(last_share({{Bound::kCycle, 10, 1000, std::nullopt, true}, sdp}) > 0.7);
}

TEST_CASE("a weak and fast bound is judged by its estimate, not by its gap") {
  const TreeState sdp{Bound::kSdpCuts, 10, 1000};
  const TreeState endless_sdp{Bound::kSdpCuts, 10, 1000, 1e30};
  CHECK(last_share({sdp, {Bound::kConflict, 1000, 1000}}) > 0.07);
  CHECK(last_share({sdp, {Bound::kConflict, 1000, 1000, 1e30}}) < 0.05);
  CHECK(last_share({endless_sdp, {Bound::kConflict, 1000, 1000}}) > 0.7);
  CHECK(last_share({endless_sdp, {Bound::kConflict, 1000, 1000, 1e20}}) > 0.9);
}

// Each of the 18 lines of the board is a clique, of whose 36 edges at most 20 are cut.
TEST_CASE("auto bounds a graph that is made of cliques by those") {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 81; ++v) {
    for (Vertex u = 0; u < v; ++u) {
      if (u / 9 == v / 9 || u % 9 == v % 9) edges.push_back({u, v, 1});
    }
  }
  Options options = testing::tree_options(Bound::kAuto);
  options.node_limit = 1;
  CHECK(solve(testing::problem_of({81, edges}), options).bound == Decimal(18 * 20));
}

// Past the size at which it merely enumerates, and with turns so short that every candidate runs.
TEST_CASE("auto's race equals elimination") {
  for (int seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = testing::random_graph(random, 40, 0.13, -9, 9);
    const Problem problem = testing::problem_of(graph);
    const testing::Puzzle puzzle{problem,
                                 solve(problem, testing::tree_options(Bound::kElimination)).value};
    Tuning tuning;
    tuning.strategy = [](const Plan&, std::span<const TreeState> trees) {
      return choose_bound(
          {{Bound::kT, "", 9000}, {Bound::kCycle, "", 9000}, {Bound::kSdpCuts, "", 9000}}, trees);
    };
    Options options = testing::tree_options(Bound::kAuto);
    options.heuristics = false;
    testing::require_solved(testing::search(puzzle, options, tuning), puzzle);
  }
}

TEST_CASE("auto equals enumeration") { testing::require_optima(Bound::kAuto, 1000, 14, 4); }

}  // namespace
}  // namespace mcsolve
