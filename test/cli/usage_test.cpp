#include <catch2/catch.hpp>

#include "cli/arguments/help.hpp"
#include "cli/json_lines.hpp"
#include "cli/shell.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;

TEST_CASE("cli: bad usage names its cause, and exits with 2") {
  Shell shell;
  const auto [words, cause] = GENERATE(table<std::string, std::string>({
      {"", "FILE..."},
      {"g --frobnicate", "--frobnicate"},
      {"g --time 5", "--time"},
      {"g --time-limit", "--time-limit"},
      {"g --time-limit 5s", "'5s'"},
      {"g --time-limit 1,5", "'1,5'"},
      {"g --time-limit -1", "'-1'"},
      {"g --time-limit nan", "'nan'"},
      {"g --memory-limit 0", "above 0"},
      {"g --node-limit 1.5", "whole number"},
      {"g --node-limit 99999999999999999999", "whole number"},
      {"g --threads 1000000", "to 4096"},
      {"g --seed -1", "--seed"},
      {"g --gap 5", "fraction"},
      {"g --index 0", "--index"},
      {"g --bound best", "sdp-cuts"},
      {"g --format excel", "rudy"},
      {"g --duplicates twice", "once"},
      {"g --parts 1", "from 2"},
      {"g --param sdp", "NAME=NUMBER"},
      {"g --param no.such=1", "no parameter 'no.such'"},
      {"parameters g", "usage"},
      {"g --json --csv", "together"},
      {"g --minimize --maximize", "together"},
      {"g --json=yes", "--json"},
      {"g --output --json", "--output"},
      {"g --output ''", "--output"},
      {"g --checkpoint-interval 5", "needs --checkpoint"},
      {"g h --trace t", "one FILE"},
      {"g h --output o", "--csv"},
      {"bounds g --bound auto", "commas"},
      {"bounds g --trace t", "--trace"},
      {"evaluate g", "SOLUTION"},
      {"explain g h", "usage"},
      {"convert g out.docx", "--to"},
      {"convert g out.gz", "--to"},
      {"convert g out --to gml", "qbsolv"},
      {"generate tree", "torus"},
      {"generate gnp --vertices 5", "needs --density"},
      {"generate paper --vertices 5 --density 25", "0.25 for 25%"},
      {"generate paper --vertices 5 --density 1 --weights pm1", "takes no --weights"},
      {"generate regular --vertices 5 --degree 3", "odd"},
      {"generate torus --side 4 --weights uniform:1", "uniform:LOW:HIGH"},
      {"generate torus --side 100000", "limit"},
  }));
  INFO(words);
  const ShellRun run = shell.run("mcsolve " + words);
  CHECK(run.exit_code == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, Contains(cause) && Contains("--help"));
}

TEST_CASE("cli: every parameter that is listed can be set, within its range only") {
  Shell shell;
  const auto rows = json_lines(shell.output_of("mcsolve parameters --json"));
  REQUIRE(!rows.empty());
  const std::string listed = shell.output_of("mcsolve parameters");
  std::string all = "mcsolve instances/tiny-5.mc";
  for (const Json& row : rows) {
    const std::string setting = row["name"].get<std::string>() + '=';
    CHECK_THAT(listed, Contains(setting));
    all += " --param " + setting + row["default"].dump();
  }
  CHECK_THAT(shell.output_of(all), Contains("optimal"));
  const ShellRun run =
      shell.run(all + " --param " + rows[0]["name"].get<std::string>() + "=-1e300");
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, Contains("takes"));
}

TEST_CASE("cli: --version") { CHECK(Shell().output_of("mcsolve --version") == "mcsolve 0.1.0\n"); }

TEST_CASE("cli: every example of --help runs, and the help fits a terminal") {
  Shell shell;
  for (const cli::Command& command : cli::commands()) {
    const std::string help = shell.output_of(cli::invocation(command) + " --help");
    for (const std::string& line : lines_of(help)) CHECK(line.size() <= 80);
    CHECK_THAT(help, Contains(std::string(command.examples)));
    CHECK(!shell.output_of(std::string(command.examples)).empty());
  }
}

}  // namespace
}  // namespace mcsolve::testing
