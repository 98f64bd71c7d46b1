// Linear constraints and fixed variables in LP, MPS and QPLIB files.
#include <array>
#include <catch2/catch.hpp>

#include "io/reading.hpp"
#include "io/write.hpp"

namespace mcsolve::io::testing {
namespace {

using Catch::Contains;

// As "name: 1 <= 2a -1b <= 3; ...".
std::string rows_of(const Problem& problem) {
  std::string text;
  for (const Constraint& row : problem.constraints()) {
    const auto& terms = row.terms;
    const auto& lower = row.lower;
    const auto& upper = row.upper;
    const auto& name = row.name;
    text +=
        (text.empty() ? "" : "; ") + name + ":" + (lower ? " " + lower->to_string() + " <=" : "");
    for (const auto& [i, c] : terms) text += " " + c.to_string() + problem.name(i);
    if (upper) text += " <= " + upper->to_string();
  }
  return text;
}

std::string lp_with(const std::string& rows) {
  return "min\n a + b + c\nst\n" + rows + "\nbinary\n a b c\nend\n";
}

std::string lp_rows(const std::string& rows) {
  return rows_of(parse_problem(lp_with(rows), "g").problem);
}

std::string written_as(const Problem& problem, std::string_view format) {
  std::string text;
  write_problem(problem, format, [&](std::string_view piece) { text += piece; });
  return text;
}

TEST_CASE("constraints: the rows of an LP file") {
  CHECK(lp_rows("one: a + b = 1") == "one: 1 <= 1a 1b <= 1");
  CHECK(lp_rows("0.1a-2e-1 b\n =< -.3\n- c + b > -1") == ": 0.1a -0.2b <= -0.3; : -1 <= -1c 1b");
  CHECK(lp_rows("r: -1 <= a - b + 2 <= 2.5 s: 2 >= 3 a + c >= 1") ==
        "r: -3 <= 1a -1b <= 0.5; s: 1 <= 3a 1c <= 2");
  CHECK(lp_rows("r: -inf <= a + b <= 1\n s: a + b <= 1e30\n t: a - b >= -Infinity") ==
        "r: 1a 1b <= 1");
  CHECK(lp_rows("r: 1e30 a + b <= 1e30").ends_with("1b <= 1000000000000000000000000000000"));
  CHECK(lp_rows("r: 0 >= 1\n a + b <= 1\n s: >= -1") == "r: 1 <=; : 1a 1b <= 1");
  CHECK(lp_rows("max : a + b <= 1\nLazy Constraints\n a + c <= 1") ==
        "max: 1a 1b <= 1; : 1a 1c <= 1");
  CHECK(lp_rows("r: a + b - Rgr = 1\nbounds\n 0 <= Rgr <= 0.5") == "r: 1 <= 1a 1b <= 1.5");
  CHECK(lp_rows("r: a + 2 three + b <= 7\nbounds\n three = 3") == "r: 1a 1b <= 1");
  CHECK(lp_rows("pin: a = 1\n r: a + b <= 1\nbounds\n c = 0") ==
        "pin: 1 <= 1a <= 1; r: 1a 1b <= 1; : 0 <= 1c <= 0");
  CHECK(lp_rows("r: a = 1\n s: a = 0\n t: b = 2") ==
        "r: 1 <= 1a <= 1; s: 0 <= 1a <= 0; t: 2 <= 1b <= 2; : 1 <= 1a <= 1");
  CHECK_THAT(parse_problem(lp_with("a + b = 1\n b + c >= 1"), "g").description,
             Contains("3 terms, 2 constraints, minimise"));
}

TEST_CASE("constraints: an LP file's other rows and variables are refused by name") {
  const auto refusal = [](const std::string& rows) { return refusal_of(lp_with(rows), "g"); };
  CHECK_THAT(refusal("q: a + [ a * b ] <= 1"), Contains("g:4: the constraint 'q' is quadratic"));
  CHECK_THAT(refusal("a <= 1\n a * b <= 1"), Contains("g:5: constraint 2 is quadratic"));
  CHECK_THAT(refusal("i: a = 1 -> b + c <= 1"), Contains("'i' is an indicator"));
  CHECK_THAT(refusal("r: a >= 1 - b\n - a + c <= 0"), Contains("'r' has variables on its right"));
  CHECK_THAT(refusal("r: a >= b"), Contains("'r' has variables on its right"));
  CHECK_THAT(refusal("r: a + b\n s: c <= 1"), Contains("'r' has no '<='"));
  CHECK_THAT(refusal("r: 0 <= a + b >= 1"), Contains("'r' is no range"));
  CHECK_THAT(refusal("r: a >= inf"), Contains("allows no value"));
  CHECK_THAT(refusal("r: a + slack = 1"), Contains("'slack' is continuous"));
  CHECK_THAT(refusal("General Constraints\n g: a = AND ( b , c )"),
             Contains("'General Constraints'"));
  CHECK_THAT(refusal_of("max\n x + y\nbounds\n y <= 5\nbinary\n x\nInteger\n y\nend", "g"),
             Contains("'y' is integer"));
}

TEST_CASE("constraints: a rare heading of LP may be a variable, and an unknown one is reported") {
  CHECK(optimum_of(parse_problem("max\n int + y\nbinary\nint\ny\nend", "g").problem) == 2);
  CHECK(optimum_of(parse_problem("max\n y\nbounds\n y <= 1\nInteger\n y\nend", "g").problem) == 1);
  CHECK_THAT(remarks_of(parse_problem("max\n x + y\nbinary\n x\nReals\n y\nend", "g")),
             Contains("'Reals' on line 5"));
}

TEST_CASE("constraints: Pyomo's constant is reported as the file gives it") {
  const Reading reading = parse_problem(
      "min\n-30 x\n+10 ONE_VAR_CONSTANT\ns.t.\nc_e_ONE_VAR_CONSTANT:\nONE_VAR_CONSTANT = 1.0\n"
      "binary\n x\nend\n",
      "g");
  CHECK(optimum_of(reading.problem) == -20);
  CHECK_THAT(reading.description, Contains("constant 10,"));
  CHECK_THAT(written_as(reading.problem, "qbsolv"), Contains("p qubo"));
}

std::string mps_with(const std::string& sections) {
  return "NAME t\nROWS\n N obj\n E e\n L l\n G g\nCOLUMNS\n a obj 1 e 1\n a l 2\n b obj -2 g 0.5\n"
         " b e 1\nBOUNDS\n BV set a\n BV set b\n" +
         sections + "ENDATA\n";
}

TEST_CASE("constraints: the sections of an MPS file") {
  const auto read = [](const std::string& text) {
    return parse_problem(mps_with(text), "g").problem;
  };
  CHECK(rows_of(read("RHS\n r e 1 l 3\n")) == "e: 1 <= 1a 1b <= 1; l: 2a <= 3; g: 0 <= 0.5b");
  CHECK(rows_of(read("RHS\n e 1 l 3\nRANGES\n r e 2 l -2\n r g -4\n")) ==
        "e: 1 <= 1a 1b <= 3; l: 1 <= 2a <= 3; g: 0 <= 0.5b <= 4");
  CHECK_THAT(rows_of(read("RANGES\n r e -2\n")), Contains("e: -2 <= 1a 1b <= 0"));
  CHECK(read("RHS\n r obj 7.5\n").constant() == -7.5);
  CHECK(read("OBJSENSE MAX\n").sense() == Sense::kMaximize);
  CHECK(read("OBJSENSE\nMAXIMIZE\n").sense() == Sense::kMaximize);
  CHECK(parse_problem("*SENSE:Maximize\n" + mps_with(""), "g").problem.sense() == Sense::kMaximize);
  CHECK(terms_of(read("QMATRIX\n a a 6\n a b 5\n b a 5\n")) ==
        "a-a:1 b-b:-2 a-a:3 a-b:2.5 b-a:2.5");
  for (const char* section : {"QUADOBJ\n a a 6\n a b 5\n", "QSECTION obj\n a a 6 b 5\n"}) {
    CHECK(terms_of(read(section)) == "a-a:1 b-b:-2 a-a:3 a-b:5");
  }
}

TEST_CASE("constraints: fixed MPS, and integers as binaries") {
  const std::string head =
      "NAME          two words\nROWS\n N  the cost\n L  row 1\nCOLUMNS\n"
      "    M 1       'MARKER'                 'INTORG'\n"
      "    x 1       the cost  -1.5           row 1     1\n"
      "    x 2       the cost  -2             row 1     1\n"
      "    M 2       'MARKER'                 'INTEND'\n"
      "RHS\n              row 1     1\nBOUNDS\n UP           x 1       1\n";
  const Reading reading = parse_problem(head + "ENDATA\n", "g");
  CHECK(rows_of(reading.problem) == "row 1: 1x 1 1x 2 <= 1");
  CHECK(optimum_of(reading.problem) == -2);
  CHECK_THAT(remarks_of(reading), Contains("such as 'x 2', were taken as binary"));
  CHECK(optimum_of(parse_problem(head + " FX           x 2       0\nENDATA\n", "g").problem) ==
        -1.5);
  CHECK_THAT(refusal_of(head + " LO           x 2       0\nENDATA\n", "g"),
             Contains("'x 2' is integer"));
}

TEST_CASE("constraints: what an MPS file cannot mean is refused") {
  const auto refusal = [](const std::string& text) { return refusal_of(mps_with(text), "g"); };
  CHECK_THAT(refusal("QCMATRIX l\n a b 1\n"), Contains("'l' is quadratic"));
  CHECK_THAT(refusal("SOS\n S1 s\n"), Contains("'SOS' is not read"));
  CHECK_THAT(refusal("QUADOBJ\n a b 1\n b a 1\n"), Contains("call it QMATRIX"));
  CHECK_THAT(refusal("QMATRIX\n a b 1\n"), Contains("call it QUADOBJ"));
  CHECK_THAT(refusal("RHS\n r e 1\n s l 1\n"), Contains("the sets 'r' and 's'"));
  CHECK_THAT(refusal("RHS\n r e 1 e 2\n"), Contains("already has"));
  CHECK_THAT(refusal("RHS\n r z 1\n"), Contains("'z' is never declared"));
  CHECK_THAT(refusal(" SC set a 4\n"), Contains("'a' is semi-continuous"));
  CHECK_THAT(refusal("COLUMNS\n c obj 1\n"), Contains("'c' is continuous"));
  CHECK_THAT(refusal_of("NAME t\nROWS\n N obj\n", "g"), Contains("truncated"));
}

TEST_CASE("constraints: QPLIB's rows and variable types") {
  const auto file = [](const std::string& type, const std::string& products,
                       const std::string& columns) {
    return "q\n" + type + "\nmaximize\n2\n2\n1\n0\n0\n" + products +
           "3\n1 1 1\n1 2 1\n2 2 0.5\n1e20\n-1e20\n1\n2 0\n1\n1\n2 1e20\n" + columns +
           "0\n0\n0\n0\n0\n0\n1\n2 y\n1\n1 cap\n";
  };
  const std::string rows = "cap: 11 1y <= 1; : 0 <= 0.5y";
  CHECK(rows_of(parse_problem(file("LBL", "", ""), "g").problem) == rows);
  CHECK(rows_of(parse_problem(file("LIL", "", "0\n0\n1\n0\n"), "g").problem) == rows);
  CHECK_THAT(refusal_of(file("LML", "", "0\n0\n1\n0\n2\n1\n2 0\n"), "g"),
             Contains("'y' is continuous"));
  CHECK_THAT(refusal_of(file("LBQ", "1\n1 2 1 4\n", ""), "g"),
             Contains("g:10: the constraint 'cap' is quadratic"));
}

void add_random_rows(Problem& problem, Random& random) {
  const auto number = [&] { return Decimal(random.between(-12, 12), -random.below(2)); };
  for (int rows = random.below(4); rows > 0; --rows) {
    Constraint row{.name = std::array{"", "obj", "c1", "a b", "cap"}[random.below(5)]};
    for (int k = random.below(5); k > 0; --k) {
      row.terms.push_back({random.below(problem.variable_count()), number()});
    }
    if (random.coin()) row.lower = number() - 5;
    if (random.coin()) row.upper = random.below(4) == 0 ? row.lower : number() + 5;
    problem.add_constraint(row);
  }
  if (random.coin()) problem.fix(random.below(problem.variable_count()), 1);
}

TEST_CASE("constraints: writing and reading back keeps every feasible solution and its value") {
  Random random(2);
  int feasible = 0;
  for (int round = 0; round < 200; ++round) {
    Problem problem = random_problem(random);
    add_random_rows(problem, random);
    const auto solutions = all_solutions(problem);
    for (const std::string_view format : {"lp", "mps", "qplib"}) {
      const std::string text = written_as(problem, format);
      INFO(text);
      const Reading copy = parse_problem(text, "copy");
      REQUIRE(copy.warnings.empty());
      const auto copies = all_solutions(copy.problem);
      REQUIRE(copies.size() == solutions.size());
      bool agree = true;
      for (std::size_t k = 0; k < solutions.size(); ++k) {
        agree &= copy.problem.is_feasible(copies[k]) == problem.is_feasible(solutions[k]);
        if (!problem.is_feasible(solutions[k])) continue;
        agree &= copy.problem.evaluate(copies[k]) == problem.evaluate(solutions[k]);
        ++feasible;
      }
      REQUIRE(agree);
    }
  }
  CHECK(feasible > 3000);
}

TEST_CASE("constraints: writers keep the rows' names, or refuse the rows") {
  const Problem problem = parse_problem(lp_with("cap: 1 <= a + b <= 2"), "g").problem;
  const auto rows_after = [&](std::string_view format) {
    return rows_of(parse_problem(written_as(problem, format), "g").problem);
  };
  CHECK(rows_after("mps") == "cap: 1 <= 1a 1b <= 2");
  CHECK(rows_after("qplib") == "cap: 1 <= 1a 1b <= 2");
  CHECK(rows_after("lp") == "cap_lower: 1 <= 1a 1b; cap_upper: 1a 1b <= 2");
  Problem fixed_against_objective = parse_problem(lp_with(""), "g").problem;
  fixed_against_objective.fix(0, 1);
  for (const std::string_view format : {"rudy", "mtx", "qbsolv"}) {
    CHECK_THROWS_WITH(written_as(problem, format),
                      Contains("cannot hold the problem's 1 constraint"));
    CHECK_THROWS_AS(written_as(fixed_against_objective, format), InputError);
  }
}

}  // namespace
}  // namespace mcsolve::io::testing
