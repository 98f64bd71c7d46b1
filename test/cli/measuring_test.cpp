// The commands bounds, evaluate, generate and convert.
#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>

#include "cli/json_lines.hpp"
#include "cli/shell.hpp"
#include "observe/optimum.hpp"
#include "observe/quotient.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;
using Catch::StartsWith;

const std::string kPentagon = "5 5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 1 1\n";
const std::string kMeasuredTriangle = "3 3\n1 2 1\n2 3 1\n3 1 1\n";

TEST_CASE("cli: bounds gives the textbook values of a pentagon and a triangle, and their means") {
  Shell shell;
  shell.write("c5.mc", kPentagon);
  shell.write("c3.mc", kMeasuredTriangle);
  const auto rows = json_lines(shell.output_of("mcsolve bounds c5.mc c3.mc --no-anchor --json"));
  REQUIRE(rows.size() == 15);
  const double sdp = 2.5 * (1 + std::cos(std::numbers::pi / 5));
  const std::vector<std::tuple<std::string, double, double>> expected{
      {"t", 5, 3}, {"fortet", 5, 3}, {"cycle", 4, 2}, {"sdp", sdp, 2.25}, {"sdp-cuts", 4, 2}};
  for (int i = 0; const auto& [name, pentagon, triangle] : expected) {
    INFO(name);
    CHECK(rows[i]["relaxation"] == name);
    CHECK(rows[i]["optimum"] == 4);
    CHECK(rows[i]["rounds"] >= 1);
    CHECK(rows[i]["root_bound"].get<double>() == Approx(pentagon).epsilon(1e-3));
    CHECK(rows[5 + i]["gap"].get<double>() == Approx(triangle / 2 - 1).margin(1e-3));
    CHECK(rows[10 + i]["file"].is_null());
    CHECK(rows[10 + i]["gap"].get<double>() ==
          Approx((pentagon / 4 + triangle / 2) / 2 - 1).margin(1e-3));
    ++i;
  }
  CHECK(rows[0]["columns"] == 5 + 1);
  CHECK(rows[1]["columns"] == 5 + 5);
}

TEST_CASE("cli: bounds prints no gap where w* is 0 or unproven") {
  Shell shell;
  shell.write("c5.mc", kPentagon);
  shell.write("zero.mc", "2 1\n1 2 -1\n");
  const auto rows =
      lines_of(shell.output_of("mcsolve bounds c5.mc zero.mc --bound t --no-anchor --csv"));
  REQUIRE(rows.size() == 4);
  CHECK(rows[0] ==
        "file,relaxation,root_bound,optimum,tolerance,gap,seconds,rounds,rows,columns,note,"
        "search_status,search_value,search_bound,search_gap");
  CHECK_THAT(rows[2], StartsWith("zero.mc,t,0,0,,,") && Contains("w* is 0"));
  CHECK_THAT(rows[3], StartsWith(",t,,,,0.25,") && Contains("mean of 2 files, 1 with a gap"));

  CHECK_THAT(shell.output_of(kMakeHardGraph + "mcsolve bounds hard.mc --bound sdp --time-limit 0"),
             Contains("w* is unproven, between") && Contains("% apart)\n") && Contains("  -  "));
}

TEST_CASE("cli: evaluate weighs samples by their counts") {
  Shell shell;
  shell.write("c5.mc", kPentagon);
  shell.write("samples", "01010 3\n00011 1\n");
  shell.write("spins", "1 1 1 1 1\n-1 1 1 1 1\n");
  const auto rows = json_lines(shell.output_of("mcsolve evaluate c5.mc samples --json"));
  REQUIRE(rows.size() == 4);
  CHECK(rows[1] == Json::parse(R"({"file": "samples", "solution": 2, "count": 1, "value": 2,
      "optimum": 4, "tolerance": null, "gap": 0.5, "ratio": 0.5, "note": null,
      "search_status": "optimal", "search_value": 4, "search_bound": 4, "search_gap": 0,
      "violated": null, "optimal_share": 0.75, "optima_seen": 1, "optima": null})"));
  CHECK(rows[2]["note"] == "best");
  CHECK(rows[2]["count"] == 3);
  CHECK(rows[3]["note"] == "mean");
  CHECK(rows[3]["value"] == 3.5);
  CHECK(rows[3]["ratio"] == 0.875);

  const ShellRun run = shell.run("mcsolve evaluate c5.mc missing spins");
  CHECK(run.exit_code == 2);
  CHECK_THAT(run.out, Contains("w* = 4") && Contains("spins #1      1      0  100.00%  0.000000"));
}

