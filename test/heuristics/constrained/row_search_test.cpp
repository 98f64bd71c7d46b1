#include <catch2/catch.hpp>

#include "heuristics/constrained/models.hpp"
#include "heuristics/solved.hpp"

namespace mcsolve {
namespace {

using namespace testing;

// Most of them hold at the hidden cut. Some have coefficients 100 bits apart.
Row random_row(Random& random, const Sides& hidden, Vertex reference) {
  const int style = random.below(4);
  Row row;
  RowValue activity = random.below(8) == 0;
  for (Vertex v = 0; v < std::ssize(hidden); ++v) {
    if (v == reference || random.coin()) continue;
    RowValue a = style < 2 ? 1 : random.between(1, 9);
    if (style == 3 && random.coin()) a <<= 100;
    if (style > 0 && random.coin()) a = -a;
    row.terms.push_back({v, a});
    if (hidden[v] != hidden[reference]) activity += a;
  }
  row.lower = random.below(3) == 0 ? std::min(activity, row.min_activity()) : activity;
  row.upper = activity + random.below(2) * random.below(4);
  return row;
}

Rows random_rows(Random& random, Vertex count) {
  const Sides hidden = random_sides(count, random);
  Rows rows{random.below(count), {}};
  for (int left = 1 + random.below(4); left > 0; --left) {
    rows.list.push_back(random_row(random, hidden, rows.reference));
  }
  return rows;
}

// Replaces x_v by 1 − x_v for about half of the vertices. Returns what that takes from every cut.
Weight complement_some(Graph& graph, Rows& rows, Random& random) {
  Sides is_complemented = random_sides(graph.vertex_count(), random);
  is_complemented[rows.reference] = false;
  const Weight loss = graph.cut_weight(is_complemented);
  std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
  for (auto& [u, v, weight] : edges) weight *= is_complemented[u] == is_complemented[v] ? 1 : -1;
  graph = Graph(graph.vertex_count(), std::move(edges));
  for (Row& row : rows.list) {
    for (auto& [v, a] : row.terms) {
      if (!is_complemented[v]) continue;
      row.lower -= a;
      row.upper -= a;
      a = -a;
    }
  }
  return loss;
}

TEST_CASE("with mixed rows the portfolio finds the optimum, or no cut where there is none") {
  Random random(1);
  int infeasible = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const Graph graph = varied_graph(random, 1 + random.below(11));
    const Rows rows = random_rows(random, graph.vertex_count());
    const std::optional<Weight> optimum = best_feasible_weight(graph, rows);
    infeasible += !optimum;
    CAPTURE(trial);
    REQUIRE(search_until(graph, rows, optimum.value_or(0), (optimum ? 20 : 1) * kMillisecond) ==
            optimum);
  }
  CHECK(infeasible > 10);
}

TEST_CASE("with quadratic rows the portfolio finds the optimum") {
  Random random(7);
  int binding = 0;
  for (int trial = 0; trial < 200; ++trial) {
    const Graph graph = random_graph(random, 10, 0.6, -20, 20);
    Rows rows = trial % 3 == 0 ? permutation_rows(3) : random_rows(random, 10);
    if (trial % 3 == 1) rows.list.clear();
    const std::optional<Weight> without = best_feasible_weight(graph, rows);
    for (int left = 1 + random.below(2); left > 0; --left) {
      QuadraticRow& row = rows.quadratic.emplace_back();
      const Graph pairs = random_graph(random, 10, 0.4, -9, 9);
      for (const auto& [u, v, a] : pairs.edges()) row.terms.push_back({u, v, a});
      row.upper = pairs.cut_weight(random_sides(10, random));
      row.lower = random.coin() ? row.min_activity() : row.upper - 8;
    }
    const std::optional<Weight> optimum = best_feasible_weight(graph, rows);
    binding += optimum && optimum < without;
    CAPTURE(trial);
    REQUIRE(search_until(graph, rows, optimum.value_or(0), (optimum ? 40 : 1) * kMillisecond) ==
            optimum);
  }
  CHECK(binding > 50);
}

TEST_CASE("with every technique switched off, the portfolio keeps to its first repair") {
  Parameters off;
  for (const Parameter& share : heuristic_parameters()) off[std::string(share.name)] = 0;
  Random random(8);
  const Graph graph = random_graph(random, 600, 0.02, -50, 50);
  const Rows rows{0, {cardinality_row(1, 1, 599, 200)}};
  const std::optional<Weight> repaired = search_until(graph, rows, kMaxTotalWeight, 0);
  CHECK(search_until(graph, rows, kMaxTotalWeight, 5 * kMillisecond, {}, off) == repaired);
  CHECK(search_until(graph, rows, kMaxTotalWeight, 5 * kMillisecond) > repaired);
}

TEST_CASE("the portfolio solves assignment problems, also in complemented variables") {
  constexpr int kSize = 7;
  Random random(2);
  for (int trial = 0; trial < 6; ++trial) {
    Graph graph = random_graph(random, 1 + kSize * kSize, 0.4, -50, 50);
    Rows rows = permutation_rows(kSize);
    Weight optimum = best_assignment(graph, kSize);
    if (trial % 2 == 1) optimum -= complement_some(graph, rows, random);

    const Assignment assignment = BlockStructure(graph, rows).assignment();
    CHECK(assignment.items.size() == kSize);
    CHECK(assignment.is_required == std::vector<std::uint8_t>(kSize, true));
    CHECK(search_until(graph, rows, optimum, 5 * kMillisecond) == optimum);
  }
}

TEST_CASE(
    "the portfolio solves assignments with spare places, free vertices and a side constraint") {
  Random random(3);
  for (int trial = 0; trial < 30; ++trial) {
    const Graph graph = random_graph(random, 15, 0.6, -50, 50);
    Rows rows;
    for (int item = 0; item < 3; ++item)
      rows.list.push_back(cardinality_row(1 + 4 * item, 1, 4, 1));
    for (int place = 0; place < 4; ++place) {
      rows.list.push_back(cardinality_row(1 + place, 4, 3, 1));
      rows.list.back().lower = random.below(4) == 0;
    }
    Row budget{{}, 0, 14};
    for (Vertex v = 1; v < 15; ++v) budget.terms.push_back({v, random.between(1, 9)});
    if (trial % 2 == 1) rows.list.push_back(budget);
    const std::optional<Weight> optimum = best_feasible_weight(graph, rows);
    REQUIRE(search_until(graph, rows, optimum.value_or(0), 5 * kMillisecond) == optimum);
  }
}

TEST_CASE("the portfolio solves a linear ordering") {
  constexpr int kSize = 7;
  // x is 1 if i comes before j.
  const auto vertex = [](int i, int j) { return 1 + j * (j - 1) / 2 + i; };
  Rows rows;
  for (int k = 0; k < kSize; ++k) {
    for (int j = 0; j < k; ++j) {
      for (int i = 0; i < j; ++i) {
        rows.list.push_back({{{vertex(i, j), 1}, {vertex(i, k), -1}, {vertex(j, k), 1}}, 0, 1});
      }
    }
  }
  Random random(4);
  const Graph graph = random_graph(random, vertex(0, kSize), 0.5, -9, 9);
  const Weight optimum = best_permutation(graph, kSize, [&](const std::vector<int>& places) {
    Sides sides(graph.vertex_count());
    for (int j = 0; j < kSize; ++j) {
      for (int i = 0; i < j; ++i) sides[vertex(i, j)] = places[i] < places[j];
    }
    return sides;
  });
  CHECK(search_until(graph, rows, optimum, 5 * kMillisecond) == optimum);
}

// A grid of unit edges to be cut as little as possible, with a reference after its vertices.
Graph grid(int width, int length) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < width * length; ++v) {
    if (v % width > 0) edges.push_back({v - 1, v, -1});
    if (v >= width) edges.push_back({v - width, v, -1});
  }
  return {width * length + 1, std::move(edges)};
}

