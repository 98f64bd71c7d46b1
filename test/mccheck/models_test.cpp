// Problems as users write them, against enumeration, and with their certificates.
#include <array>
#include <catch2/catch.hpp>

#include "mccheck/certified.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

TEST_CASE("models: weights with any number of digits get their exact optimum") {
  constexpr std::array kStyles{Coefficients::kWideDoubles, Coefficients::kWideDoubles,
                               Coefficients::kPenalties, Coefficients::kNearTies};
  for (int seed = 0; seed < 2000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = random_model(random, random.below(8), kStyles[seed % 4]);
    require_exact_and_certified(problem, varied_options(random));
  }
}

TEST_CASE("models: constraints hold in every mode, and infeasibility is proven") {
  int infeasible = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const auto style =
        static_cast<Coefficients>(random.below(seed % 4 == 0 ? kCoefficientStyles : 2));
    Problem problem = random_model(random, random.below(11), style);
    add_random_constraints(random, problem);
    infeasible += require_exact_and_certified(problem, varied_options(random)) ? 0 : 1;
  }
  CHECK(infeasible > 100);
  CHECK(infeasible < 1500);
}

// Once a node has contracted the heavy edges, its own weights leave room for far finer multipliers
// than the checker could multiply the whole graph by.
TEST_CASE("models: an SDP proof under constraints is certified beside weights of 17 digits") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    std::vector<Edge> edges{{0, 1, 99'999'999'999'999'999}, {2, 3, 88'888'888'888'888'888}};
    const Graph light = random_graph(random, 10, 0.8, -3, 3);
    edges.insert(edges.end(), light.edges().begin(), light.edges().end());
    Problem problem = problem_of(Graph(10, edges));
    add_random_constraints(random, problem);
    require_exact_and_certified(problem, branching_options(Bound::kSdpCuts));
  }
}

TEST_CASE("models: a lone knapsack, whose items presolve counts") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = random_model(random, random.between(4, 9), Coefficients::kDecimals);
    Constraint knapsack;
    for (int v = 0; v < problem.variable_count(); ++v)
      knapsack.terms.push_back({v, random.between(-6, 20)});
    (random.coin() ? knapsack.upper : knapsack.lower) = random.between(0, 40);
    problem.add_constraint(knapsack);
    require_exact_and_certified(problem, varied_options(random));
  }
}

}  // namespace
}  // namespace mcsolve::testing
