// The program itself, on the stored sample of each version of the format.
#include <sys/wait.h>

#include <catch2/catch.hpp>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace {

using Catch::Contains;

// Standard output and standard error, then "exit N".
std::string mccheck(const std::string& arguments) {
  const char* build = std::getenv("MCSOLVE_BUILD");
  const std::string command = "program=$(realpath " + std::string(build ? build : ".") +
                              "/mccheck) && cd test/mccheck/samples && \"$program\" " + arguments +
                              " 2>&1";
  FILE* pipe = popen(command.c_str(), "r");
  REQUIRE(pipe != nullptr);
  std::string output;
  for (int c = 0; (c = std::fgetc(pipe)) != EOF;) output += static_cast<char>(c);
  const int status = pclose(pipe);
  return output + "exit " + std::to_string(WEXITSTATUS(status));
}

// The sample was assembled apart from the solver's writer, and has every kind of record.
TEST_CASE("mccheck program: a valid certificate exits with 0") {
  REQUIRE_THAT(mccheck("eight.mc eight-v1.cert"),
               Contains("valid: the maximum is 12\nreductions: 6, nodes: 5\nexit 0"));
  REQUIRE_THAT(mccheck("- eight-v1.cert --format rudy < eight.mc"), Contains("exit 0"));
  REQUIRE_THAT(mccheck("--help"),
               Contains("Usage: mccheck FILE CERTIFICATE") && Contains("exit 0"));
}

// Written by the solver: constraints, propagation and products; and a run that a limit stopped.
TEST_CASE("mccheck program: the samples of version 2") {
  REQUIRE_THAT(mccheck("rows.lp rows-v2.cert"),
               Contains("valid: the maximum is 9\n") && Contains("exit 0"));
  REQUIRE_THAT(mccheck("eight.mc rows-v2.cert"), Contains("this file\nexit 1"));
  for (const std::string method : {"conflict", "elimination", "enumeration"}) {
    REQUIRE_THAT(mccheck("eight.mc eight-" + method + "-v2.cert"),
                 Contains("valid: the maximum is 12\n") && Contains("exit 0"));
  }
}

// Written by the solver: each step of a reformulation, both views, parts, and ordered weights.
TEST_CASE("mccheck program: the samples of version 3") {
  const auto [arguments, optimum] = GENERATE(table<std::string, std::string>({
      {"defined.lp defined-v3.cert", "minimum is -1.5"},
      {"cubic.txt cubic-enumeration-v3.cert", "minimum is -5"},
      {"cubic.txt cubic-cycle-v3.cert", "minimum is -5"},
      {"eight.mc eight-parts-v3.cert --parts 3", "maximum is 17"},
      {"ties.mc ties-v3.cert", "maximum is 2000000000000000000012"},
  }));
  REQUIRE_THAT(mccheck(arguments), Contains("valid: the " + optimum + "\n") && Contains("exit 0"));
}

// The release that wrote it took the thirds literally, and found no solution.
TEST_CASE("mccheck program: --exact-rows opens an old certificate of rounded fractions") {
  REQUIRE_THAT(mccheck("thirds.lp thirds-v2.cert --exact-rows"),
               Contains("valid: no solution") && Contains("exit 0"));
  REQUIRE_THAT(mccheck("thirds.lp thirds-v2.cert"), Contains("exit 1"));
}

TEST_CASE("mccheck program: --require-optimal refuses an interval") {
  REQUIRE_THAT(mccheck("eight.mc eight-v1.cert --require-optimal"), Contains("exit 0"));
  REQUIRE_THAT(mccheck("eight.mc eight-stopped-v2.cert"),
               Contains("at least") && Contains("exit 0"));
  REQUIRE_THAT(mccheck("eight.mc eight-stopped-v2.cert --require-optimal"),
               Contains("not optimal: the certificate proves only an interval\nexit 1"));
}

TEST_CASE("mccheck program: an invalid certificate exits with 1") {
  REQUIRE_THAT(mccheck("eight.mc eight-v1.cert --minimize"),
               Contains("invalid: the model at byte 22: ") && Contains("exit 1"));
  REQUIRE_THAT(mccheck("eight.mc eight.mc"), Contains("not a certificate\nexit 1"));
  REQUIRE_THAT(mccheck("eight.mc /dev/null"), Contains("cut off\nexit 1"));
}

TEST_CASE("mccheck program: bad usage exits with 2") {
  REQUIRE_THAT(mccheck("eight.mc"),
               Contains("give an instance and its certificate") && Contains("exit 2"));
  REQUIRE_THAT(mccheck("eight.mc absent"), Contains("absent: No such file") && Contains("exit 2"));
  REQUIRE_THAT(mccheck("eight.mc ."), Contains("Is a directory") && Contains("exit 2"));
  REQUIRE_THAT(mccheck("absent eight-v1.cert"), Contains("absent: ") && Contains("exit 2"));
  for (const std::string options :
       {"--fast", "--index x", "--duplicates never", "--format none", "--minimize --maximize"}) {
    REQUIRE_THAT(mccheck("eight.mc eight-v1.cert " + options), Contains("exit 2"));
  }
}

}  // namespace
