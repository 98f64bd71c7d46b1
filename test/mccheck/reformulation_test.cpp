// Polynomials, integers, defined variables, quadratic constraints and parts, against enumeration.
#include <catch2/catch.hpp>
#include <set>

#include "mccheck/conclusive.hpp"
#include "mccheck/general_models.hpp"
#include "mcsolve/mcsolve.hpp"
#include "model/encoding.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;

std::vector<ListedSolution> all_solutions(const Problem& problem) {
  const bool is_cut = problem.kind() == Kind::kMaxCut && problem.parts() == 2;
  return is_cut ? enumerate_solutions(problem) : enumerate_general(problem);
}

Options any_options(Random& random) {
  Options options = varied_options(random);
  if (random.coin()) options.bound = Bound::kAuto;
  return options;
}

TEST_CASE("reformulation: every kind of model gets its optimum, with a certificate") {
  int feasible = 0;
  for (int seed = 0; seed < seed_count(600); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = ModelDraw(random).of_any_kind(seed);
    const std::vector<ListedSolution> all = all_solutions(problem);
    Options options = any_options(random);
    if (!all.empty() && random.below(4) == 0)
      options.initial = all[random.below(all.size())].solution;
    const Result result = require_certified(problem, options);
    REQUIRE(result.has_solution == !all.empty());
    if (!all.empty()) REQUIRE(result.value == all.front().value);
    feasible += all.empty() ? 0 : 1;
  }
  CHECK(feasible > 400);
}

TEST_CASE("reformulation: lists and counts have each solution once") {
  for (int seed = 0; seed < seed_count(400); ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = ModelDraw(random).of_any_kind(seed);
    std::vector<ListedSolution> all = all_solutions(problem);
    Options options = any_options(random);
    options.count = random.coin();
    options.within = random.coin() ? 0 : 3;
    const Decimal best = all.empty() ? 0 : all.front().value;
    std::erase_if(all, [&](const auto& each) { return abs(each.value - best) > *options.within; });
    const Result result = solve(problem, options);
    REQUIRE(result.complete);
    REQUIRE(result.count == all.size());
    if (options.count) continue;
    std::set<std::pair<Solution, Decimal>> expected;
    std::set<std::pair<Solution, Decimal>> listed;
    for (const auto& [value, solution] : all) expected.emplace(solution, value);
    for (const auto& [value, solution] : result.solutions) {
      listed.emplace(problem.kind() == Kind::kMaxCut && problem.parts() == 2
                         ? canonical_solution(problem, solution)
                         : discrete_part(problem, solution),
                     value);
    }
    REQUIRE(listed == expected);
  }
}

TEST_CASE("reformulation: a search in many runs resumes in its view") {
  for (int seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Problem problem = ModelDraw(random).of_any_kind(seed);
    const ScratchFile file;
    Options options = any_options(random);
    options.checkpoint = file.path();
    Result result;
    for (options.node_limit = 1; (result = solve(problem, options)).status == Status::kNodeLimit;)
      *options.node_limit *= 2;
    const std::vector<ListedSolution> all = all_solutions(problem);
    REQUIRE(result.has_solution == !all.empty());
    if (!all.empty()) REQUIRE(result.value == all.front().value);
  }
}