TEST_CASE("cli: evaluate measures a minimum from below, and admits an unproven optimum") {
  Shell shell;
  shell.write("q.lp", "min\n obj: - 3 x - 2 y + [ 8 x * y ] / 2\nbinary\n x y\nend\n");
  shell.write("bits", "01\n");
  const Json row = Json::parse(shell.output_of("mcsolve evaluate q.lp bits --json"));
  CHECK(row["optimum"] == -3);
  CHECK(row["gap"].get<double>() == Approx(1.0 / 3));
  CHECK(row["ratio"].get<double>() == Approx(2.0 / 3));

  const Json hard = Json::parse(shell.output_of(kMakeHardGraph + R"(
    mcsolve hard.mc --node-limit 0 -o cut > /dev/null
    mcsolve evaluate hard.mc cut --time-limit 0 --json)"));
  CHECK(hard["note"] == "w* is unproven");
  CHECK(hard["gap"].is_null());
  CHECK(hard["optimum"].is_null());
  CHECK(hard["search_status"] == "time_limit");
  CHECK(hard["search_gap"].get<double>() ==
        Approx(1 - hard["search_value"].get<double>() / hard["search_bound"].get<double>()));
}

TEST_CASE("cli: evaluate keeps values that no double can hold") {
  Shell shell;
  shell.write("bits", "01\n00\n");
  for (const std::string weight : {"1e350", "1e-350"}) {
    shell.write("g.mc", "2 1\n1 2 " + weight + "\n");
    CHECK_THAT(shell.output_of("mcsolve evaluate g.mc bits"),
               Contains("bits #2") && Contains(std::string(349, '0')) &&
                   Contains("100.00%  0.000000") && Contains("50.00%  0.500000"));
  }
}

TEST_CASE("cli: bounds measures gaps that no double can hold") {
  Shell shell;
  for (const std::string w : {"1e350", "1e-350"}) {
    std::string text = "3 3\n";
    for (const char* const ends : {"1 2 ", "2 3 ", "3 1 "}) text.append(ends).append(w) += '\n';
    shell.write("c3.mc", text);
    CHECK_THAT(shell.output_of("mcsolve bounds c3.mc --bound t --no-anchor"), Contains("50.00%"));
  }
  // The triangle's cut as a QUBO, so that the bound is the constant plus 3, and w* is 1 less.
  const auto gap_with_constant = [&](const std::string& constant) {
    shell.write("q.lp", "max\n obj: 2 x + 2 y + 2 z + [ - 4 x * y - 4 y * z - 4 x * z ] / 2 " +
                            constant + "\nbinary\n x y z\nend\n");
    return Json::parse(shell.output_of("mcsolve bounds q.lp --bound t --no-anchor --json"))["gap"];
  };
  CHECK(gap_with_constant("+ 1e20") == 1e-20);
  CHECK(gap_with_constant("- 1.99999999999999999999") == 1e20);
}

TEST_CASE("cli: evaluate takes probabilities, in Qiskit's bit order") {
  Shell shell;
  shell.write("g.mc", "3 2\n1 2 1\n2 3 4\n");
  shell.write("p.csv", "QAOA run\nstate,prob,energy\n001,0.75,-1\n100,0.25,-4\n010,0,-5\n");
  const ShellRun run = shell.run("mcsolve evaluate g.mc p.csv --bit-order qiskit --json");
  CHECK_THAT(run.err, Contains("first variable last") && Contains("'energy' is ignored"));
  const auto rows = json_lines(run.out);
  REQUIRE(rows.size() == 5);
  CHECK(rows[0]["value"] == 1);
  CHECK(rows[3]["value"] == 4);
  CHECK(rows[3]["count"] == 0.25);
  CHECK(rows[4]["value"] == 1.75);
  CHECK(rows[4]["ratio"] == 0.35);
  CHECK(shell.run("mcsolve evaluate g.mc p.csv --bit-order odd").exit_code == 2);
}

TEST_CASE("cli: evaluate names broken constraints, and leaves such samples out") {
  Shell shell;
  shell.write("c5.mc", kPentagon);
  shell.write("samples", "01010 6\n10000 4\n");
  const auto rows = json_lines(shell.output_of("mcsolve evaluate c5.mc samples --size 1 --json"));
  REQUIRE(rows.size() == 4);
  CHECK(rows[0]["violated"] == "size");
  CHECK(rows[0]["gap"].is_null());
  CHECK(rows[1]["optimum"] == 2);
  CHECK(rows[2]["value"] == 2);
  CHECK(rows[3]["count"] == 4);
  CHECK_THAT(shell.output_of("mcsolve evaluate c5.mc samples --size 1"),
             Contains("breaks size") && Contains("60.00% of the samples break"));
}

TEST_CASE("cli: evaluate and bounds cope with infeasible constraints") {
  Shell shell;
  shell.write("c5.mc", kPentagon);
  shell.write("samples", "01010 6\n10000 4\n");
  const std::string problem = " c5.mc --size 1 --balanced ";
  CHECK_THAT(shell.output_of("mcsolve evaluate" + problem + "samples"),
             Contains("infeasible") && Contains("No sample") && !Contains("best"));
  const Json row = Json::parse(shell.output_of("mcsolve bounds" + problem + "--bound t --json"));
  CHECK(row["search_status"] == "infeasible");
  for (const char* field : {"root_bound", "optimum", "gap", "search_value", "search_bound"}) {
    CHECK(row[field].is_null());
  }
}

TEST_CASE("cli: evaluate --worst gives a ratio from 0 to 1, where value / w* is negative") {
  Shell shell;
  // 2·Z0·Z1 + Z0 has the energies 3, −3, −1 and 1, with qubit 0 as the last bit.
  shell.write("h.txt", "[('ZZ', 2), ('IZ', 1)]");
  shell.write("shots", "{'00': 1, '01': 2, '10': 1}");
  const auto rows = json_lines(shell.output_of("mcsolve evaluate h.txt shots --worst --json"));
  REQUIRE(rows.size() == 5);
  CHECK(rows[0]["ratio"] == -1);
  CHECK(rows[0]["worst"] == 3);
  CHECK(rows[0]["normalized_ratio"] == 0);
  CHECK(rows[1]["normalized_ratio"] == 1);
  CHECK(rows[4]["value"] == -1);
  CHECK(rows[4]["normalized_ratio"] == Approx(2.0 / 3));
  CHECK_THAT(shell.output_of("mcsolve evaluate h.txt shots --worst"),
             Contains("w* = -3; the worst value is 3") && Contains("0.666667"));
  const auto first =
      json_lines(shell.output_of("mcsolve evaluate h.txt shots --bit-order first --json"));
  CHECK(first[1]["value"] == -1);

  const auto open =
      json_lines(shell.output_of(kMakeHardGraph +
                                 "printf '%0300d' 1 > cut\n"
                                 "mcsolve evaluate hard.mc cut --worst --time-limit 0 --json"));
  CHECK(open.at(0)["worst"].is_null());
  CHECK(open.at(0)["normalized_ratio"].is_null());
}

TEST_CASE("scores: a quotient is exact if it is short, and otherwise correctly rounded") {
  CHECK(decimal_quotient(12, 16) == Decimal(75, -2));
  CHECK(decimal_quotient(-2, 3) == Decimal(-66666666666666667, -17));
  CHECK(decimal_quotient(Decimal(1, -350), Decimal(8, 350)) == Decimal(125, -703));
  CHECK(decimal_quotient(0, 7) == 0);
  CHECK(gap_text(Decimal(125, -703)) == "1.3e-699%");
}

Optimum optimum_with(Status status, const Decimal& value, const Decimal& bound) {
  Result result;
  result.status = status;
  result.value = value;
  result.bound = bound;
  return {result, Sense::kMaximize};
}

TEST_CASE("scores: the precision limit leaves w* unproven, and shows its gap") {
  const Optimum optimum = optimum_with(Status::kPrecisionLimit, 99, 100);
  CHECK(!optimum.value());
  CHECK(!optimum.gap_of_value(99));
  CHECK(optimum.text() == "w* is unproven, between 99 and 100 (precision_limit, 1.00% apart)");
}

TEST_CASE("scores: only a difference that no coefficient explains counts as noise") {
  const auto judged = [](const Decimal& optimum, const Decimal& excess, const Decimal& total) {
    const RootValue root{{.converged = true}, optimum + excess, total, 1};
    return optimum_with(Status::kOptimal, optimum, optimum).gap_of_bound(root);
  };
  CHECK(judged(2000, 1.5e-8, 5000).gap == 0);
  CHECK(judged(1e10, 1, 3e10).gap == Decimal(1, -10));
  CHECK(judged(1e20, 0, 3e20).note == "within rounding error of w*");
  CHECK(!judged(6, -4096, 3e20).gap);
}

TEST_CASE("cli: convert keeps the optimum, or tells what it could not keep") {
  Shell shell;
  shell.write("c5.mc", kPentagon);
  for (const std::string name : {"out.mc", "out.mtx", "out.lp"}) {
    shell.output_of("mcsolve convert c5.mc " + name);
    CHECK_THAT(shell.output_of("mcsolve --csv " + name), Contains("optimal,max,4,4,"));
  }
  const ShellRun run = shell.run("mcsolve convert c5.mc - --to qbsolv -q | mcsolve - --csv -q");
  CHECK_THAT(run.out, Contains("optimal,min,-4,-4,"));
  CHECK_THAT(run.err, StartsWith("<stdout>: warning: "));
}

// The stored files also pin the generators: a seed must mean the same on every platform.
TEST_CASE("cli: each example instance comes from its command, and has its optimum") {
  Shell shell;
  const auto rows = lines_of(shell.output_of(
      R"(sed -nE 's/^\| `(.*)` \|.*\| (-?[0-9]+) \| `(.*)` \|$/\1\n\2\n\3/p' instances/README.md)"));
  REQUIRE(rows.size() == 3 * lines_of(shell.output_of("ls instances/*-*")).size());
  for (std::size_t i = 0; i < rows.size(); i += 3) {
    INFO(rows[i]);
    CHECK(shell.output_of(rows[i + 2]) == shell.read("instances/" + rows[i]));
    const Json result = Json::parse(shell.output_of("mcsolve --json instances/" + rows[i]));
    CHECK(result["status"] == "optimal");
    CHECK(result["value"].dump() == rows[i + 1]);
  }
}

}  // namespace
}  // namespace mcsolve::testing
