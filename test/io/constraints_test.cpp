// Constraints and kinds of variables in LP, MPS and QPLIB files.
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
    text += (text.empty() ? "" : "; ") + row.name + ":";
    if (row.lower) text += " " + row.lower->to_string() + " <=";
    for (const auto& [i, c] : row.terms) text += " " + c.to_string() + problem.name(i);
    for (const Monomial& product : row.products) {
      text += " " + product.coefficient.to_string();
      for (const std::int32_t i : product.variables) text += problem.name(i);
    }
    if (row.upper) text += " <= " + row.upper->to_string();
  }
  return text;
}

// As "x: 0..3; y: real ..1".
std::string domains_of(const std::string& file) {
  const Problem problem = parse_problem(file, "g").problem;
  std::string text;
  for (const auto& [v, domain] : problem.domains()) {
    text += (text.empty() ? "" : "; ") + problem.name(v) +
            (domain.is_continuous ? ": real " : ": ") +
            (domain.lower ? domain.lower->to_string() : "") + ".." +
            (domain.upper ? domain.upper->to_string() : "");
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
  CHECK_THAT(refusal("q: [ a ] <= 1"), Contains("brackets hold only products"));
  CHECK_THAT(refusal("q: [ a ^ 0.5 ] <= 1"), Contains("a whole power"));
  CHECK_THAT(refusal("i: a = 1 -> b + c <= 1"), Contains("'i' is an indicator"));
  CHECK_THAT(refusal("r: a >= 1 - b\n - a + c <= 0"), Contains("'r' has variables on its right"));
  CHECK_THAT(refusal("r: a >= b"), Contains("'r' has variables on its right"));
  CHECK_THAT(refusal("r: a + b\n s: c <= 1"), Contains("'r' has no '<='"));
  CHECK_THAT(refusal("r: 0 <= a + b >= 1"), Contains("'r' is no range"));
  CHECK_THAT(refusal("r: a >= inf"), Contains("allows no value"));
  CHECK_THAT(refusal("General Constraints\n g: a = AND ( b , c )"),
             Contains("'General Constraints'"));
}

TEST_CASE("constraints: products, integers and continuous variables in an LP file") {
  CHECK(lp_rows("q: a + [ 3 a * b - c ^ 2 ] + 1 <= 2") == "q: 1a 3ab -1cc <= 1");
  CHECK(lp_rows("q: - [ 4 a * b ] / 2 + a * b * c >= 0") == "q: 0 <= -2ab 1abc");
  CHECK(lp_rows("q: [ 2 a * k + k ^ 2 ] <= 10\nbounds\n k = 3") == "q: 6a <= 1");
  CHECK(domains_of(lp_with(
            "a + s + n + z + w = 1\nbounds\n z free\n -2.5 <= n <= 3\n w <= 1e30\ngeneral\n n")) ==
        "s: real 0..; n: -2..3; z: real ..; w: real 0..");
  CHECK(domains_of(lp_with("k = 3\n n + k <= 5\ngeneral\n k n")) == "k: 3..3; n: 0..");
  // n³ − 12n is least at n = 2.
  const Reading cubic =
      parse_problem("min\n n ^ 3 - 12 n\nbounds\n -3 <= n <= 5\ngeneral\n n\nend", "g");
  CHECK(optimum_of(cubic.problem) == -16);
  CHECK_THAT(cubic.description, Contains("1 variable, 1 integer, 2 terms up to degree 3"));
  CHECK(optimum_of(parse_problem("\nSubject To \n a + b = 1\nBinary\n a b\nEnd", "g").problem) ==
        0);
  CHECK(optimum_of(
            parse_problem("min\n 2 a\nSubject To:\n a >= 1\nBinary\n a\nEnd", "g").problem) == 2);
}

TEST_CASE("constraints: bounds that allow no value make the problem infeasible") {
  const std::string bounds = GENERATE("a >= 1\n a <= 0", "a >= 2", "3 <= z <= 2",
                                      "n = 2.5\ngeneral\n n", "0.2 <= n <= 0.8\ngeneral\n n");
  const Problem problem = parse_problem(lp_with("bounds\n " + bounds), "g").problem;
  CHECK_THROWS_WITH(optimum_of(problem), Contains("infeasible"));
}

TEST_CASE("constraints: rounded fractions mean the fractions, unless rows are exact") {
  const std::string third = "0.3333333333333333";
  const std::string text =
      lp_with("r: " + third + " a + " + third + " b + 100.66666666666667 = 101");
  const Reading reading = parse_problem(text, "g");
  CHECK(rows_of(reading.problem) == "r: 1 <= 1a 1b <= 1");
  CHECK_THAT(reading.description, Contains("exact ones in 1 constraint"));
  const Reading literal = parse_problem(text, "g", {.exact_rows = true});
  CHECK_THAT(rows_of(literal.problem), Contains(third + "a"));
  CHECK_THAT(literal.description, !Contains("fractions"));
  CHECK(lp_rows("z = " + third).empty());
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
  CHECK(rows_of(read("RHS\n r l Inf g -Infinity $no limits\nRANGES\n r e inf\n")) ==
        "e: 0 <= 1a 1b");
  CHECK_THAT(rows_of(read("QCMATRIX l\n a b 3\n b a 3\n")), Contains("l: 2a 3ab 3ba <= 0"));
  CHECK_THAT(rows_of(read("QSECTION l\n a a 4\n a b 3\n")), Contains("l: 2a 2aa 3ab <= 0"));
  CHECK(rows_of(parse_problem("NAME t\nROWS\n N obj $euros\n L $r\nCOLUMNS\n $x obj 1 $r "
                              "2\nBOUNDS\n BV set $x\nENDATA\n",
                              "g")
                    .problem) == "$r: 2$x <= 0");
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
  CHECK(domains_of("NAME\nROWS\n N  obj\nCOLUMNS\n    n         obj       1\nBOUNDS\n UI BOUND     "
                   "n  7\nENDATA\n") == "n: 0..7");
  CHECK(domains_of(head + " LO           x 2       0\nENDATA\n") == "x 2: 0..");
}

TEST_CASE("constraints: what an MPS file cannot mean is refused") {
  const auto refusal = [](const std::string& text) { return refusal_of(mps_with(text), "g"); };
  CHECK_THAT(refusal("QCMATRIX l\n a b 1\n"), Contains("must list a symmetric"));
  CHECK_THAT(refusal("SOS\n S1 s\n"), Contains("'SOS' is not read"));
  CHECK_THAT(refusal("QUADOBJ\n a b 1\n b a 1\n"), Contains("call it QMATRIX"));
  CHECK_THAT(refusal("QMATRIX\n a b 1\n"), Contains("call it QUADOBJ"));
  CHECK_THAT(refusal("RHS\n r e 1\n s l 1\n"), Contains("the sets 'r' and 's'"));
  CHECK_THAT(refusal("RHS\n r e 1 e 2\n"), Contains("already has"));
  CHECK_THAT(refusal("RHS\n r z 1\n"), Contains("'z' is never declared"));
  CHECK_THAT(refusal(" SC set a 4\n"), Contains("'a' is semi-continuous"));
  CHECK_THAT(refusal("COLUMNS\n c obj 1\nBOUNDS\n UP set c -1\n"),
             Contains("negative upper bound"));
  CHECK_THAT(refusal("RHS\n r obj Inf\n"), Contains("not a finite number"));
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
  CHECK(domains_of(file("LML", "", "0\n0\n1\n0\n2\n1\n2 0\n")) == "y: real 0..1");
  CHECK_THAT(rows_of(parse_problem(file("LBQ", "1\n1 2 1 4\n", ""), "g").problem),
             Contains("cap: 11 1y 2y1 <= 1"));
}

// With integers or spins, and products up to this degree.
Problem random_model(Random& random, int degree, bool has_integers) {
  const int n = 1 + random.below(4);
  const Kind kind = has_integers || random.coin() ? Kind::kQubo : Kind::kIsing;
  Problem problem(kind, static_cast<Sense>(random.below(2)), n);
  for (int v = 0; v < n && has_integers; ++v) {
    if (random.coin()) problem.set_domain(v, {random.between(-2, 0), random.between(1, 2)});
  }
  const auto product = [&] {
    Monomial term{{}, Decimal(random.between(-12, 12), -random.below(2))};
    for (int k = random.below(degree + 1); k > 0; --k) {
      (random.below(3) == 0 ? term.complemented : term.variables).push_back(random.below(n));
    }
    return term;
  };
  for (int k = random.below(6); k > 0; --k) problem.add_product(product());
  for (int k = random.below(3); k > 0; --k) {
    problem.add_constraint({.lower = random.between(-9, 0),
                            .upper = Decimal(random.between(0, 90), -1),
                            .products = {product(), product()}});
  }
  return problem;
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
  if (problem.domains().empty() && random.coin())
    problem.fix(random.below(problem.variable_count()), 1);
}

TEST_CASE("constraints: writing and reading back keeps every feasible solution and its value") {
  Random random(2);
  int feasible = 0;
  for (int round = 0; round < 450; ++round) {
    Problem problem = round % 3 == 0 ? random_problem(random)
                                     : random_model(random, round % 3 == 1 ? 2 : 4, random.coin());
    add_random_rows(problem, random);
    const auto solutions = all_solutions(problem);
    for (const std::string_view format : {"lp", "mps", "qplib", "opb", "pip"}) {
      if (format == "opb" ? !problem.domains().empty() : format != "pip" && round % 3 == 2)
        continue;
      std::string text;
      const Written written =
          write_problem(problem, format, [&](std::string_view piece) { text += piece; });
      INFO(text);
      const Reading copy = parse_problem(text, "copy");
      REQUIRE(copy.warnings.empty());
      const auto copies = all_solutions(copy.problem);
      REQUIRE(copies.size() == solutions.size());
      bool agree = true;
      for (std::size_t k = 0; k < solutions.size(); ++k) {
        agree &= copy.problem.is_feasible(copies[k]) == problem.is_feasible(solutions[k]);
        if (!problem.is_feasible(solutions[k])) continue;
        agree &= written.offset + written.scale * copy.problem.evaluate(copies[k]) ==
                 problem.evaluate(solutions[k]);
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
  CHECK_THROWS_WITH(written_as(parse_problem(lp_with("a * b * c <= 0"), "g").problem, "lp"),
                    Contains("terms above degree 2; those that can are pip, opb"));
  const Problem slack =
      parse_problem(lp_with("a + z + s = 1\nbounds\n z free\n s <= 2.5"), "g").problem;
  CHECK_THROWS_WITH(written_as(slack, "opb"), Contains("continuous"));
  for (const std::string_view format : {"lp", "mps", "qplib"}) {
    CHECK(domains_of(written_as(slack, format)) == "z: real ..; s: real 0..2.5");
  }
}

TEST_CASE("constraints: no name is written that other solvers take for a number or a keyword") {
  const Problem problem = parse_problem(
                              "min\n Nantes + inflow + name\nst\n RHS: Nantes + name <= 1\nbin\n "
                              "Nantes inflow name\nend",
                              "g")
                              .problem;
  CHECK_THAT(written_as(problem, "lp"), Contains(" xNantes") && Contains(" xinflow"));
  CHECK_THAT(written_as(problem, "mps"), Contains(" xname") && Contains(" L  c1"));
}

}  // namespace
}  // namespace mcsolve::io::testing
