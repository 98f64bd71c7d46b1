// The safe bound must hold for any multipliers, so these tests give it arbitrary ones.
#include "bounds/t/mccormick.hpp"

#include <array>
#include <catch2/catch.hpp>
#include <limits>
#include <vector>

#include "bounds/t/checked_node.hpp"
#include "bounds/t/persistency.hpp"
#include "support/graphs.hpp"

namespace mcsolve {
namespace {

std::vector<double> wild_multipliers(Random& random, std::size_t size) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  constexpr std::array kOdd{0.0, 1.0,       -3.0,
                            7.0, kInfinity, std::numeric_limits<double>::quiet_NaN()};
  std::vector<double> multipliers(size);
  for (double& lambda : multipliers)
    lambda = random.coin() ? random.uniform() : kOdd[random.below(kOdd.size())];
  return multipliers;
}

Subproblem root_of(const Graph& graph) {
  PartialCut cut(graph, 0);
  Subproblem root;
  root.assign(cut);
  return root;
}

TEST_CASE("McCormick: a bound worked by hand") {
  // λ = 1 gives 4·x₁ + x₂ + 2·(x₁ + x₂), and λ = 0 gives 4 + 2·x₁ − x₂.
  const Subproblem root = root_of(Graph(3, {{0, 1, 4}, {0, 2, 1}, {1, 2, 2}}));
  McCormickBound bound;
  bound.assign(root, std::vector{1.0});
  CHECK(bound.bound() == 9);
  bound.assign(root, std::vector{0.0});
  CHECK(bound.bound() == 6);
  CHECK(bound.can_fix(0, 5));
  CHECK_FALSE(bound.can_fix(0, 4));
  CHECK_FALSE(bound.can_fix(1, 5));
}

TEST_CASE("McCormick: any multipliers give a bound, and only true persistency") {
  Random random(1);
  int persistent_sets = 0;
  for (int trial = 0; trial < 3000; ++trial) {
    CAPTURE(trial);
    const Graph graph = testing::varied_graph(random, 2 + trial % 7);
    const Weight optimum = testing::enumerate_cuts(graph).weight;
    const Subproblem root = root_of(graph);
    McCormickBound bound;
    bound.assign(root, wild_multipliers(random, root.edges.size()));
    REQUIRE(bound.bound() >= optimum);
    testing::CheckedNode node(graph, {}, 0);
    node.prove(bound.bound(), bound.proof(root));
    REQUIRE_THROWS(node.prove(bound.bound() - 1, bound.proof(root)));

    std::vector<double> x(root.size());
    for (double& value : x) value = random.uniform();
    HalfIntegralPoint point;
    point.move_to_nearest(root, x);
    PersistencyTest persistency;
    const std::span<const Decision> fixed =
        persistency.find(root, point, bound.exact_multipliers());
    if (fixed.empty()) continue;
    node.fix(FixingReason::kPersistency, fixed, persistency.proof(root));
    const ContractedGraph rest = contract(graph, node.contraction());
    REQUIRE(rest.constant + testing::enumerate_cuts(rest.graph).weight == optimum);
    persistent_sets += node.persistent_sets;
  }
  CHECK(persistent_sets > 10);
}

TEST_CASE("McCormick: a tiny weight beside huge ones still decides persistency") {
  constexpr Weight kHuge = Weight{1} << 59;
  // Vertices 1 and 2 move as one. Together they gain `field` by leaving the anchor's side.
  for (const Weight field : {0, 1}) {
    const Subproblem root =
        root_of(Graph(3, {{0, 1, kHuge + field}, {0, 2, -kHuge}, {1, 2, -2 * kHuge}}));
    McCormickBound bound;
    bound.assign(root, std::vector{0.25});
    HalfIntegralPoint point;
    point.move_to_nearest(root, std::vector{0.0, 0.0});
    CHECK(PersistencyTest().find(root, point, bound.exact_multipliers()).size() ==
          (field == 0 ? 2 : 0));
  }
}

}  // namespace
}  // namespace mcsolve
