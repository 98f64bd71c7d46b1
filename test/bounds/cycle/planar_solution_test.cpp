#include "bounds/cycle/planar_solution.hpp"

#include <catch2/catch.hpp>

#include "bounds/cycle/cycle_relaxation.hpp"
#include "bounds/t/checked_node.hpp"
#include "graph/surface/planarity.hpp"
#include "heuristics/solved.hpp"
#include "structure/block_structure.hpp"
#include "support/graphs.hpp"
#include "support/special_graphs.hpp"

namespace mcsolve::cycle {
namespace {

// The node checks the proof.
Weight proven_optimum(const Graph& graph) {
  testing::CheckedNode node(graph, {}, 0);
  WorkMeter& meter = node.meter();
  REQUIRE(solve_planar(graph, planar_faces(graph).value(), node, meter));
  REQUIRE(node.bound == node.best_found);
  return node.bound;
}

TEST_CASE("the matching of a planar graph finds the maximum cut and proves it") {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    const Graph graph =
        testing::planar_graph(random, 2 + random.below(13), trial % 2 == 0 ? 1 : 1'000'000'000'000);
    REQUIRE(proven_optimum(graph) == testing::enumerate_cuts(graph).weight);
  }
  for (const Weight largest : {1, 5, 100'000}) {
    const testing::Solved strip = testing::strip(random, 8, 40, largest);
    CHECK(proven_optimum(strip.graph) == strip.optimum);
    // Its blossoms nest deeply. The proof alone shows the optimum.
    CHECK(proven_optimum(testing::planar_graph(random, 2000, largest)) > 0);
  }
}

TEST_CASE("the cycle bound closes a large planar root without a pivot") {
  Random random(2);
  const testing::Solved strip = testing::strip(random, 6, 150, 1000);
  testing::CheckedNode node(strip.graph, {}, strip.optimum + 1);
  const BlockStructure structure(strip.graph, testing::kNoRows);
  make_cycle_relaxation(strip.graph, {.structure = &structure})->evaluate(node);
  CHECK(node.best_found == strip.optimum);
  CHECK(node.bound == strip.optimum);
  REQUIRE(node.rounds.size() == 1);
  CHECK(node.rounds.front().iterations == 0);
}

// Every face is a terminal, and all events are simultaneous.
TEST_CASE("the work of the matching grows about linearly on a triangulation of equal weights") {
  const auto work_per_edge = [](Vertex side) {
    Random random(4);
    std::vector<Edge> edges;
    for (Vertex v = 0; v < side * side; ++v) {
      const bool goes_right = v % side + 1 < side;
      const bool goes_down = v + side < side * side;
      if (goes_right) edges.push_back({v, v + 1, 1});
      if (goes_down) edges.push_back({v, v + side, 1});
      if (goes_right && goes_down)
        edges.push_back(random.coin() ? Edge{v, v + side + 1, 1} : Edge{v + 1, v + side, 1});
    }
    const Graph graph(side * side, edges);
    testing::CheckedNode node(graph, {}, 0);
    WorkMeter meter;
    REQUIRE(solve_planar(graph, planar_faces(graph).value(), node, meter));
    REQUIRE(node.bound == node.best_found);
    return meter.total() / graph.edge_count();
  };
  CHECK(work_per_edge(80) < 3 * work_per_edge(20));
}

TEST_CASE("a matching that is stopped claims nothing false") {
  Random random(3);
  const testing::Solved strip = testing::strip(random, 8, 400, 1000);
  const Faces faces = planar_faces(strip.graph).value();
  int stopped = 0;
  for (int spends = 1; spends < 8; ++spends) {
    testing::CheckedNode node(strip.graph, {}, 0);
    node.spends_left = spends;
    WorkMeter& meter = node.meter();
    stopped += solve_planar(strip.graph, faces, node, meter) ? 0 : 1;
    REQUIRE(node.bound >= strip.optimum);
  }
  CHECK(stopped > 0);
}

}  // namespace
}  // namespace mcsolve::cycle
