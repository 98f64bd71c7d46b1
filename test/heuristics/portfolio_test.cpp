#include "heuristics/portfolio.hpp"

#include <catch2/catch.hpp>

#include "heuristics/solved.hpp"

namespace mcsolve {
namespace {

using namespace testing;

constexpr Work kMillisecond = 1'000'000;

Weight search_until(const Graph& graph, Weight target, Work limit) {
  const BlockStructure block(graph, testing::kNoRows);
  Portfolio portfolio(block, 1);
  for (Work work = 0; work < limit && portfolio.best_weight() < target;) {
    work += portfolio.run(20'000);
  }
  REQUIRE(graph.cut_weight(portfolio.best()) == portfolio.best_weight());
  return portfolio.best_weight();
}

TEST_CASE("the portfolio finds the optimum of small graphs") {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const Graph graph = varied_graph(random, 1 + random.below(15));
    const Weight optimum = enumerate_cuts(graph).weight;
    REQUIRE(search_until(graph, optimum, 5 * kMillisecond) == optimum);
  }
}

TEST_CASE("the portfolio finds the ground state of a spin glass on a strip") {
  Random random(2);
  for (const Weight size : {Weight{1}, Weight{1'000}, kMaxTotalWeight / 2'000}) {
    const Solved instance = strip(random, 8, 120, size);
    CHECK(search_until(instance.graph, instance.optimum, 200 * kMillisecond) == instance.optimum);
  }
}

TEST_CASE("the portfolio finds a planted cut among isolated vertices and small components") {
  Random random(3);
  for (const int edge_count : {1, 30, 1'000, 6'000}) {
    const Solved instance = planted(random, 2'000, edge_count, 1'000);
    CHECK(search_until(instance.graph, instance.optimum, 200 * kMillisecond) == instance.optimum);
  }
}

TEST_CASE("the portfolio takes graphs without edges and weights at the limit") {
  for (const Graph& graph :
       {Graph(), Graph(1, {}), Graph(200, {}), Graph(2, {{0, 1, kMaxTotalWeight}}),
        Graph(200, {{0, 1, -kMaxTotalWeight}}),
        Graph(200, {{0, 1, kMaxTotalWeight - 1}, {1, 2, 1}})}) {
    const BlockStructure block(graph, testing::kNoRows);
    Portfolio portfolio(block, 1);
    portfolio.improve(Sides(graph.vertex_count(), 1));
    CHECK(portfolio.run(5 * kMillisecond) >= 5 * kMillisecond);
    CHECK(portfolio.best_weight() == graph.positive_weight());
    CHECK(graph.cut_weight(portfolio.best()) == graph.positive_weight());
  }
}

TEST_CASE("the best cut is exact, never falls and repeats, however the search is interrupted") {
  Random random(4);
  for (int trial = 0; trial < 40; ++trial) {
    const Graph graph = trial % 2 == 0 ? varied_graph(random, 2 + random.below(90))
                                       : random_graph(random, 300, 0.02, -9, 9);
    const BlockStructure block(graph, testing::kNoRows);
    Portfolio portfolio(block, trial), twin(block, trial);
    for (int call = 0; call < 60; ++call) {
      Weight floor = portfolio.best_weight();
      if (random.below(4) == 0) {
        const Sides start = random_sides(graph.vertex_count(), random);
        floor = std::max(floor, graph.cut_weight(start));
        REQUIRE(portfolio.improve(start) == twin.improve(start));
      } else {
        const Work budget = Work{1} << random.below(19);
        REQUIRE(portfolio.run(budget) == twin.run(budget));
      }
      REQUIRE(portfolio.best_weight() >= floor);
      REQUIRE(portfolio.best_weight() == graph.cut_weight(portfolio.best()));
      REQUIRE(portfolio.best() == twin.best());
    }
  }
}

TEST_CASE("thousands of attempts on a tiny graph do not overflow their length") {
  const Graph triangle(3, {{0, 1, 1}, {1, 2, 2}, {0, 2, 3}});
  const BlockStructure block(triangle, testing::kNoRows);
  Portfolio portfolio(block, 1);
  CHECK(portfolio.run(30 * kMillisecond) < 31 * kMillisecond);
  CHECK(portfolio.best_weight() == 5);
}

TEST_CASE("a moved portfolio carries on") {
  Random random(5);
  const Graph graph = random_graph(random, 200, 0.1, -9, 9);
  const BlockStructure block(graph, testing::kNoRows);
  Portfolio first(block, 1), twin(block, 1);
  first.run(30'000);
  twin.run(30'000);
  Portfolio second = std::move(first);
  CHECK(second.run(kMillisecond) == twin.run(kMillisecond));
  CHECK(second.best() == twin.best());
}

TEST_CASE("on a large graph no call goes far past its budget") {
  Random random(6);
  const Graph graph = strip(random, 3, GENERATE(15'000, 50'000), 100).graph;
  const BlockStructure block(graph, testing::kNoRows);
  Portfolio portfolio(block, 1);
  Work longest = portfolio.run(1'000);
  CHECK(portfolio.best_weight() > 0);
  for (Work work = 0; work < 150 * kMillisecond;) {
    const Work slice = portfolio.run(20'000);
    longest = std::max(longest, slice);
    work += slice;
  }
  longest = std::max(longest, portfolio.improve(random_sides(graph.vertex_count(), random)));
  CHECK(longest < 3 * kMillisecond);
  CHECK(portfolio.best_weight() == graph.cut_weight(portfolio.best()));
}

}  // namespace
}  // namespace mcsolve
