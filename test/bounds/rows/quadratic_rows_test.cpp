#include <catch2/catch.hpp>
#include <optional>
#include <vector>

#include "graph/propagation.hpp"
#include "heuristics/cut.hpp"
#include "support/graphs.hpp"

namespace mcsolve {
namespace {

TEST_CASE("quadratic rows: contraction and propagation keep exactly the feasible cuts") {
  constexpr Vertex kSize = 7;
  Random random(1);
  int fixings = 0;
  int contradictions = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    CAPTURE(trial);
    Rows rows{random.below(kSize), {}};
    QuadraticRow& row = rows.quadratic.emplace_back();
    const Graph pairs = testing::random_graph(random, kSize, 0.4, -9, 9);
    for (const auto& [u, v, a] : pairs.edges()) row.terms.push_back({u, v, a});
    row.upper = pairs.cut_weight(random_sides(kSize, random));
    row.lower = random.coin() ? row.min_activity() : row.upper - random.below(3);
    std::vector<Decision> decisions;
    for (int left = random.below(8); left > 0; --left)
      decisions.push_back({random.below(kSize), random.below(kSize), random.coin()});
    const Contraction contraction(kSize, decisions);

    const Rows contracted = contract(rows, contraction);
    const auto implied = Propagator(rows).propagate(contraction);
    contradictions += !implied;
    fixings += implied && !implied->empty();
    for (unsigned bits = 0; bits < 1U << contraction.class_count(); ++bits) {
      Sides class_sides(contraction.class_count());
      for (Vertex c = 0; c < contraction.class_count(); ++c) class_sides[c] = bits >> c & 1;
      const Sides sides = contraction.expand(class_sides);
      const Weight activity = pairs.cut_weight(sides);
      const bool holds = row.lower <= activity && activity <= row.upper;
      const auto obeys = [&](const Decision& decision) { return decision.holds_in(sides); };
      if (rows.hold_in(sides) != holds || contracted.hold_in(class_sides) != holds) FAIL();
      if (holds && !(implied && std::ranges::all_of(*implied, obeys))) FAIL();
      if (contraction.class_count() == 1) REQUIRE(implied.has_value() == holds);
    }
  }
  CHECK(fixings > 100);
  CHECK(contradictions > 100);
}

// 2·(x₁·x₂ + x₂·x₃ + x₄) ≤ 0. With each y taken by itself, it would imply nothing.
TEST_CASE("quadratic rows: a sum of products is propagated as such") {
  Rows rows;
  rows.quadratic = {{{{0, 1, 1}, {0, 2, 2}, {0, 3, 1}, {0, 4, 2}, {1, 2, -1}, {2, 3, -1}}, -2, 0}};
  CHECK(Propagator(rows).propagate(Contraction(5, {})) == std::vector<Decision>{{0, 4, false}});
}

TEST_CASE("propagation ends when the meter stops it, with true decisions") {
  // x₁ = 1, and x_v ≤ x_(v+1), in an order that lets a sweep advance by only a step or two.
  constexpr Vertex kSize = 20'000;
  Rows rows{0, {{{{1, 1}}, 1, 1}}};
  for (Vertex v = 1; v + 1 < kSize; ++v) rows.list.push_back({{{v, 1}, {v + 1, -1}}, -1, 0});
  Random random(2);
  for (std::size_t r = 1; r < rows.list.size(); ++r)
    std::swap(rows.list[r], rows.list[random.below(r + 1)]);
  WorkMeter meter([](Work) { return false; });
  const auto implied = Propagator(rows).propagate(Contraction(kSize, {}), meter).value();
  CHECK(meter.total() < 2 * WorkMeter::kBatch);
  CHECK(!implied.empty());
  CHECK(std::ranges::all_of(implied, &Decision::opposite));
}

}  // namespace
}  // namespace mcsolve
