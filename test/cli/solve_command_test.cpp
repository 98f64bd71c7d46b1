#include <catch2/catch.hpp>

#include "cli/json_lines.hpp"
#include "cli/program.hpp"
#include "cli/shell.hpp"
#include "model/reformulation/stopped.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;
using Catch::StartsWith;

// The best cut takes b alone: 2.5 + 0.25.
const std::string kTriangle = "a b 2.5\nb c 0.25\na c 0.125\n";

TEST_CASE("cli: the JSON result has every promised field, and the user's names") {
  Shell shell;
  shell.write("g.txt", kTriangle);
  const ShellRun run = shell.run("mcsolve g.txt --json");
  REQUIRE(run.exit_code == 0);
  CHECK_THAT(run.err, StartsWith("g.txt: "));
  Json result = json_lines(run.out).at(0);
  CHECK(result["solution"]["a"] == result["solution"]["c"]);
  CHECK(result["solution"]["a"] != result["solution"]["b"]);
  for (const char* field : {"solution", "seconds", "nodes", "root_bound"}) {
    CHECK(result.erase(field) == 1);
  }
  CHECK(result == Json::parse(R"({"file": "g.txt", "status": "optimal", "sense": "max",
                                  "value": 2.75, "bound": 2.75, "gap": 0})"));
}

TEST_CASE("cli: every style prints all the digits") {
  Shell shell;
  shell.write("big.mc", "3 2\n1 2 10000000000000001\n2 3 2\n");
  shell.write("fine.mc", "3 2\n1 2 123456.78901234567\n2 3 0.00000012345678901234567\n");
  // Forty triangles, whose 3^40 best cuts differ only in the 40th digit.
  std::string ties = "120 120\n";
  for (int v = 1; v <= 120; ++v) {
    ties += std::to_string(v) + ' ' + std::to_string(v % 3 == 0 ? v - 2 : v + 1) + " 1." +
            std::string(39, '0') + std::to_string((v + (v - 1) / 3) % 3) + '\n';
  }
  shell.write("ties.mc", ties);
  for (const std::string style : {"", "--json", "--csv"}) {
    CHECK_THAT(shell.output_of("LC_ALL=de_DE.UTF-8 mcsolve big.mc " + style),
               Contains("10000000000000003"));
    CHECK_THAT(shell.output_of("mcsolve fine.mc " + style),
               Contains("123456.78901246912678901234567"));
  }
  CHECK_THAT(shell.output_of("mcsolve fine.mc --json"), !Contains("tolerance"));

  const Json result =
      Json::parse(shell.output_of("mcsolve ties.mc --trace t --report r.html --stats --json"));
  CHECK_THAT(shell.read("t"), Contains(R"("event": "finish")"));
  CHECK(result["status"] == "optimal");
  CHECK(!result.contains("tolerance"));
}

TEST_CASE("cli: the text result is short, and --quiet leaves nothing else") {
  Shell shell;
  shell.write("g.txt", kTriangle);
  const ShellRun run = shell.run("mcsolve - --quiet < g.txt");
  CHECK_THAT(run.out, Contains("status     optimal\nmax cut    2.75\nbound      2.75\n"));
  CHECK_THAT(run.out, Contains("side 1     b\n") || Contains("side 1     a c\n"));
  CHECK(run.err.empty());
}

TEST_CASE("cli: flags reach the reader and the search") {
  Shell shell;
  shell.write("twice.txt", "a b 3\nb a 3\nb c -1\nc b -1\n");
  const auto result = [&](const std::string& words) {
    return Json::parse(shell.output_of("mcsolve --json " + words));
  };
  CHECK(result("twice.txt")["value"] == 3);
  CHECK(result("twice.txt --duplicates sum")["value"] == 6);
  CHECK(result("twice.txt --minimize")["value"] == -1);
  CHECK(result("twice.txt --minimize")["sense"] == "min");
  CHECK(result("twice.txt --no-presolve --no-heuristics")["nodes"] >= 1);

  const std::string dense = "instances/dense-80.mc --bound spectral ";
  CHECK(result(dense + "--root-only")["status"] == "root_only");
  CHECK(result(dense + "--node-limit 3 --threads 1")["nodes"] == 3);
  CHECK(result(dense + "--gap 0.2")["status"] == "gap_limit");
  CHECK(result(dense + "--time-limit 9 --time-limit 0")["status"] == "time_limit");
}

