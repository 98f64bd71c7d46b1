#include "../../tools/mccheck/implications.hpp"

#include <catch2/catch.hpp>

#include "mccheck/certified.hpp"
#include "support/solving.hpp"

namespace mcsolve {
namespace {

// x₁ + x₂ + x₃ + x₄ + 2·x₅ = 3 and 2·(x₁ + x₂ + x₃ + x₆ + 2·x₇) = 6, so x₄ = x₆.
TEST_CASE("mccheck: parity implies a merge, and only that one") {
  mccheck::Rows rows{0, {{}, {}}};
  for (const int v : {1, 2, 3, 4, 5, 5}) rows.list[0].add(v, 1);
  for (const int v : {1, 2, 3, 6, 7, 7}) rows.list[1].add(v, 2);
  rows.list[0].add_constant(-3);
  rows.list[1].add_constant(-6);
  mccheck::Implications implied(rows, 8);
  for (int u = 0; u < 8; ++u) {
    for (int v = u; v < 8; ++v) {
      CHECK(implied.contains({u, v, false}) == (u == 4 && v == 6));
      CHECK(!implied.contains({u, v, true}));
    }
  }
  rows.list[1].below_upper.constant += 2;
  CHECK(!mccheck::Implications(rows, 8).contains({4, 6, false}));
}

TEST_CASE("mccheck: models with several equations are exact and certified") {
  Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    Problem problem(Kind::kQubo, Sense::kMaximize, 9);
    for (int j = 0; j < 9; ++j) {
      for (int i = 0; i < j; ++i) problem.add_quadratic(i, j, random.between(-9, 9));
    }
    const unsigned hidden = random.below(1 << 9);
    for (int left = 2 + random.below(3); left > 0; --left) {
      Constraint row;
      std::int64_t sum = random.below(10) == 0;
      for (int i = 0; i < 9; ++i) {
        const std::int64_t a = random.between(-3, 3);
        row.terms.push_back({i, a * left});
        sum += a * (hidden >> i & 1);
      }
      row.lower = row.upper = Decimal(sum * left);
      problem.add_constraint(row);
    }
    Options options = testing::tree_options(Bound::kCycle);
    options.presolve = true;
    testing::require_exact_and_certified(problem, options);
  }
}

}  // namespace
}  // namespace mcsolve
