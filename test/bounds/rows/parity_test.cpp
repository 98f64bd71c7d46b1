#include <catch2/catch.hpp>

#include "graph/rows_parity.hpp"
#include "heuristics/cut.hpp"

namespace mcsolve {
namespace {

// x₁ + x₂ + x₃ + x₄ + 2·x₅ = 3 and 2·(x₁ − x₂ + x₃ + x₆ + 4·x₇) = 4, so x₄ + x₆ is odd.
TEST_CASE("parity: the lowest bits of two slacks are tied") {
  const Rows rows{0,
                  {{{{1, 1}, {2, 1}, {3, 1}, {4, 1}, {5, 2}}, 3, 3},
                   {{{1, 2}, {2, -2}, {3, 2}, {6, 2}, {7, 8}}, 4, 4}}};
  WorkMeter meter;
  CHECK(decisions_by_parity(rows, meter) == std::vector<Decision>{{4, 6, true}});
}

TEST_CASE("parity: every feasible cut obeys its decisions") {
  constexpr Vertex kSize = 8;
  Random random(1);
  int decided = 0;
  for (int trial = 0; trial < 300; ++trial) {
    Sides hidden = random_sides(kSize, random);
    hidden[0] = 0;
    Rows rows;
    for (int left = 1 + random.below(4); left > 0; --left) {
      Row& row = rows.list.emplace_back();
      for (Vertex v = 1; v < kSize; ++v) row.terms.push_back({v, random.between(-3, 3)});
      for (const auto& [v, a] : row.terms) row.lower += a * hidden[v];
      row.upper = row.lower + (random.below(5) == 0);
      simplify(row);
    }
    WorkMeter meter;
    const std::vector<Decision> decisions = decisions_by_parity(rows, meter);
    decided += !decisions.empty();
    for (unsigned bits = 0; bits < 1U << kSize; bits += 2) {
      Sides sides(kSize);
      for (Vertex v = 0; v < kSize; ++v) sides[v] = bits >> v & 1;
      if (!rows.hold_in(sides)) continue;
      for (const Decision& decision : decisions) REQUIRE(decision.holds_in(sides));
    }
  }
  CHECK(decided > 100);
}

}  // namespace
}  // namespace mcsolve
