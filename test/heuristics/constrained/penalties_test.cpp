#include <catch2/catch.hpp>

#include "heuristics/constrained/models.hpp"
#include "heuristics/constrained/slack_bits.hpp"

namespace mcsolve {
namespace {

using namespace testing;

struct PenaltyModel {
  Graph graph;
  BlockPenalties penalties;
  // What a cut that satisfies the rows weighs more than it did.
  Weight offset = 0;
};

// Subtracts weight·(Σ a·x − lower)·(Σ a·x − upper) for each row, product by product. The weight
// must be even, and vertex 0 the reference.
PenaltyModel with_penalties(const Graph& graph, const std::vector<Row>& rows, Weight weight) {
  PenaltyModel model;
  std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
  for (const Row& row : rows) {
    for (const auto& [u, a] : row.terms) {
      edges.push_back({0, u, static_cast<Weight>(weight * a * (row.lower + row.upper))});
      for (const auto& [v, b] : row.terms) {
        const auto half = static_cast<Weight>(weight / 2 * a * b);
        edges.insert(edges.end(), {{0, u, -half}, {0, v, -half}, {u, v, half}});
      }
    }
    model.offset += static_cast<Weight>(weight * row.lower * row.upper);
    model.penalties.equations.list.push_back(row);
    model.penalties.weights.push_back(weight);
  }
  model.graph = Graph(graph.vertex_count(), std::move(edges));
  return model;
}

TEST_CASE("the size of an assignment's penalty does not matter") {
  Random random(2);
  const Graph objective = random_graph(random, 50, 0.4, -50, 50);
  const Weight optimum = best_assignment(objective, 7);
  for (const Weight weight : {10'000LL, 100'000'000LL, 100'000'000'000'000LL}) {
    const auto [graph, penalties, offset] =
        with_penalties(objective, permutation_rows(7).list, weight);
    CHECK(search_until(graph, {}, optimum + offset, 5 * kMillisecond, penalties) ==
          optimum + offset);
  }
}

TEST_CASE("a knapsack with slack bits and a large penalty is solved") {
  constexpr int kItems = 40, kCapacity = 500;
  Random random(3);
  std::vector<Edge> profits;
  Row row{{}, kCapacity, kCapacity};
  std::vector<Weight> best_within(kCapacity + 1);
  for (Vertex v = 1; v <= kItems; ++v) {
    const Weight size = random.between(5, 60), profit = random.between(5, 60);
    profits.push_back({0, v, profit});
    row.terms.push_back({v, size});
    for (Weight room = kCapacity; room >= size; --room) {
      best_within[room] = std::max(best_within[room], best_within[room - size] + profit);
    }
  }
  for (int bit = 0; bit < 9; ++bit) row.terms.push_back({kItems + 1 + bit, 1 << bit});
  const auto [graph, penalties, offset] =
      with_penalties(Graph(kItems + 10, profits), {row}, 100'000'000);
  const Weight optimum = best_within[kCapacity] + offset;
  CHECK(search_until(graph, {}, optimum, 5 * kMillisecond, penalties) == optimum);
}

TEST_CASE("weak penalties and wrong hints do not hide the optimum") {
  Random random(4);
  for (int trial = 0; trial < 60; ++trial) {
    PenaltyModel model = with_penalties(random_graph(random, 10, 0.7, -20, 20),
                                        permutation_rows(3).list, 2 * random.between(1, 10));
    if (trial % 2 == 1) model.penalties.weights[0] = Weight{1} << trial;
    const Weight optimum = enumerate_cuts(model.graph).weight;
    REQUIRE(search_until(model.graph, {}, optimum, 5 * kMillisecond, model.penalties) == optimum);
  }
}

TEST_CASE("slack bits complete exactly the cuts that some setting of them would") {
  // Vertices 1 to 3 have edges. Of the others, 4 to 7 are slack bits, and 8 is too large for one.
  const Graph graph(9, {{1, 2, 1}, {2, 3, 1}});
  for (int lower = -12; lower < 45; ++lower) {
    const Row row{{{1, 7}, {2, -4}, {3, 11}, {4, 2}, {5, -1}, {6, -4}, {7, 3}, {8, 20}},
                  lower,
                  lower + (lower & 1)};
    const Rows original{0, {row}};
    Rows widened = original;
    const constrained::SlackBits slack_bits(graph, widened);
    REQUIRE(widened.list[0].terms.size() == 4);
    for (unsigned rest = 0; rest < 16; ++rest) {
      Sides sides(9);
      for (int k = 0; k < 4; ++k) sides[k < 3 ? 1 + k : 8] = rest >> k & 1;
      bool can_hold = false;
      for (unsigned bits = 0; bits < 16; ++bits) {
        for (int k = 0; k < 4; ++k) sides[4 + k] = bits >> k & 1;
        can_hold |= original.hold_in(sides);
      }
      REQUIRE(widened.hold_in(sides) == can_hold);
      slack_bits.complete(widened, sides);
      REQUIRE(original.hold_in(sides) == can_hold);
    }
  }
}

}  // namespace
}  // namespace mcsolve