TEST_CASE("cli: a bad file does not lose the results of the others") {
  Shell shell;
  shell.write("g.txt", kTriangle);
  shell.write("bad.mc", "3 2\n1 2 1\n2 3 oops\n");
  const ShellRun run = shell.run("mcsolve g.txt bad.mc missing.mc g.txt --csv -q -o all.csv");
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, StartsWith("bad.mc:3: ") && Contains("\nmissing.mc: "));
  const auto rows = lines_of(run.out);
  REQUIRE(rows.size() == 3);
  CHECK(rows[0] == "file,status,sense,value,bound,gap,tolerance,root_bound,nodes,seconds");
  CHECK_THAT(rows[2], StartsWith("g.txt,optimal,max,2.75,2.75,0,,"));
  CHECK(shell.read("all.csv") == run.out);
}

TEST_CASE("cli: names stay text in CSV, in JSON and on a terminal") {
  Shell shell;
  const std::string name = "=1+1;@x,\"y\"\x1b.csv";
  shell.write(name, "source,target\n\"q\"\"\\\",é\n");
  CHECK_THAT(lines_of(shell.output_of("mcsolve *.csv --csv")).at(1),
             StartsWith("\"'=1+1;'@x,\"\"y\"\"\x1b.csv\",optimal,"));
  const Json result = Json::parse(shell.output_of("mcsolve *.csv --json"));
  CHECK(result["file"] == name);
  CHECK(result["solution"].at("q\"\\") != result["solution"].at("é"));
  const ShellRun run = shell.run("mcsolve *.csv");
  CHECK_THAT(run.out + run.err, !Contains("\x1b") && Contains("\\x1b.csv"));
}

TEST_CASE("cli: what --output saves, --initial starts from") {
  Shell shell;
  for (const std::string style : {"", "--json"}) {
    shell.output_of("mcsolve instances/paper-30.mc --output best " + style);
    const std::string blind = "mcsolve instances/paper-30.mc --json --no-heuristics --node-limit 0";
    const Json optimum = Json::parse(shell.output_of("mcsolve instances/paper-30.mc --json"));
    CHECK(Json::parse(shell.output_of(blind))["value"] < optimum["value"]);
    CHECK(Json::parse(shell.output_of(blind + " --initial best"))["value"] == optimum["value"]);
  }
}

TEST_CASE("cli: an output never replaces an input or another output") {
  Shell shell;
  shell.write("g.txt", kTriangle);
  shell.write("start", "010\n");
  shell.output_of("ln -s g.txt soft; ln g.txt hard");
  const std::string script =
      GENERATE("mcsolve g.txt --output g.txt", "mcsolve g.txt --trace ./g.txt",
               "mcsolve g.txt --report soft", "mcsolve soft --certificate hard",
               "mcsolve g.txt --checkpoint g.txt", "mcsolve - --output g.txt < g.txt",
               "mcsolve g.txt --initial start --output start",
               "mcsolve g.txt --trace new --report ./new", "mcsolve convert g.txt soft --to lp",
               "mcsolve bounds g.txt -o g.txt", "mcsolve evaluate g.txt start -o start");
  INFO(script);
  const ShellRun run = shell.run(script);
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, Contains("overwrite the input") || Contains("two outputs"));
  CHECK(shell.read("g.txt") == kTriangle);
  CHECK(shell.read("start") == "010\n");
}

