#include "graph/generators.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <map>
#include <stdexcept>

#include "support/graphs.hpp"

namespace mcsolve {
namespace {

const WeightDistribution kUnit = WeightDistribution::uniform(1, 1);

bool is_regular(const Graph& graph, int degree) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.degree(v) != degree) return false;
  }
  return true;
}

TEST_CASE("generators: uniform weights cover their range evenly, without 0") {
  Random random(1);
  std::map<Weight, int> counts;
  for (int i = 0; i < 40'000; ++i) ++counts[WeightDistribution::uniform(-2, 2).draw(random)];
  REQUIRE(counts.size() == 4);
  for (const Weight weight : {-2, -1, 1, 2}) CHECK(counts[weight] == Approx(10'000).margin(400));
}

TEST_CASE("generators: Gaussian weights follow the normal distribution") {
  constexpr int kDraws = 100'000;
  constexpr Weight kDeviation = 100'000;
  Random random(2);
  std::map<int, int> counts_below;
  for (int i = 0; i < kDraws; ++i) {
    const Weight weight = WeightDistribution::gaussian(kDeviation).draw(random);
    for (int halves = -6; halves <= 6; ++halves) {
      counts_below[halves] += 2 * weight < halves * kDeviation;
    }
  }
  for (const auto& [halves, count] : counts_below) {
    const double share = std::erfc(-halves / std::sqrt(8.0)) / 2;
    CHECK(count == Approx(kDraws * share).margin(4 * std::sqrt(kDraws * share * (1 - share))));
  }
}

TEST_CASE("generators: G(n, p) takes each pair with probability p") {
  Random random(3);
  std::map<std::pair<Vertex, Vertex>, int> counts;
  for (int trial = 0; trial < 4000; ++trial) {
    const Graph graph = gnp_graph(random, 6, 0.25, kUnit);
    for (const Edge& edge : graph.edges()) ++counts[{edge.u, edge.v}];
  }
  REQUIRE(counts.size() == 15);
  for (const auto& [pair, count] : counts) CHECK(count == Approx(1000).margin(110));

  CHECK(gnp_graph(random, 20, 0, kUnit).edge_count() == 0);
  CHECK(gnp_graph(random, 20, 1, kUnit).edge_count() == 190);
  CHECK(gnp_graph(random, 1'000'000, 2e-8, kUnit).edge_count() == Approx(10'000).margin(400));
}

TEST_CASE("generators: regular graphs are simple and regular at every degree") {
  Random random(4);
  for (Vertex n = 1; n <= 14; ++n) {
    for (int degree = 0; degree < n; degree += 1 + n % 2) {
      CHECK(is_regular(regular_graph(random, n, degree, kUnit), degree));
    }
  }
  CHECK(is_regular(regular_graph(random, 200, 99, kUnit), 99));
}

TEST_CASE("generators: a torus wraps around") {
  Random random(5);
  const Graph cube = torus_graph(random, 5, 3, kUnit);
  CHECK(cube.vertex_count() == 125);
  CHECK(is_regular(cube, 6));
  // An even torus is bipartite; an odd one loses an edge of each of its rings.
  CHECK(testing::enumerate_cuts(torus_graph(random, 4, 2, kUnit)).weight == 32);
  CHECK(testing::enumerate_cuts(torus_graph(random, 3, 2, kUnit)).weight == 12);
}

TEST_CASE("generators: impossible parameters are refused") {
  Random random(6);
  CHECK_THROWS_AS(WeightDistribution::uniform(0, 0), std::invalid_argument);
  CHECK_THROWS_AS(WeightDistribution::uniform(2, 1), std::invalid_argument);
  CHECK_THROWS_AS(WeightDistribution::gaussian(0), std::invalid_argument);
  CHECK_THROWS_AS(gnp_graph(random, 5, 1.5, kUnit), std::invalid_argument);
  CHECK_THROWS_AS(gnp_graph(random, 1'000'000, 0.5, kUnit), std::invalid_argument);
  CHECK_THROWS_AS(regular_graph(random, 5, 3, kUnit), std::invalid_argument);
  CHECK_THROWS_AS(regular_graph(random, 4, 4, kUnit), std::invalid_argument);
  CHECK_THROWS_AS(torus_graph(random, 2, 2, kUnit), std::invalid_argument);
  CHECK_THROWS_AS(torus_graph(random, 100'000, 3, kUnit), std::invalid_argument);
}

TEST_CASE("generators: a field joins one more vertex to all, and leaves the rest") {
  Random random(1);
  const Graph lattice = torus_graph(random, 4, 2, WeightDistribution::uniform(-7, -7));
  const Graph graph = with_field(random, lattice, WeightDistribution::uniform(1, 5));
  CHECK(graph.vertex_count() == 17);
  CHECK(graph.degree(16) == 16);
  CHECK(graph.negative_weight() == -7 * 32);
  CHECK(graph.positive_weight() == graph.absolute_degree(16));
}

}  // namespace
}  // namespace mcsolve
