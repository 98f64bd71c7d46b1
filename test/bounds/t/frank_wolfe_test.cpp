#include "bounds/t/frank_wolfe.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>
#include <vector>

#include "bounds/t/checked_node.hpp"
#include "bounds/t/fortet_relaxation.hpp"
#include "bounds/t/t_relaxation.hpp"
#include "support/graphs.hpp"

namespace mcsolve {
namespace {

TEST_CASE("frank-wolfe: the shortest vector of a triangle lies on its nearest side") {
  MinimumNormPoint hull;
  hull.start_at(std::vector{0.0, 5.0});
  hull.add(std::vector{-1.0, 2.0});
  hull.add(std::vector{3.0, 2.0});
  CHECK(hull.shortest()[0] == Approx(0).margin(1e-12));
  CHECK(hull.shortest()[1] == Approx(2));
  REQUIRE(hull.size() == 2);
  CHECK(hull.corral()[0].weight == Approx(0.75));
  CHECK(hull.add(std::vector{7.0, 2.0}) == -1);
  CHECK(hull.size() == 2);
}

// It is the shortest exactly if no point of the set lies on the origin's side of it.
TEST_CASE("frank-wolfe: adding the most opposed point ends at the shortest vector") {
  Random random(1);
  for (int trial = 0; trial < 50; ++trial) {
    std::vector<std::vector<double>> points(30, std::vector<double>(12));
    for (auto& point : points) {
      for (double& entry : point) entry = random.uniform() - 0.35;
    }
    MinimumNormPoint hull;
    hull.start_at(points[0]);
    const auto along = [&](const auto& point) {
      return std::inner_product(point.begin(), point.end(), hull.shortest().begin(), 0.0);
    };
    for (int step = 0; step < 60; ++step) hull.add(std::ranges::min(points, {}, along));
    CHECK(along(std::ranges::min(points, {}, along)) >= along(hull.shortest()) - 1e-9);
  }
}

TEST_CASE("frank-wolfe: a root needs one round, and has Fortet's value") {
  const auto [size, density, most_steps] = GENERATE(
      table<int, double, int>({{200, 0.1, 40}, {100, 0.75, 40}, {200, 0.02, 100}, {30, 0.1, 100}}));
  Random random(size);
  const Graph graph = testing::random_graph(random, size, density, -100, 100);
  const RelaxationSettings settings{.anchor = graph.heaviest_vertex(), .converge = true};
  testing::CheckedNode t_node(graph, {}, -kMaxTotalWeight);
  testing::CheckedNode fortet_node(graph, {}, -kMaxTotalWeight);
  CHECK(make_t_relaxation(graph, settings)->evaluate(t_node).value ==
        make_fortet_relaxation(graph, settings)->evaluate(fortet_node).value);
  REQUIRE(t_node.rounds.size() == 1);
  CHECK(t_node.rounds[0].frank_wolfe_steps <= most_steps);
}

// The anchor's field must travel along a path, one edge for each call of the oracle.
TEST_CASE("frank-wolfe: where it crawls, a flow ends the root in one round") {
  Random random(GENERATE(1, 2, 3, 4));
  std::vector<Edge> edges;
  for (Vertex v = 1; v < 600; ++v)
    edges.push_back({v - 1, v, random.between(50, 99) * (random.coin() ? 1 : -1)});
  for (const Vertex v : {1, 200, 400, 599}) edges.push_back({0, v, random.between(-300, 300)});
  const Graph graph(600, edges);
  testing::CheckedNode t_node(graph, {}, -kMaxTotalWeight);
  testing::CheckedNode fortet_node(graph, {}, -kMaxTotalWeight);
  CHECK(make_t_relaxation(graph, {.converge = true})->evaluate(t_node).value ==
        make_fortet_relaxation(graph, {.converge = true})->evaluate(fortet_node).value);
  CHECK(t_node.rounds.size() == 1);
}

}  // namespace
}  // namespace mcsolve