// Σ_k (Σ_i s_i·s_(i+k))², with a penalised bit for each product of two.
Problem penalised_labs(int length) {
  Problem problem(Kind::kQubo, Sense::kMinimize, length * (length + 1) / 2);
  for (int k = 1, z = length; k < length; ++k) {
    std::vector<LinearTerm> correlation;
    for (int i = 0; i + k < length; ++i, ++z) {
      correlation.insert(correlation.end(), {{z, 4}, {i, -2}, {i + k, -2}});
      problem.add_quadratic(i, i + k, 10'000);
      for (const int v : {i, i + k}) problem.add_quadratic(v, z, -20'000);
      problem.add_linear(z, 30'000);
    }
    add_square_penalty(problem, correlation, k - length, 1);
  }
  return problem;
}

// The Barker code of length 13 has the energy 6, and is alone but for its symmetries.
TEST_CASE("reformulation: product penalties are put back into the polynomial") {
  Options options = tree_options(GENERATE(Bound::kAuto, Bound::kElimination));
  options.presolve = true;
  const Result result = require_certified(penalised_labs(13), options);
  CHECK(result.value == 6);
  CHECK(result.nodes < 3);
  options.count = true;
  CHECK(solve(penalised_labs(13), options).count == 4);
}

TEST_CASE("reformulation: the polynomial takes over from a graph that gets nowhere") {
  struct Views : SearchObserver {
    void on_presolve(const Encoding& encoding, const Presolved&) override {
      kinds.push_back(encoding.kind());
    }
    std::vector<Kind> kinds;
  } views;
  Random random(1);
  Problem problem(Kind::kIsing, Sense::kMinimize, 26);
  for (int left = 330; left > 0; --left) {
    Monomial product{{}, random.coin() ? 1 : -1};
    while (product.variables.size() < 3) product.variables.push_back(random.below(26));
    problem.add_product(product);
  }
  const Options options = tree_options(Bound::kAuto);
  const Result result = solve_observed(problem, options, std::array<SearchObserver*, 1>{&views});
  CHECK(views.kinds == std::vector{Kind::kQubo, Kind::kIsing});
  CHECK(require_certified(problem, options).value == result.value);
}

// Each term can have its best sign, since each brings a new spin.
TEST_CASE("reformulation: long products of spins are not expanded") {
  Problem problem(Kind::kIsing, Sense::kMinimize, 30);
  Monomial product{{}, 1};
  for (int v = 0; v < 30; ++v) {
    product.variables.push_back(v);
    if (v >= 26) problem.add_product(product);
  }
  CHECK(require_certified(problem, tree_options(Bound::kAuto)).value == -4);
}

TEST_CASE("reformulation: what cannot be reduced is refused by name") {
  Problem problem(Kind::kQubo, Sense::kMinimize, {"x", "y", "z"});
  SECTION("an unbounded integer") {
    problem.set_domain(1, {0, {}});
    problem.add_quadratic(1, 1, 1);
    CHECK_THROWS_WITH(solve(problem), Contains("integer y has no upper bound"));
  }
  SECTION("a huge integer") {
    problem.set_domain(1, {0, 1e12});
    problem.add_quadratic(1, 1, 1);
    CHECK_THROWS_WITH(solve(problem), Contains("integer y has a range beyond 32 bits"));
  }
  SECTION("a truly continuous variable") {
    problem.set_domain(2, {0, 1, true});
    problem.add_quadratic(2, 2, 1);
    problem.add_linear(2, -1);
    CHECK_THROWS_WITH(solve(problem), Contains("continuous variable z is not defined"));
  }
  SECTION("too many terms") {
    Problem graph(Kind::kMaxCut, Sense::kMaximize, 100'000);
    graph.set_parts(1000);
    CHECK_THROWS_WITH(solve(graph), Contains("too large"));
  }
}

// Maximises z − y, over the bits x, y and z and an integer n ≤ 5, where z ≤ x.
TEST_CASE("reformulation: a forged definition is refused") {
  Problem problem(Kind::kQubo, Sense::kMaximize, 4);
  problem.set_domain(3, {0, 5});
  problem.add_linear(2, 1);
  problem.add_linear(1, -1);
  problem.add_linear(3, 1);
  problem.add_constraint({{{2, 1}, {0, -1}}, {}, 0});
  const auto forged = [&](int kind, const auto& write) {
    CertificateBytes bytes;
    write(bytes.natural(0).natural(0).natural(1).natural(kind));
    return outcome(problem, std::string(kCertificateHeading).append(bytes.view()));
  };
  const auto table = [&](const std::array<const char*, 4>& values) {
    return forged(3, [&](CertificateBytes& bytes) {
      bytes.natural(2).vertices(std::array{0, 1});
      for (const char* value : values) bytes.text(value);
    });
  };
  CHECK_THAT(table({"0", "1", "0", "1"}), Contains("cut off"));
  CHECK_THAT(table({"0", "0", "0", "1"}), Contains("may lose the best solution"));
  CHECK_THAT(table({"1", "1", "0", "1"}), Contains("may lose the best solution"));

  const auto solved = [&](int variable, int row, bool upper) {
    return forged(
        2, [&](CertificateBytes& bytes) { bytes.natural(variable).natural(row).natural(upper); });
  };
  CHECK_THAT(solved(3, 2, true), Contains("cut off"));
  CHECK_THAT(solved(3, 2, false), Contains("keeps the variable from that limit"));
  CHECK_THAT(solved(3, 1, true), Contains("does not define"));

  const auto bits = [&](int least, const std::array<int, 3>& weights) {
    return forged(
        4, [&](CertificateBytes& bytes) { bytes.natural(3).integer(least).vertices(weights); });
  };
  CHECK_THAT(bits(0, {1, 2, 2}), Contains("cut off"));
  CHECK_THAT(bits(0, {1, 2, 1}), Contains("do not cover"));
  CHECK_THAT(bits(1, {1, 2, 4}), Contains("do not cover"));
  CHECK_THAT(bits(0, {1, 3, 1}), Contains("skip a value"));
}

}  // namespace
}  // namespace mcsolve::testing
