// The pages about the command must stay true.
#include <catch2/catch.hpp>

#include "bounds/t/oracle.hpp"
#include "cli/arguments/arguments.hpp"
#include "cli/shell.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;

TEST_CASE("cli: the manual names every flag") {
  Shell shell;
  const std::string manual =
      shell.read("repository/docs/command-line.md") + shell.read("repository/docs/measuring.md");
  for (const cli::Flag& flag : cli::flags()) {
    const std::string name = "--" + std::string(flag.name);
    CHECK_THAT(manual, Contains(name + ' ') || Contains(name + '`'));
  }
}

TEST_CASE("cli: the manual's commands run") {
  Shell shell;
  const std::string page = GENERATE("certificates", "command-line", "constraints", "cycle-bound",
                                    "listing", "measuring", "observing", "tour");
  const std::string commands = shell.output_of("grep '^./mc' repository/docs/" + page + ".md");
  shell.output_of("ln -s .bin/mcsolve .bin/mccheck .; set -e\n" + commands);
}

TEST_CASE("cli: the manual's links lead to files") {
  Shell shell;
  const std::string links = shell.output_of(
      R"(cd repository/docs; grep -ohP '\]\((?!http)\K[^#) ]+(?=[#)])' *.md | sort -u | xargs ls -d)");
  CHECK_THAT(links, Contains("formats.md"));
}

TEST_CASE("cli: the page on constraints quotes its models, and their optima as worked by hand") {
  Shell shell;
  const auto [name, optimum] =
      GENERATE(table<std::string, std::string>({{"portfolio", "0.15"}, {"knapsack", "15"}}));
  const std::string path = "instances/models/" + name + ".lp";
  CHECK_THAT(shell.read("repository/docs/constraints.md"),
             Contains(shell.read("repository/" + path)) && Contains("**" + optimum + "**"));
  CHECK_THAT(shell.output_of("mcsolve --json " + path), Contains("\"value\": " + optimum + ","));
}

TEST_CASE("cli: the README's examples run, and its links lead to files") {
  Shell shell;
  shell.output_of("ln -s .bin/mcsolve .bin/mccheck .; grep '^./mc' repository/README.md | bash -e");
  const auto links = lines_of(shell.output_of(R"(grep -oP '\]\(\K[^#)]+' repository/README.md)"));
  for (const std::string& link : links) shell.output_of("ls repository/" + link);
}

TEST_CASE("cli: the tour quotes what explain prints; if not, run make tour and read it again") {
  Shell shell;
  const std::string story = shell.output_of("mcsolve explain instances/tiny-5.mc");
  CHECK_THAT(shell.read("repository/docs/tour.md"), Contains("```text\n" + story + "```\n"));
  // The tour's sentences rely on these.
  for (const std::string words : {"Vertex 1 is the anchor", "of weight 26", "asked at", "joins",
                                  "so branch", "so prune", "26 is optimal"}) {
    CHECK_THAT(story, Contains(words));
  }
}

TEST_CASE("cli: the oracle gives the row that the tour works out by hand") {
  const std::vector<Edge> edges{{0, 1, 6}, {0, 2, -2}, {0, 3, -2}, {1, 2, 3}, {1, 3, 3}, {2, 3, 6}};
  SortingOracle oracle;
  const TRow& row = oracle.separate(edges, std::vector{0.9, 0.2, 0.6, 0.45});
  CHECK(row.constant == 24);
  CHECK(row.coefficients == std::vector<Weight>{-6, 0, 1, 1});
}

TEST_CASE("cli: explain follows a QUBO, and refuses a large file") {
  Shell shell;
  CHECK_THAT(shell.output_of("mcsolve explain instances/paper-30.qubo --node-limit 1 --no-anchor"),
             Contains("objective is 0 - 1·cut") && Contains("best value is -") &&
                 Contains("--node-limit"));
  const ShellRun run = shell.run("mcsolve explain instances/dense-80.mc");
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, Contains("limit of 50"));
}

}  // namespace
}  // namespace mcsolve::testing
