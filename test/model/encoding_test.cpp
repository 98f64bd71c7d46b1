#include "model/encoding.hpp"

#include <catch2/catch.hpp>
#include <cmath>

#include "base/random.hpp"
#include "mcsolve/error.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"

namespace mcsolve {
namespace {

template <typename Draw>
Problem dense_problem(Random& random, int n, Draw draw) {
  Problem problem(static_cast<Kind>(random.below(3)), static_cast<Sense>(random.below(2)), n);
  const bool has_fields = problem.kind() != Kind::kMaxCut && random.coin();
  for (int i = 0; i < n; ++i) {
    if (has_fields) problem.add_linear(i, draw());
    for (int j = 0; j < n; ++j) {
      if (random.coin()) problem.add_quadratic(i, j, draw());
    }
  }
  problem.add_constant(draw());
  return problem;
}

Sides sides_from_bits(unsigned bits, Vertex count) {
  Sides sides(count);
  for (Vertex v = 0; v < count; ++v) sides[v] = bits >> v & 1;
  return sides;
}

Problem path(std::initializer_list<Decimal> weights) {
  Problem problem(Kind::kMaxCut, Sense::kMaximize, static_cast<int>(weights.size()) + 1);
  int v = 0;
  for (const Decimal& weight : weights) problem.add_quadratic(v, v + 1, weight), ++v;
  return problem;
}

TEST_CASE("problem: each kind evaluates as defined") {
  const auto make = [](Kind kind) {
    Problem problem(kind, Sense::kMinimize, {"a", "b"});
    problem.add_quadratic(0, 1, 1);
    problem.add_quadratic(1, 1, 10);
    if (kind != Kind::kMaxCut) problem.add_linear(0, 100);
    problem.add_constant(0.5);
    return problem;
  };
  CHECK(make(Kind::kMaxCut).evaluate(Solution{0, 1}) == 1.5);
  CHECK(make(Kind::kMaxCut).evaluate(Solution{1, 1}) == 0.5);
  CHECK(make(Kind::kQubo).evaluate(Solution{0, 1}) == 10.5);
  CHECK(make(Kind::kQubo).evaluate(Solution{1, 1}) == 111.5);
  CHECK(make(Kind::kIsing).evaluate(Solution{-1, 1}) == -90.5);
  CHECK(make(Kind::kIsing).evaluate(Solution{-1, -1}) == -88.5);
}

TEST_CASE("problem: senseless arguments are refused") {
  Problem cut(Kind::kMaxCut, Sense::kMaximize, 2);
  CHECK_THROWS_AS(cut.add_quadratic(0, 2, 1), std::invalid_argument);
  CHECK_THROWS_AS(cut.add_quadratic(-1, -1, 1), std::invalid_argument);
  CHECK_THROWS_AS(cut.name(2), std::invalid_argument);
  CHECK_THROWS_AS(Problem(Kind::kQubo, Sense::kMinimize, {"a", "b", "a"}), std::invalid_argument);
  CHECK_THROWS_AS(cut.add_linear(0, 1), std::invalid_argument);
  CHECK_THROWS_AS(cut.evaluate(Solution{0}), std::invalid_argument);
  CHECK_THROWS_AS(cut.evaluate(Solution{1, -1}), std::invalid_argument);
  CHECK_THROWS_AS(Problem(Kind::kIsing, Sense::kMinimize, 1).evaluate(Solution{0}),
                  std::invalid_argument);
}

TEST_CASE("encoding: every cut has its solution's value, and the heavier is the better") {
  Random random(1);
  for (int round = 0; round < 400; ++round) {
    const Problem problem = dense_problem(random, random.below(6), [&] {
      return Decimal(random.between(-30, 30), random.below(5) - 3);
    });
    const Encoding encoding(problem);
    const Graph& graph = encoding.graph();
    REQUIRE_FALSE(encoding.is_rounded());
    REQUIRE((encoding.bound(1) > encoding.bound(0)) == (problem.sense() == Sense::kMaximize));
    for (unsigned bits = 0; bits < 1U << graph.vertex_count(); ++bits) {
      const Sides sides = sides_from_bits(bits, graph.vertex_count());
      const Solution solution = encoding.solution(sides);
      const Weight weight = graph.cut_weight(sides);
      REQUIRE(encoding.bound(weight) == problem.evaluate(solution));
      REQUIRE(encoding.solution(encoding.sides(solution)) == solution);
      REQUIRE(encoding.approximate(static_cast<double>(weight)) ==
              Approx(problem.evaluate(solution).to_double()).margin(1e-9));
    }
  }
}

TEST_CASE("encoding: rounded weights give a valid bound, within a tolerance under 1e-9") {
  Random random(2);
  int rounded = 0;
  for (int round = 0; round < 150; ++round) {
    const Problem problem = dense_problem(
        random, 5, [&] { return Decimal(std::ldexp(random.uniform() - 0.5, -random.below(30))); });
    const Encoding encoding(problem);
    if (!encoding.is_rounded()) continue;
    ++rounded;
    Decimal total;
    for (const Term& term : problem.terms()) total += abs(term.coefficient);
    REQUIRE(encoding.rounding_error() <= total * Decimal(1, -9));
    const Graph& graph = encoding.graph();
    REQUIRE(graph.absolute_weight() < 1.001e12);
    for (unsigned bits = 0; bits < 1U << graph.vertex_count(); ++bits) {
      const Sides sides = sides_from_bits(bits, graph.vertex_count());
      const Decimal excess =
          (encoding.bound(graph.cut_weight(sides)) - problem.evaluate(encoding.solution(sides))) *
          (problem.sense() == Sense::kMaximize ? 1 : -1);
      REQUIRE(excess >= 0);
      REQUIRE(excess <= encoding.rounding_error());
    }
  }
  CHECK(rounded > 100);
}

TEST_CASE("encoding: rounding against a solution bounds every other, and is exact at that one") {
  Random random(3);
  for (int round = 0; round < 200; ++round) {
    const Problem problem = testing::random_model(random, 6, testing::Coefficients::kWideDoubles);
    const std::vector<ListedSolution> all = testing::enumerate_solutions(problem);
    const ListedSolution& chosen = all[round % 2 == 0 ? 0 : random.below(all.size())];
    const Encoding encoding(problem,
                            {random.coin() ? Grid::kCoarse : Grid::kFine, chosen.solution});
    const auto bound_at = [&](const ListedSolution& each) {
      return encoding.bound(encoding.graph().cut_weight(encoding.sides(each.solution)));
    };
    REQUIRE(bound_at(chosen) == chosen.value);
    for (const ListedSolution& each : all)
      REQUIRE((bound_at(each) - each.value) * encoding.unit() >= 0);
  }
}

TEST_CASE("encoding: a constraint with too many digits is refused by name") {
  Problem problem = path({1, 1});
  problem.add_constraint({{{0, 1e20}, {1, 1e-20}}, {}, 1, "budget"});
  CHECK_THROWS_WITH(Encoding(problem), Catch::Contains("budget") && Catch::Contains("36 digits"));
}

TEST_CASE("encoding: a large round weight does not coarsen the grid of the small ones") {
  const Encoding encoding(path({-6'000'000, 0.7777777777777777, 0.1111111111111111}));
  CHECK(encoding.rounding_error() < 1e-5);
}

TEST_CASE("encoding: a relaxation's bound covers what rounding took from the weights") {
  const Problem problem = path({-6'000'000, 0.4444444444444444, 0.1111111111111111});
  const Encoding encoding(problem);
  const auto best = static_cast<double>(encoding.graph().positive_weight());
  REQUIRE(encoding.approximate(best) < 0.555555555555);
  CHECK(encoding.approximate_bound(Decimal(best)) == Approx(0.5555555555555555).epsilon(1e-14));
}

TEST_CASE("encoding: the common divisor is divided out, also one that repeats make") {
  CHECK(Encoding(path({Decimal(6, 30), Decimal(-9, 30)})).graph().absolute_weight() == 5);
  Problem twice = path({1, 4});
  twice.add_quadratic(1, 0, 1);
  CHECK(Encoding(twice).graph().absolute_weight() == 3);
  CHECK(Encoding(twice).bound(3) == 6);
}

TEST_CASE("encoding: a reference vertex is added only where it has an edge") {
  Problem cut_as_qubo(Kind::kQubo, Sense::kMaximize, 2);
  cut_as_qubo.add_linear(0, 1);
  cut_as_qubo.add_linear(1, 1);
  cut_as_qubo.add_quadratic(0, 1, -2);
  CHECK_FALSE(Encoding(cut_as_qubo).reference_vertex());
  cut_as_qubo.add_linear(1, 1);
  CHECK(Encoding(cut_as_qubo).reference_vertex() == 2);
}

TEST_CASE("encoding: integers are exact up to the limit, and rounded past it") {
  const Encoding largest(path({kMaxTotalWeight - 1, -1}));
  CHECK(largest.bound(testing::enumerate_cuts(largest.graph()).weight) == kMaxTotalWeight - 1);
  CHECK(!largest.is_rounded());
  CHECK(Encoding(path({kMaxTotalWeight, -1})).is_rounded());
  CHECK(Encoding(path({Decimal(1, 30), 1})).is_rounded());

  Problem cancelling = path({Decimal(1, 30), 1});
  cancelling.add_quadratic(1, 0, Decimal(-1, 30));
  CHECK(Encoding(cancelling).graph().absolute_weight() == 1);
}

}  // namespace
}  // namespace mcsolve
