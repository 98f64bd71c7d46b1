// The structures that suit RLT, against enumeration and with their certificates.
#include <array>
#include <catch2/catch.hpp>
#include <cstdint>
#include <sstream>
#include <vector>

#include "certificate/certificate_writer.hpp"
#include "mccheck/forger.hpp"
#include "search/solve.hpp"
#include "support/models.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

std::int64_t between(Random& random, std::int64_t least, std::int64_t greatest) {
  return least + static_cast<std::int64_t>(random.below(greatest - least + 1));
}

// Every third has weights of 15 digits, which RLT must round.
Problem dense_qubo(Random& random, int size, bool only_rewards) {
  Problem problem(Kind::kQubo, Sense::kMaximize, size);
  const std::int64_t largest = random.below(3) == 0 ? 999'999'999'999'999 : 50;
  const std::int64_t least = only_rewards ? 0 : -largest / 2;
  for (int j = 0; j < size; ++j) {
    problem.add_linear(j, between(random, least, largest));
    for (int i = 0; i < j; ++i) problem.add_quadratic(i, j, between(random, least, largest));
  }
  return problem;
}

void add_knapsack(Random& random, Problem& problem) {
  const std::int64_t largest = random.below(3) == 0 ? 1'000'000'000'000 : 30;
  Constraint row{.upper = Decimal(between(random, largest, 5 * largest))};
  for (int i = 0; i < problem.variable_count(); ++i)
    row.terms.push_back({i, between(random, 1, largest)});
  problem.add_constraint(row);
}

void add_packing(Problem& problem, int first, int stride, int count, bool is_equation) {
  Constraint row{.upper = Decimal(1)};
  if (is_equation) row.lower = row.upper;
  for (int k = 0; k < count; ++k) row.terms.push_back({first + k * stride, 1});
  problem.add_constraint(row);
}

// Returns the number of nodes.
std::int64_t require_certified_optimum(const Problem& problem, bool heuristics) {
  Options options = tree_options(Bound::kRlt);
  options.heuristics = heuristics;
  std::stringbuf certificate;
  CertificateWriter writer(
      [&](std::string_view bytes) { certificate.sputn(bytes.data(), std::ssize(bytes)); });
  const Result result = solve_observed(problem, options, std::array<SearchObserver*, 1>{&writer});
  REQUIRE(result.status == Status::kOptimal);
  REQUIRE(result.value == enumerate_solutions(problem).front().value);
  REQUIRE(mccheck::check(problem, certificate).is_conclusive());
  return result.nodes;
}

TEST_CASE("rlt: knapsacks") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = dense_qubo(random, 10, seed % 3 != 0);
    for (int rows = 0; rows <= seed % 4 / 3; ++rows) add_knapsack(random, problem);
    require_certified_optimum(problem, seed % 2 == 0);
  }
}

TEST_CASE("rlt: its root lies between the optimum and the LP of t") {
  for (int seed = 0; seed < 10; ++seed) {
    Random random(seed);
    Problem problem(Kind::kQubo, Sense::kMaximize, 10);
    for (int j = 0; j < 10; ++j) {
      for (int i = 0; i < j; ++i) problem.add_quadratic(i, j, between(random, 1, 50));
    }
    problem.require_size(4);
    const auto root = [&](Bound bound) {
      Options options = tree_options(bound);
      options.root_only = true;
      return solve(problem, options).root_bound;
    };
    CHECK(root(Bound::kRlt) >= enumerate_solutions(problem).front().value.to_double());
    CHECK(root(Bound::kRlt) < 0.7 * root(Bound::kT));
  }
}

TEST_CASE("rlt: conflicts, in cliques that are no rows") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = dense_qubo(random, 12, seed % 3 == 0);
    for (int j = 0; j < 12; ++j) {
      for (int i = 0; i < j; ++i) {
        if (between(random, 0, 5) <= seed % 4) add_packing(problem, i, j - i, 2, false);
      }
    }
    if (seed % 5 < 2) add_packing(problem, 1, 3, 4, false);
    if (seed % 5 == 1) add_knapsack(random, problem);
    require_certified_optimum(problem, seed % 2 == 0);
  }
}

TEST_CASE("rlt: assignments, mostly closed at the root") {
  constexpr int kTrials = 30;
  std::int64_t nodes = 0;
  for (int seed = 0; seed < kTrials; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = dense_qubo(random, 12, false);
    for (int k = 0; k < 3; ++k) add_packing(problem, 4 * k, 1, 4, true);
    for (int k = 0; k < 4; ++k) add_packing(problem, k, 4, 3, false);
    nodes += require_certified_optimum(problem, true);
  }
  CHECK(nodes < 6 * kTrials);
}

}  // namespace
}  // namespace mcsolve::testing