TEST_CASE("cli: an unwritable path is reported before anything is read") {
  Shell shell;
  const std::string flag = GENERATE("output", "trace", "report", "certificate", "checkpoint");
  const ShellRun run = shell.run("mcsolve instances/dense-80.mc --" + flag + " nowhere/x");
  CHECK(run.exit_code == 2);
  CHECK(run.out.empty());
  CHECK_THAT(run.err, StartsWith("nowhere/x: cannot write"));
}

TEST_CASE("cli: a full disk loses neither the result nor the other files") {
  Shell shell;
  const ShellRun run = shell.run(
      "mcsolve instances/paper-30.mc --bound t --trace /dev/full --report page.html -o best");
  CHECK(run.exit_code == 1);
  CHECK_THAT(run.err, Contains("/dev/full: cannot write"));
  CHECK_THAT(run.out, Contains("optimal"));
  CHECK_THAT(shell.read("page.html"), Contains("</html>"));
  CHECK(!shell.read("best").empty());

  CHECK(shell.run("mcsolve instances/tiny-5.mc --json -o saved > /dev/full").exit_code == 1);
  CHECK(Json::parse(shell.read("saved"))["status"] == "optimal");
}

TEST_CASE("cli: a signal prints and saves the best result, and skips the later files") {
  Shell shell;
  const std::string signal = GENERATE("INT", "TERM");
  // The line on what `auto` chose tells that the search has begun.
  const ShellRun run = shell.run(kMakeHardGraph + R"(
    mcsolve hard.mc hard.mc --json --output saved --time-limit 60 2> log &
    until grep -qs 'auto chose' log || ! kill -0 $!; do sleep 0.01; done
    kill -)" + signal + " $!; wait $!");
  CHECK(run.exit_code == 130);
  const auto results = json_lines(run.out);
  REQUIRE(results.size() == 1);
  CHECK(results[0]["status"] == "interrupted");
  CHECK(results[0]["value"] > 0);
  CHECK(results[0]["value"] < results[0]["bound"]);
  CHECK(shell.read("saved") == run.out);
}

TEST_CASE("cli: mccheck accepts what --certificate writes, but a resumed run writes none") {
  Shell shell;
  shell.output_of("mcsolve instances/paper-30.mc --certificate proof --checkpoint fresh");
  CHECK(shell.run("mccheck instances/paper-30.mc proof").exit_code == 0);
  shell.write("old", "a search");
  const ShellRun run = shell.run("mcsolve instances/paper-30.mc --certificate p --checkpoint old");
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.err, Contains("would resume from old"));
}

TEST_CASE("cli: another program can bring its own solve function") {
  Options seen;
  const auto solve = [&](const Problem&, const Options& options, auto) -> Result {
    seen = options;
    throw std::system_error(std::make_error_code(std::errc::broken_pipe));
  };
  CHECK(cli::run_program({"instances/tiny-5.mc", "-q", "--seed", "18446744073709551615",
                          "--threads", "7", "--memory-limit", "1.5", "--no-anchor"},
                         solve) == 1);
  CHECK(seen.seed == UINT64_MAX);
  CHECK(seen.threads == 7);
  CHECK(seen.memory_limit == 1.5);
  CHECK(!seen.anchor);
}

TEST_CASE("cli: a time limit that ends a model's reduction is a result, and no error") {
  Shell shell;
  const std::string folder = shell.output_of("printf %s \"$PWD\"");
  const auto solve = [](const Problem&, const Options&, auto) -> Result {
    throw ReductionStopped();
  };
  const auto run_with = [&](const std::string& limit) {
    return cli::run_program(
        {"instances/tiny-5.mc", "-q", "--json", "--output", folder + "/result.json", limit}, solve);
  };
  CHECK(run_with("--memory-limit=1") == 2);
  CHECK(run_with("--time-limit=0") == 0);
  CHECK_THAT(shell.read("result.json"), Contains("time_limit") && Contains(R"("bound": null)"));
}

}  // namespace
}  // namespace mcsolve::testing