TEST_CASE("the minimum bisection of a long grid goes straight across") {
  const int length = GENERATE(40, 600);
  const Vertex count = 8 * length;
  const Rows rows{count, {cardinality_row(0, 1, count, count / 2)}};
  CHECK(search_until(grid(8, length), rows, -8, 300 * kMillisecond) == -8);
}

TEST_CASE("a row that barely binds does not keep the portfolio from a ground state") {
  Random random(5);
  const Solved instance = strip(random, 8, 120, 1'000);
  Row row = cardinality_row(1, 1, 900, 1);
  row.upper = 900;
  CHECK(search_until(instance.graph, {0, {row}}, instance.optimum, 400 * kMillisecond) ==
        instance.optimum);
}

TEST_CASE("on a large graph with rows the first call finds a cut, and no call runs long") {
  const Graph graph = grid(150, 200);
  Rows rows{30'000, {}};
  if (GENERATE(false, true)) {
    rows.list = {cardinality_row(0, 1, 30'000, 15'000), cardinality_row(0, 7, 4'000, 1'000)};
  } else {
    for (Vertex v = 0; v < 30'000; v += 3) rows.list.push_back(cardinality_row(v, 1, 3, 1));
  }
  const BlockStructure block(graph, rows);
  Portfolio portfolio(block, 1);
  portfolio.run(0);
  CHECK(portfolio.improve(Sides(graph.vertex_count()), [](Work) { return false; }) <
        2 * kMillisecond);
  CHECK(portfolio.improve(Sides(graph.vertex_count())) < 40 * kMillisecond);
  REQUIRE(portfolio.has_cut());
  Work longest = 0;
  for (Work work = 0; work < 60 * kMillisecond;) {
    const Work slice = portfolio.run(20'000);
    longest = std::max(longest, slice);
    work += slice;
  }
  CHECK(longest < 6 * kMillisecond);
  CHECK(rows.hold_in(portfolio.best()));
}

TEST_CASE("with rows the best cut is exact, never falls and repeats, however it is interrupted") {
  Random random(6);
  for (int trial = 0; trial < 30; ++trial) {
    const Graph graph = trial % 2 == 0 ? varied_graph(random, 2 + random.below(60))
                                       : random_graph(random, 200, 0.02, -9, 9);
    const Rows rows = random_rows(random, graph.vertex_count());
    const BlockStructure block(graph, rows);
    Portfolio portfolio(block, trial), twin(block, trial);
    std::optional<Weight> floor;
    for (int call = 0; call < 30; ++call) {
      if (random.below(4) == 0) {
        const Sides start = random_sides(graph.vertex_count(), random);
        if (rows.hold_in(start)) floor = std::max(floor, std::optional(graph.cut_weight(start)));
        REQUIRE(portfolio.improve(start) == twin.improve(start));
      } else {
        const Work budget = Work{1} << random.below(20);
        const Work work = portfolio.run(budget);
        REQUIRE(work >= budget);
        REQUIRE(work == twin.run(budget));
      }
      if (!floor && !portfolio.has_cut()) continue;
      REQUIRE(portfolio.has_cut());
      REQUIRE(portfolio.best_weight() >= floor);
      floor = portfolio.best_weight();
      REQUIRE(floor == graph.cut_weight(portfolio.best()));
      REQUIRE(rows.hold_in(portfolio.best()));
      REQUIRE(portfolio.best() == twin.best());
    }
  }
}

}  // namespace
}  // namespace mcsolve
