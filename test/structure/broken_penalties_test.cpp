// The warning must be right whenever it speaks.
#include "observe/broken_penalties.hpp"

#include <algorithm>
#include <array>
#include <catch2/catch.hpp>

#include "model/encoding.hpp"
#include "presolve/presolve.hpp"
#include "search/solve.hpp"
#include "support/penalty_models.hpp"

namespace mcsolve::testing {
namespace {

// Presolve enumerates a graph of up to 16 vertices.
Solution small_optimum(const Problem& problem) {
  const Encoding encoding(problem);
  const Presolved presolved = presolve(encoding.graph(), {});
  if (!presolved.blocks().empty()) FAIL("presolve has left a block");
  return encoding.solution(presolved.lift({}));
}

std::string warning_of(const Problem& problem) {
  return broken_penalty_warning(problem, small_optimum(problem)).value_or("");
}

TEST_CASE("broken penalties: none in random graphs, QUBOs and Ising models of 7 to 12 variables") {
  constexpr std::array<std::pair<int, int>, 6> kRanges{
      {{1, 1}, {-1, 1}, {1, 2}, {1, 10}, {-9, 9}, {-100, 100}}};
  for (int seed = 0; seed < 10'000; ++seed) {
    Random random(seed);
    const auto kind = seed % 2 == 0 ? Kind::kMaxCut : static_cast<Kind>(random.below(3));
    const auto [least, most] = kRanges[random.below(kRanges.size())];
    const int size = 7 + random.below(6);
    const double density = 0.2 + 0.8 * random.uniform();
    Problem problem(kind, random.below(4) > 0 ? Sense::kMaximize : Sense::kMinimize, size);
    for (int u = 0; u < size; ++u) {
      if (kind != Kind::kMaxCut) problem.add_linear(u, random.between(-2 * most, 2 * most));
      for (int v = 0; v < u; ++v) {
        if (random.uniform() < density) problem.add_quadratic(u, v, random.between(least, most));
      }
    }
    const std::string warning = warning_of(problem);
    if (!warning.empty()) FAIL_CHECK("seed " << seed << ": " << warning);
  }
  SUCCEED();
}

TEST_CASE("broken penalties: none while the optimum keeps the planted rows") {
  int warned = 0;
  for (int seed = 0; seed < 1600; ++seed) {
    Random random(seed);
    const Decimal weight = std::array{1, 3, 6, 50}[random.below(4)];
    const auto family = static_cast<PenaltyFamily>(seed % kPenaltyFamilies);
    PenaltyModel model = penalty_model(random, family, 14, weight);
    // Some variables are rewarded so well that the rows may yield to them.
    for (int left = random.below(4); left > 0; --left)
      model.problem.add_linear(random.below(14), -weight * random.between(1, 25) * Decimal(1, -1));
    const Solution optimum = small_optimum(model.problem);
    const auto warning = broken_penalty_warning(model.problem, optimum);
    const auto holds = [&](const PlantedRow& row) { return row.holds(optimum); };
    if (!std::ranges::all_of(model.rows, holds)) {
      warned += warning ? 1 : 0;
    } else if (warning) {
      FAIL_CHECK("seed " << seed << ": " << *warning);
    }
  }
  CHECK(warned > 0);
}

TEST_CASE("broken penalties: none for a densest subgraph of the right size") {
  for (int seed = 0; seed < 500; ++seed) {
    Random random(seed);
    const int size = 10 + random.below(5);
    const int chosen = 3 + random.below(size - 5);
    PenaltyModel model{Problem(Kind::kQubo, Sense::kMinimize, size), {}};
    add_penalty(model, {std::vector<std::int64_t>(size, 1), chosen, chosen}, random.between(2, 12));
    const double density = 0.2 + 0.75 * random.uniform();
    const int heaviest = 1 + random.below(4);
    for (int u = 0; u < size; ++u) {
      for (int v = 0; v < u; ++v) {
        if (random.uniform() < density)
          model.problem.add_quadratic(u, v, -random.between(1, heaviest));
      }
    }
    const Solution optimum = small_optimum(model.problem);
    const auto warning = broken_penalty_warning(model.problem, optimum);
    if (warning && model.rows[0].holds(optimum)) FAIL_CHECK("seed " << seed << ": " << *warning);
  }
  SUCCEED();
}

Problem overfilled_knapsack() {
  PenaltyModel model{Problem(Kind::kQubo, Sense::kMinimize, {"tent", "stove", "s1", "s2", "s4"}),
                     {}};
  add_penalty(model, {{5, 3, 1, 2, 4}, 7, 7}, 10);
  model.problem.add_linear(0, -20);
  model.problem.add_linear(1, -15);
  return model.problem;
}

TEST_CASE("broken penalties: the warning reaches the other observers, in the user's terms") {
  struct Listener : SearchObserver {
    void on_warning(std::string_view message) override { heard = message; }
    std::string heard;
  } listener;
  const Problem problem = overfilled_knapsack();
  PenaltyWatch watch(problem, {&listener});
  CHECK(solve_observed(problem, {}, std::array<SearchObserver*, 1>{&watch}).value == -25);
  CHECK_THAT(
      listener.heard,
      Catch::Contains("5 tent + 3 stove + s1 + 2 s2 + 4 s4 is 8, where the penalty asks for 7"));
}

TEST_CASE("broken penalties: none in a model that states constraints") {
  Problem problem = overfilled_knapsack();
  problem.add_constraint({{{0, 1}, {1, 1}}, 1, {}});
  CHECK(!broken_penalty_warning(problem, Solution{1, 1, 0, 0, 0}));
}

TEST_CASE("broken penalties: conflicts between two teams, with a tie and without") {
  const int reward = GENERATE(10, 11);
  Problem problem(Kind::kQubo, Sense::kMaximize, 8);
  for (int u = 0; u < 8; u += 2) {
    for (int v = 1; v < 8; v += 2) problem.add_quadratic(u, v, -10);
  }
  for (const int captain : {0, 1}) problem.add_linear(captain, reward);
  const auto warning = broken_penalty_warning(problem, Solution{1, 1, 0, 0, 0, 0, 0, 0});
  REQUIRE(warning.has_value() == (reward == 11));
  if (warning) CHECK_THAT(*warning, Catch::Contains("x[1] + x[2] is 2"));
}

}  // namespace
}  // namespace mcsolve::testing
