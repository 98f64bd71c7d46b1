#include "io/write.hpp"

#include <catch2/catch.hpp>

#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

using Catch::Contains;

struct Output {
  std::string text;
  Written written;
  std::string notes;
};

Output write(const Problem& problem, std::string_view format) {
  Output output;
  output.written =
      write_problem(problem, format, [&](std::string_view piece) { output.text += piece; });
  for (const std::string& note : output.written.notes) output.notes += note + '\n';
  return output;
}

TEST_CASE("write: reading back keeps the optimum, in every format") {
  Random random(1);
  for (int round = 0; round < 300; ++round) {
    const Problem problem = random_problem(random);
    const Decimal optimum = optimum_of(problem);
    for (const std::string_view format : writable_formats()) {
      const auto [text, written, notes] = write(problem, format);
      INFO(text);
      const Reading copy = parse_problem(text, format == "rudy" ? "copy.mc" : "copy");
      REQUIRE(written.offset + written.scale * optimum_of(copy.problem) == optimum);
      REQUIRE(copy.warnings.empty());
      const bool is_same_objective = written.offset == 0 && written.scale == 1;
      REQUIRE((notes.find("original value") == std::string::npos) == is_same_objective);
    }
  }
}

TEST_CASE("write: a plain graph is written plainly") {
  const Output output = write(parse_problem("3 2\n2 1 0.5\n2 3 -4\n", "g").problem, "rudy");
  CHECK(output.text == "3 2\n1 2 0.5\n2 3 -4\n");
  CHECK(output.notes.empty());
}

TEST_CASE("write: the notes say what the format cannot hold") {
  const Problem problem = parse_problem("max\n 10 + 2 a - 3 b\nbin\n a b\nend", "g").problem;
  CHECK_THAT(write(problem, "qbsolv").notes,
             Contains("original value = 10 - (") && Contains("no names"));
  CHECK_THAT(write(problem, "rudy").notes,
             Contains("original value = 10 + (") && Contains("vertex 3"));
  CHECK(write(problem, "lp").notes.empty());
}

TEST_CASE("write: LP keeps the names that it can") {
  const auto names_after = [](const std::string& edges) {
    const Problem copy =
        parse_problem(write(parse_problem(edges, "g").problem, "lp").text, "g").problem;
    return copy.name(0) + " " + copy.name(1);
  };
  CHECK(names_after("b a 1") == "b a");
  CHECK(names_after("0 7 1") == "x0 x7");
  CHECK(names_after("st a 1") == "xst xa");
  CHECK(names_after("a+b c 1") == "x1 x2");
}

TEST_CASE("write: a long clause is kept whole, or refused before it is multiplied out") {
  std::string clause;
  for (int v = 1; v <= 40; ++v) clause += std::to_string(v) + ' ';
  const Problem problem = parse_problem("p cnf 40 1\n" + clause + "0\n", "g").problem;
  CHECK_THAT(write(problem, "opb").text, Contains("+1 ~x1 ~x2 "));
  CHECK_THROWS_WITH(write(problem, "pip"), Contains("multiplied out"));
}

TEST_CASE("write: the format is chosen by name or extension") {
  CHECK(format_for_path("dir.lp/OUT.Qubo") == "qbsolv");
  CHECK(format_for_path("out.mps.GZ") == "mps");
  CHECK_FALSE(format_for_path("out.txt"));
  CHECK_THROWS_WITH(write(Problem(), "gml"), Contains("cannot be written"));
}

}  // namespace
}  // namespace mcsolve::io::testing
