#include "bounds/t/oracle.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <limits>
#include <numeric>
#include <vector>

#include "base/random.hpp"
#include "support/graphs.hpp"

namespace mcsolve {
namespace {

// Θ as the paper writes it, from the coefficients c = −w, and with no use of build_row.
double theta(const Graph& graph, const std::vector<int>& order, unsigned n1,
             const std::vector<double>& x) {
  double sum = 0;
  for (auto later = order.begin(); later != order.end(); ++later) {
    const int i = *later;
    for (const auto& [j, edge, weight] : graph.arcs(i)) {
      if (std::find(order.begin(), later, j) == later) continue;
      const auto c = static_cast<double>(-weight);
      const double alpha = -std::min(c, 0.0);
      const double beta = 2 * std::max(c, 0.0);
      sum += (n1 >> j & 1) ? alpha * ((1 - x[i]) + (1 - x[j])) + beta * x[i]
                           : alpha * (x[i] + x[j]) + beta * x[j];
    }
  }
  return sum;
}

template <typename Visit>
void for_each_ranking(int n, Visit visit) {
  std::vector<int> order(n);
  std::iota(order.begin(), order.end(), 0);
  do {
    for (unsigned n1 = 0; n1 < 1U << n; ++n1) visit(order, n1);
  } while (std::next_permutation(order.begin(), order.end()));
}

// Half of the points lie on a coarse grid, for ties and for the values 0, ½ and 1.
std::vector<double> random_point(Random& random, int n) {
  const bool on_grid = random.coin();
  std::vector<double> x(n);
  for (double& value : x) value = on_grid ? random.below(5) / 4.0 : random.uniform();
  return x;
}

TEST_CASE("oracle: a row worked by hand") {
  const Graph graph(3, {{0, 1, 5}, {0, 2, -3}, {1, 2, 2}});
  SortingOracle oracle;
  const TRow& row = oracle.separate(graph.edges(), std::vector{0.4, 0.9, 0.2});
  // 5·(x̄0 + x̄1) + 2·(x̄1 + x̄2) + 6·x2
  CHECK(std::ranges::equal(oracle.order(), std::vector{1, 2, 0}));
  CHECK(row.constant == 14);
  CHECK(row.coefficients == std::vector<Weight>{-5, -7, 4});
}

TEST_CASE("oracle: its row is the most violated of all 2^n n! rows") {
  Random random(1);
  SortingOracle oracle;
  for (int trial = 0; trial < 100; ++trial) {
    const int n = 1 + trial % 5;
    const Graph graph = testing::random_graph(random, n, 0.8, -9, 9);
    const std::vector<double> x = random_point(random, n);
    double least = std::numeric_limits<double>::infinity();
    for_each_ranking(n, [&](const std::vector<int>& order, unsigned n1) {
      least = std::min(least, theta(graph, order, n1, x));
    });
    REQUIRE(oracle.separate(graph.edges(), x).at(x) == Approx(least).margin(1e-9));
  }
}

TEST_CASE("oracle: every ranking gives the paper's row") {
  Random random(2);
  const int n = 4;
  const Graph graph = testing::random_graph(random, n, 1, -9, 9);
  for_each_ranking(n, [&](const std::vector<int>& order, unsigned n1) {
    std::vector<Position> ranking(n);
    for (int rank = 0; rank < n; ++rank)
      ranking[order[rank]] = {rank, (n1 >> order[rank] & 1) != 0};
    TRow row;
    build_row(graph.edges(), ranking, row);
    const std::vector<double> x = random_point(random, n);
    REQUIRE(row.at(x) == Approx(theta(graph, order, n1, x)).margin(1e-9));
  });
}

TEST_CASE("oracle: a row holds at every cut and is tight at its own") {
  Random random(3);
  SortingOracle oracle;
  const int n = 6;
  for (int trial = 0; trial < 200; ++trial) {
    const Graph graph = testing::varied_graph(random, n);
    const unsigned own = random.below(1U << n);
    std::vector<double> x(n);
    for (int i = 0; i < n; ++i) x[i] = own >> i & 1;
    const TRow& row = oracle.separate(graph.edges(), x);
    for (unsigned cut = 0; cut < 1U << n; ++cut) {
      Sides sides(n);
      for (int i = 0; i < n; ++i) sides[i] = cut >> i & 1;
      __int128_t slack = static_cast<__int128_t>(row.constant) - graph.cut_weight(sides);
      for (int i = 0; i < n; ++i) slack += sides[i] * row.coefficients[i];
      for (const auto& [u, v, w] : graph.edges()) slack += w < 0 ? w * (sides[u] + sides[v]) : 0;
      REQUIRE((cut == own ? slack == 0 : slack >= 0));
    }
  }
}

}  // namespace
}  // namespace mcsolve
