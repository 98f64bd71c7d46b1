#include "bounds/t/penalty.hpp"

#include <catch2/catch.hpp>
#include <numeric>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "bounds/t/models.hpp"
#include "support/graphs.hpp"

namespace mcsolve {
namespace {

Graph shuffled_and_switched(const Graph& graph, Random& random) {
  const Vertex n = graph.vertex_count();
  std::vector<Vertex> label(n);
  std::iota(label.begin(), label.end(), 0);
  for (Vertex v = 1; v < n; ++v) std::swap(label[v], label[random.below(v + 1)]);
  Sides switched(n);
  for (auto& side : switched) side = random.coin();
  std::vector<Edge> edges;
  for (const auto& [u, v, weight] : graph.edges()) {
    edges.push_back({label[u], label[v], switched[u] != switched[v] ? -weight : weight});
  }
  return {n, std::move(edges)};
}

TEST_CASE("penalty: dense independent sets are recognised, and plain graphs are not") {
  Random random(1);
  for (const double density : {0.5, 0.9}) {
    for (const Weight heaviest : {1, 50}) {
      const Graph conflicts = testing::random_graph(random, 60, density, 1, 1);
      CHECK(looks_like_penalty_model(testing::independent_set_model(conflicts, random, heaviest)));
    }
    CHECK_FALSE(looks_like_penalty_model(testing::random_graph(random, 60, density, -100, 100)));
    CHECK_FALSE(looks_like_penalty_model(testing::random_graph(random, 60, density, 1, 1)));
  }
  const Graph sparse = testing::random_graph(random, 400, 0.01, 1, 1);
  CHECK_FALSE(looks_like_penalty_model(testing::independent_set_model(sparse, random, 1)));
  CHECK_FALSE(looks_like_penalty_model(Graph()));
  CHECK_FALSE(looks_like_penalty_model(Graph(3, {})));
}

TEST_CASE("penalty: the answer survives relabelling and switching") {
  Random random(2);
  int recognised = 0;
  const int trials = 400;
  for (int trial = 0; trial < trials; ++trial) {
    Graph graph = testing::varied_graph(random, 3 + trial % 14);
    if (random.coin()) graph = testing::independent_set_model(graph, random, 3);
    const bool answer = looks_like_penalty_model(graph);
    recognised += answer;
    REQUIRE(looks_like_penalty_model(shuffled_and_switched(graph, random)) == answer);
  }
  CHECK(recognised > trials / 10);
  CHECK(recognised < trials - trials / 10);
}

}  // namespace
}  // namespace mcsolve
