// OPB, CNF and WCNF.
#include <catch2/catch.hpp>

#include "io/cases.hpp"
#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

TEST_CASE("boolean: an OPB file has its polynomials, with negated literals") {
  const Problem problem =
      parse_problem(
          "* #variable= 4 #constraint= 2\n* a note\nmin: -2 x1 +3 ~x2 x3\n +5 x1 x2 ~x3;\n"
          "+1 ~x1 +2 x2 x3>=1;+1 x1 -1 x4 = 0 ;\n",
          "g")
          .problem;
  REQUIRE(problem.variable_count() == 4);
  CHECK(problem.name(3) == "x4");
  for (const Solution& x : all_solutions(problem)) {
    CHECK(problem.evaluate(x) == -2 * x[0] + 3 * (1 - x[1]) * x[2] + 5 * x[0] * x[1] * (1 - x[2]));
    CHECK(problem.is_feasible(x) == (1 - x[0] + 2 * x[1] * x[2] >= 1 && x[0] == x[3]));
  }
  CHECK(optimum_of(parse_problem("max: 2 x1 3 x2;\n1 x1 1 x2 <= 1;", "g.opb").problem) == 3);
}

TEST_CASE("boolean: every style of CNF counts the weight of the false soft clauses") {
  enum Style { kPlain, kWithTop, kWithoutHeader };
  const Style style = GENERATE(kPlain, kWithTop, kWithoutHeader);
  Random random(style);
  for (int round = 0; round < 40; ++round) {
    constexpr int kTop = 9;
    std::vector<std::pair<int, std::vector<int>>> clauses{{1, {-5}}};
    for (int k = random.below(8); k > 0; --k) {
      auto& [weight, literals] =
          clauses.emplace_back(style == kPlain ? 1 : 1 + random.below(kTop), std::vector<int>());
      for (int length = random.below(6); length > 0; --length) {
        literals.push_back((random.coin() ? 1 : -1) * (1 + random.below(5)));
      }
    }
    const std::string sizes = " 5 " + std::to_string(clauses.size());
    std::string text = style == kPlain     ? "p cnf" + sizes
                       : style == kWithTop ? "p wcnf" + sizes + " 9"
                                           : "";
    for (const auto& [weight, literals] : clauses) {
      text += "\nc a note\n";
      if (style != kPlain)
        text += style == kWithoutHeader && weight == kTop ? "h" : std::to_string(weight);
      for (const int literal : literals)
        text += (random.coin() ? " " : "\n") + std::to_string(literal);
      text += " 0";
    }
    INFO(text);
    const Problem problem = parse_problem(text, style == kWithoutHeader ? "g.wcnf" : "g").problem;
    bool agree = true;
    for (const Solution& x : all_solutions(problem)) {
      int cost = 0;
      bool is_feasible = true;
      for (const auto& [weight, literals] : clauses) {
        if (std::ranges::any_of(literals, [&](int l) { return x.at(std::abs(l) - 1) == (l > 0); }))
          continue;
        is_feasible &= weight < kTop;
        cost += weight < kTop ? weight : 0;
      }
      agree &= problem.evaluate(x) == cost && problem.is_feasible(x) == is_feasible;
    }
    REQUIRE(agree);
  }
  CHECK(parse_problem("h 1 2 0\n3 -1 0\n", "g").problem.constraints().size() == 1);
  CHECK(optimum_of(parse_problem("p cnf 1 2\n1 0\n-1 0\n%\n0\n", "g").problem) == 1);
}

TEST_CASE("boolean: faults are named") {
  check_refusals({
      {"g:2", "p cnf 2 2\n1 2 0\n", "promises 2 clauses"},
      {"g:2", "p cnf 2 1\n1 2\n", "does not end with 0"},
      {"g:2", "p cnf 2 1\n1 3 0\n", "up to 2"},
      {"g:2", "p cnf 2 1\nx1 2 0\n", "'x1'"},
      {"g.cnf:1", "1 2 0\n", "p cnf n m"},
      {"g.wcnf:1", "-1 2 0\n", "negative"},
      {"g:1", "p cnf 50000001 0\n", "limit"},
      {"g:2", "* #variable= 1 #constraint= 2\n1 x1 >= 1;\n", "truncated"},
      {"g:2", "* #variable= 1 #constraint= 0\nmin: 1 x2;\n", "from x1 to x1"},
      {"g", "* #variable= 40000000 #constraint= 0\n", "limit"},
      {"g.opb:1", "min: 1 y;\n", "'y'"},
      {"g.opb:1", "min: 1 x1", "truncated"},
      {"g.opb:1", "1 x1 > 0;", "'>'"},
      {"g.opb:1", "soft: 6 ;", "WBO"},
  });
}

}  // namespace
}  // namespace mcsolve::io::testing
