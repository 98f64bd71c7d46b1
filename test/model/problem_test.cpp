#include "mcsolve/problem.hpp"

#include <catch2/catch.hpp>

#include "mcsolve/error.hpp"
#include "model/fractions.hpp"

using namespace mcsolve;

TEST_CASE("rounded fractions in a constraint are what their writer meant") {
  for (int q = 2; q <= 200; ++q) {
    Problem problem(Kind::kQubo, Sense::kMaximize, q);
    Constraint share{{}, 1, 1};
    for (int v = 0; v < q; ++v) share.terms.push_back({v, 1.0 / q});
    problem.add_constraint(share);
    const Decimal written = 1.0 / q;
    const bool is_long = written.magnitude() - written.exponent() >= 14;
    CHECK(problem.is_feasible(Solution(q, 1)) == (is_long || written * q == 1));
    share.is_exact = true;
    problem.add_constraint(share);
    CHECK(problem.is_feasible(Solution(q, 1)) == (written * q == 1));
  }
  CHECK(intended_fraction(0.1 + 0.2)->numerator == 0.3);
  CHECK(intended_fraction(-1.33333333333333)->numerator == -4);
  CHECK(intended_fraction(1.0 / 6)->denominator == 3);
  CHECK(!intended_fraction(0.33333333333333));
  CHECK(!intended_fraction(3.141592653589793));
  CHECK(!intended_fraction(1'000'000'000'000'000'001));
  CHECK(!intended_fraction(123456789012345.67));
}

TEST_CASE("products, integers and parts are evaluated") {
  Problem problem(Kind::kQubo, Sense::kMinimize, 3);
  problem.set_domain(0, {-2, 5});
  problem.add_quadratic(0, 0, 2);
  problem.add_product({{0, 1, 1}, 3, {2}});
  problem.add_product({{}, 7, {1, 2}});
  problem.add_constraint({.upper = 3, .products = {{{0, 1}, 1}}});
  CHECK(problem.evaluate(Solution{-2, 1, 0}) == 2);
  CHECK(problem.evaluate(Solution{4, 0, 0}) == 39);
  CHECK(problem.is_feasible(Solution{3, 1, 0}));
  CHECK(!problem.is_feasible(Solution{4, 1, 0}));
  CHECK_THROWS_AS(problem.evaluate(Solution{6, 0, 0}), std::invalid_argument);

  Problem graph(Kind::kMaxCut, Sense::kMaximize, 4);
  graph.add_quadratic(0, 1, 1);
  graph.add_quadratic(1, 2, 2);
  graph.set_parts(3);
  graph.require_balance();
  CHECK(graph.evaluate(Solution{2, 1, 1, 0}) == 1);
  CHECK(graph.is_feasible(Solution{2, 1, 1, 0}));
  CHECK(!graph.is_feasible(Solution{0, 1, 1, 0}));
}

TEST_CASE("a continuous variable takes the best value that the others leave it") {
  Problem problem(Kind::kQubo, Sense::kMinimize, 4);
  problem.set_domain(2, {0, {}, true});
  problem.set_domain(3, {{}, {}, true});
  problem.add_linear(3, 1);
  problem.add_constraint({{{0, 1}, {1, 1}, {2, 2}}, 1, 1});
  CHECK_THROWS_AS(problem.evaluate(Solution(4)), InputError);
  problem.add_constraint({{{3, 1}, {2, -3}}, 1});
  CHECK(problem.evaluate(Solution(4)) == 2.5);
  CHECK(problem.is_feasible(Solution{1, 0, 9, 9}));
  CHECK(!problem.is_feasible(Solution{1, 1, 0, 0}));
}
