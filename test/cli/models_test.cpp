// Polynomials, integers, parts and fractions as a user of the shell meets them.
#include <catch2/catch.hpp>

#include "cli/json_lines.hpp"
#include "cli/shell.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;

Json last_json(const Shell& shell, const std::string& words) {
  return json_lines(shell.output_of("mcsolve " + words + " --json")).back();
}

TEST_CASE("cli: integers and a defined real keep their names and values everywhere") {
  Shell shell;
  // (n − 3)² − 9 is least at n = 3, but the row allows only n + x ≤ 2.
  shell.write(
      "m.lp",
      "min\n obj: -6 n - 0.5 x + [ 2 n^2 ] / 2\nst\n cap: n + x <= 2\n"
      " half: h - 0.25 n = 0\nbounds\n -4 <= n <= 9\n h free\ngeneral\n n\nbinary\n x\nend\n");
  CHECK(last_json(shell, "m.lp")["solution"] == Json::parse(R"({"n": 2, "x": 0, "h": 0.5})"));
  CHECK_THAT(shell.output_of("mcsolve m.lp --best 2 -o best --report page --trace trace --stats"),
             Contains("minimum    -8\n") && Contains("n=2 h=0.5") && Contains("-5.5"));
  CHECK(last_json(shell, "evaluate m.lp best")["value"] == -6.75);
  CHECK(last_json(shell, "m.lp --initial best --node-limit 0")["value"] == -8);
  shell.write("shots", "n,x,h\n3,0,0.75\n");
  CHECK(last_json(shell, "evaluate m.lp shots")["violated"] == "cap");
  CHECK_THAT(shell.run("mcsolve evaluate m.lp shots --worst").err,
             Contains("m.lp: a problem with continuous"));
}

TEST_CASE("cli: --parts cuts a complete graph evenly, and counts each partition once") {
  Shell shell;
  shell.output_of("mcsolve generate gnp --vertices 6 --density 1 -o k6.mc");
  CHECK_THAT(shell.output_of("mcsolve k6.mc --parts 3 --count -o best --report page"),
             Contains("max cut    12\n") && Contains("solutions  15\n") && Contains("part 2 "));
  CHECK(last_json(shell, "evaluate k6.mc best --parts 3")["gap"] == 0);
  CHECK(last_json(shell, "k6.mc --parts 4 --balanced --minimize")["value"] == 13);
  const ShellRun run = shell.run("mcsolve k6.mc --parts 3 --size 2");
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, Contains("k6.mc: more than two parts"));
}

TEST_CASE("cli: a cubic Hamiltonian is scored against measured bit strings") {
  Shell shell;
  shell.write("h.txt", "[('ZZZ', 2), ('IIZ', 1)]");
  shell.write("shots", "{'001': 3, '100': 1}");
  const Json mean = last_json(shell, "evaluate h.txt shots --count");
  CHECK(mean["value"] == -2.5);
  CHECK(mean["optima"] == 2);
  CHECK(last_json(shell, "bounds h.txt --bound sdp")["root_bound"] <= -3);
}

TEST_CASE("cli: three rounded thirds are one, unless rows are exact") {
  Shell shell;
  const std::string third = " + 0.3333333333333333 ";
  shell.write("m.lp", "max\n obj: a + b + c\nst\n one:" + third + 'a' + third + 'b' + third +
                          "c = 1\nbinary\n a b c\nend\n");
  CHECK(last_json(shell, "m.lp")["value"] == 3);
  CHECK(last_json(shell, "m.lp --exact-rows")["status"] == "infeasible");
}

}  // namespace
}  // namespace mcsolve::testing
