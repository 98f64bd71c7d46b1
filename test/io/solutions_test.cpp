#include "io/solutions/solutions.hpp"

#include <catch2/catch.hpp>
#include <fstream>
#include <iterator>

#include "io/reading.hpp"

namespace mcsolve::io::testing {
namespace {

using Catch::Contains;

// As "0110 1000x3", with '-' for −1.
std::string read(const std::string& text, const Problem& problem,
                 const SampleOptions& options = {}) {
  try {
    std::string shown;
    for (const auto& [solution, count] : parse_solutions(text, "s", problem, options).samples) {
      if (!shown.empty()) shown += ' ';
      for (const VariableValue value : solution) shown += "-01"[value + 1];
      if (count != 1) shown += "x" + count.to_string();
    }
    return shown;
  } catch (const InputError& error) {
    return error.what();
  }
}

Problem four_vertices() { return {Kind::kMaxCut, Sense::kMaximize, 4}; }

std::string warnings_of(const std::string& text, const Problem& problem = four_vertices(),
                        const SampleOptions& options = {}) {
  std::string all;
  for (const std::string& each : parse_solutions(text, "s", problem, options).warnings) all += each;
  return all;
}

const SampleOptions kQiskit{.reverses_bit_strings = true, .bits_are_qubits = true};

TEST_CASE("solutions: every layout") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"0110", "0110"},
      {"-++-\r\n+---\r\n", "0110 1000"},
      {"0110: 3\n1000: 1\n", "0110x3 1000"},
      {"3 0110\n", "0110x3"},
      {"{np.str_('0110'): np.int64(3)}", "0110x3"},
      {"energy,bitstring,count\n-2,0110,3\n", "0110x3"},
      {"{'0110': 3, '1000': 1}", "0110x3 1000"},
      {"[\"0110\", \"1000\"]", "0110 1000"},
      {"0 1 1 0\n1 0 0 0\n", "0110 1000"},
      {"-1,+1,1.0,-1,3\n", "0110x3"},
      {"0\n1\n1\n0\n", "0110"},
      {"[False, True,\n True, False]", "0110"},
      {"vertex;side\n4;0\n3;1\n2;1\n1;0\n", "0110"},
      {"{1: np.int8(0), 2: np.int8(1), 3: 1, 4: 0}", "0110"},
      {",4,3,2,1,energy,num_occurrences\n0,1,0,0,0,-7.5,3\n", "0001x3"},
      {"2 3", "0110"},
      {"2\n3\n", "0110"},
      {"1", "1000"},
      {"1 2 3 4", "1111"},
      {"({2, 3}, {1, 4})", "0110 1001"},
      {"[]", "0000"},
      {"{\"value\": 2, \"solution\": {\"1\": 0, \"2\": 1, \"3\": 1, \"4\": 0}}\n"
       "{\"solution\": {\"4\": 1, \"3\": 0, \"2\": 0, \"1\": 0}}\n",
       "0110 0001"},
      {R"({"solution": {"1": 0, "2": 1, "3": 1, "4": 0}, "solutions": [
           {"value": 2, "solution": {"1": 0, "2": 1, "3": 1, "4": 0}},
           {"value": 1, "solution": {"1": 0, "2": 0, "3": 1, "4": 1}}]})",
       "0110 0011"},
  }));
  INFO(text);
  CHECK(read(text, four_vertices()) == expected);
}

TEST_CASE("solutions: counts and probabilities, under any usual name or none") {
  const auto [text, expected] = GENERATE(table<std::string, std::string>({
      {"0110 0.75\n1000 0.25\n", "0110x0.75 1000x0.25"},
      {"0110 1.0\n1000 0\n", "0110 1000x0"},
      {"{'0110': 7.5e-1, '1000': np.float64(0.25)}", "0110x0.75 1000x0.25"},
      {"state;Probability\n0110;0,75\n1000;0,25\n", "0110x0.75 1000x0.25"},
      {"bitstring,Probability (%)\n0110,62.5\n1000,37.5\n", "0110x62.5 1000x37.5"},
      {"0110 75%\n1000 25%\n", "0110x0.75 1000x0.25"},
      {"x freq\n0110 3\n1000 5000000000\n", "0110x3 1000x5000000000"},
      {"Counts\n3,0110\n", "0110x3"},
      {"Counts\n0110\n", "0110"},
      {"bits,count\n0110,70.000\n1000,30.000\n", "0110x70 1000x30"},
      {"bits,count\n0110,1.200\n1000,0.5\n", "0110x1.2 1000x0.5"},
      {"bits;percent\n0110;62,500\n1000;37,500\n", "0110x62.5 1000x37.5"},
      {"count,bitstring\n1000,0110\n", "0110x1000"},
      {"1000 0110\n24 1000\n", "0110x1000 1000x24"},
      {"1,2,3,4,prob\n0,1,1,0,1\n", "0110"},
      {"0 1 1 0 0.5\n1 0 0 0 0.5\n", "0110x0.5 1000x0.5"},
      {"  bitstring  count\n0 0110 3\n1 1000 2\n", "0110x3 1000x2"},
      {"vertex,p\n1,0\n2,1\n3,1\n4,0\n", "0110"},
  }));
  INFO(text);
  CHECK(read(text, four_vertices()) == expected);
  CHECK(warnings_of(text).empty());
}

TEST_CASE("solutions: any title may stand above any table") {
  const std::string title =
      GENERATE("Results\n", "Counts:\n", "QAOA on 4 qubits, depth 2\n", "Run 1\n=====\n\n",
               "Table of the counts\n", "Measurement counts\n", "My experiment\n");
  const std::string text =
      GENERATE("0110 3\n1000 2\n", "bitstring,count\n0110,3\n1000,2\n", "0 1 1 0 3\n1 0 0 0 2\n",
               "state\tcounts\n0110\t3\n1000\t2\n", "4,3,2,1,count\n0,1,1,0,3\n0,0,0,1,2\n");
  INFO(title + text);
  CHECK(read(title + text, four_vertices()) == "0110x3 1000x2");
}

TEST_CASE("solutions: a title may stand before a dictionary") {
  const std::string text =
      GENERATE("Counts: {'0110': 3, '1000': 2}", "Counter({'0110': 3, '1000': 2})",
               "My experiment\n{'0110': 3, '1000': 2}\n",
               R"({"shots": 5, "counts": {"0110": 3, "1000": 2}})");
  CHECK(read(text, four_vertices()) == "0110x3 1000x2");
  CHECK(read("x[0] x[2]", Problem(Kind::kQubo, Sense::kMinimize, {"x[0]", "x[1]", "x[2]"})) ==
        "101");
}

TEST_CASE("solutions: whatever is ignored or guessed gets a warning") {
  const auto [text, expected, warning] = GENERATE(table<std::string, std::string, std::string>({
      {"bitstring,tally\n0110,3\n", "0110", "column 'tally' is ignored; to weigh"},
      {"bitstring weight\n0110 3\n", "0110", "column 'weight' is ignored"},
      {"shots,bits,count,energy\n9,0110,3,-2\n", "0110x3", "columns 'shots', 'energy' are ignored"},
      {",1,2,3,4,mass\n0,0,1,1,0,0.5\n", "0110", "column 'mass' is ignored"},
      {"a,b,c,d,energy,count\n0,1,1,0,-2,3\n", "0110x3", "column 'energy' is ignored"},
      {"z E\n0110 3\n", "0110x3", "taken as a title"},
      {"bits;count\n0110;1.200\n1000;30\n", "0110x1200 1000x30", "'1.200' was read as thousands"},
      {"bits;count\n0110;1,200\n", "0110x1200", "as thousands"},
      {"0110\t1.000\n1000\t30\n", "0110x1000 1000x30", "as thousands"},
      {"0110 0.25\n", "0110x0.25", "add up to 0.25"},
      {"best 1 3\n2 4\n", "0101", "'best', so that row was taken as a title"},
  }));
  INFO(text);
  CHECK(read(text, four_vertices()) == expected);
  CHECK_THAT(warnings_of(text), Contains(warning));
}

TEST_CASE("solutions: Qiskit's bit strings end with qubit 0, and the bit 0 is the spin +1") {
  CHECK(read("0001 3", four_vertices(), kQiskit) == "1000x3");
  CHECK(read("0 0 0 1", four_vertices(), kQiskit) == "0001");
  CHECK_THAT(warnings_of("0 0 0 1", four_vertices(), kQiskit), Contains("no bit strings"));
  const Problem spins(Kind::kIsing, Sense::kMinimize, 3, 0);
  CHECK(read("001", spins, kQiskit) == "-11");
  CHECK(read("111", spins, kQiskit) == "---");
  const Reading pauli = parse_problem("IIZ 1\nIZZ 2\n", "g");
  const SampleOptions by_default = sample_options(pauli.has_qubits, std::nullopt);
  CHECK(pauli.problem.evaluate(
            parse_solutions("001", "s", pauli.problem, by_default).samples[0].solution) == -3);
  CHECK(read("001", spins, sample_options(true, BitOrder::kFirst)) == "11-");
}

TEST_CASE("solutions: variables that are numbered out of order get a warning") {
  const Problem problem(Kind::kQubo, Sense::kMinimize, {"x0", "x13", "x2"});
  CHECK(read("010", problem) == "010");
  CHECK_THAT(warnings_of("010", problem), Contains("'x13' before 'x2'"));
  CHECK(read("010", problem, kQiskit) == "001");
  CHECK(read("100", problem, {.order = {1, 2, 0}}) == "010");
  CHECK(warnings_of("x2", problem).empty());
}

TEST_CASE("solutions: a result without a solution is written, but cannot be read") {
  Result result;
  result.status = Status::kInfeasible;
  result.has_solution = false;
  const std::string text = solution_file(four_vertices(), result);
  CHECK_THAT(text, Contains("status: infeasible") && !Contains("value") && !Contains("bound"));
  CHECK_THAT(read(text, four_vertices()), Contains("found no solution"));
}

// Each example follows a caption such as "`samples.txt` evaluates to **5, 1**:".
TEST_CASE("solutions: the manual's examples have the stated values") {
  Problem triangle(Kind::kMaxCut, Sense::kMaximize, 3);
  triangle.set_terms({{0, 1, 2}, {1, 2, 3}, {0, 2, -1}});
  std::ifstream file("docs/solutions.md");
  const std::string page(std::istreambuf_iterator<char>(file), {});
  const std::string caption = "evaluates to **";
  int examples = 0;
  for (auto at = page.find(caption); at != page.npos; at = page.find(caption, at), ++examples) {
    at += caption.size();
    const std::size_t start = page.find("```\n", at) + 4;
    const std::string text = page.substr(start, page.find("```", start) - start);
    std::string values;
    for (const Sample& sample : parse_solutions(text, "s", triangle).samples) {
      values += (values.empty() ? "" : ", ") + triangle.evaluate(sample.solution).to_string();
    }
    CHECK(values == page.substr(at, page.find("**", at) - at));
  }
  CHECK(examples == 6);
}

TEST_CASE("solutions: faults are named") {
  const auto [text, cause] = GENERATE(table<std::string, std::string>({
      {"", "empty"},
      {"011", "s:1: this solution has 3 values, but the problem has 4"},
      {"0110\n01100\n", "s:2: this solution has 5 values"},
      {"0 1 1", "3 values"},
      {"0 1 1 0 1", "5 values"},
      {"0 1 -1 0", "mix"},
      {"1,2,3,4,count\n#N/A,1,0,0,70\n1,0,0,0,30\n", "s:2: expected 0, 1 or -1, but found '#N/A'"},
      {"bits,count\n0110,3\n#VALUE!,70\n", "s:3: '#VALUE!' is not a bit string"},
      {"bits,count\n#N/A,70\n0110,3\n", "s:2:"},
      {"bits;freq\n0110;1.200\n1000;30\n", "decimals or thousands"},
      {"0110 2.5", "name their column"},
      {"0110 -3", "s:1: expected a count or a probability, but found '-3'"},
      {"0110 0\n1000 0\n", "every count or probability is 0"},
      {"0110\n1000 7\n", "s:2: expected a bit string in each row, with a count in all rows"},
      {"01x0 3\n1000 7\n", "'01x0'"},
      {"best 0 1 1 0\n1 0 0 0\n", "'best'"},
      {"{1: 3, 2: 4}", "expected a bit string of 4 bits"},
      {"state,count\n1,3\n2,4\n", "expected a bit string of 4 bits"},
      {"{'v': 1, 1: 0, 2: 1, 3: 1, 4: 0}", "no vertex or variable 'v'"},
      {"1,2,3,4,4\n0,1,1,0,1\n", "'4' is given twice"},
      {"{\"solution\": null}", "found no solution"},
      {"2 5", "no vertex or variable '5'"},
      {"2 2", "twice"},
      {"1 0\n2 1\n4 1\n", "no value for '3'"},
      {"1 0\n2 1\n3 1\n5 1\n", "s:4: the problem has no vertex or variable '5'"},
      {"[0, 1, 1, 0", "truncated"},
      {"{\"solution\": {\"1\": 0, \"2\"", "truncated"},
      {"{\"solution\": {\"1\": 0, \"2\": 2}}", "found '2'"},
      {"# mcsolve solution, version 2\n", "newer"},
  }));
  CHECK_THAT(read(text, four_vertices()), Contains(cause));
}

TEST_CASE("solutions: bits and spins stand for each other, with a warning") {
  const Problem spins(Kind::kIsing, Sense::kMinimize, {"a", "b", "c"});
  CHECK(read("010", spins) == "-1-");
  CHECK(read("c", spins) == "--1");
  CHECK(parse_solutions("010", "s", spins).warnings.size() == 1);
  CHECK(parse_solutions("-1 1 -1", "s", spins).warnings.empty());
}

TEST_CASE("solutions: integers and parts stand for themselves") {
  const auto values = [](const std::string& text, const Problem& problem) {
    return parse_solutions(text, "s", problem).samples.back().solution;
  };
  Problem lots(Kind::kQubo, Sense::kMinimize, {"n", "b", "m"});
  lots.set_domain(0, {-1, 200});
  lots.set_domain(2, {-1, 0});
  for (const char* text :
       {"101 0 -1", "101\n0\n-1", "m -1\nn 101\nb 0", "{'n': 101, 'b': 0, 'm': -1.0}",
        "b,m,n,count\n0,-1,101,5", "[[3, 1, 0], [101, 0, -1]]"}) {
    CHECK(values(text, lots) == Solution{101, 0, -1});
  }
  CHECK_THAT(read("201 0 0", lots), Contains("s:1: 'n' cannot be 201"));
  CHECK_THAT(read("2.5 0 0", lots), Contains("expected an integer"));
  CHECK_THAT(read("n b", lots), Contains("2 values"));

  Problem graph = four_vertices();
  graph.set_parts(3);
  for (const char* text :
       {"0210", "0 2 1 0", "{'0210': 7}", "['1111', '0210']", "vertex,part\n4,0\n2,2\n1,0\n3,1"}) {
    CHECK(values(text, graph) == Solution{0, 2, 1, 0});
  }
  CHECK_THAT(read("1 2 3 1", graph), Contains("the parts are 0 to 2"));
}

TEST_CASE("solutions: a continuous variable is written exactly, and needs no value") {
  const Problem problem =
      parse_problem("min\n x + z\nst\n x + z = 1.25\nbin\n x\nend", "g").problem;
  Result result;
  result.solution = {1, 0};
  const std::string text = solution_file(problem, result);
  CHECK_THAT(text, Contains("x 1\nz 0.25\n"));
  CHECK(read(text, problem) == "10");
  CHECK(read("x 1\nx 0\n", problem) == "10 00");
}

TEST_CASE("solutions: rows past those that show the layout are read, and checked") {
  std::string text;
  for (int k = 0; k < 300; ++k) text += "0 1 1 0 1\n";
  const Samples samples = parse_solutions(text + "1 0 0 0 7\n", "s", four_vertices());
  REQUIRE(samples.samples.size() == 301);
  CHECK(samples.samples.back().count == 7);
  CHECK_THAT(read(text + "1 0 0\n", four_vertices()), Contains("s:301: this solution has 3"));
}

TEST_CASE("solutions: a list is written as far as the caller allows") {
  Result result;
  result.solution = {0, 1, 1, 0};
  result.solutions = SolutionList(3, [](std::size_t k) {
    return ListedSolution{5, {0, 1, k == 0, k == 2}};
  });
  result.count = 3;
  result.complete = true;
  const int allowed = GENERATE(1, 2);
  int asked = 0;
  std::string text;
  write_solutions(
      four_vertices(), result, [&](std::string_view piece) { text += piece; },
      [&] { return ++asked <= allowed; });
  CHECK(read(text, four_vertices()) == (allowed == 1 ? "0110 0100" : "0110 0100 0101"));
  CHECK_THAT(text,
             Contains(allowed == 1 ? "count: 2\n# complete: false" : "count: 3\n# complete: true"));
}

TEST_CASE("solutions: version 1 of the file is written and read as it always was") {
  const Problem problem(Kind::kIsing, Sense::kMinimize, {"a", "São Paulo", "#3"});
  Result result;
  result.status = Status::kTimeLimit;
  result.value = -2.5;
  result.bound = -3;
  result.solution = {1, -1, -1};
  const std::string version_1 =
      "# mcsolve solution, version 1\n# status: time_limit\n# sense: min\n# value: -2.5\n"
      "# bound: -3\na 1\n\"São Paulo\" -1\n\"#3\" -1\n";
  CHECK(solution_file(problem, result) == version_1);
  CHECK(read(version_1, problem) == "1--");
}

TEST_CASE("solutions: any names survive the file") {
  const std::vector<std::string> names{"", " a", "\"", "a\nb", "%", "\\", "a\u00A0b", "0", "1 1"};
  for (std::size_t count = 0; count <= names.size(); ++count) {
    const Problem problem(Kind::kQubo, Sense::kMinimize,
                          std::vector(names.begin(), names.begin() + static_cast<int>(count)));
    Result result;
    for (std::size_t v = 0; v < count; ++v) result.solution.push_back(v % 3 == 0 ? 1 : 0);
    CHECK(parse_solutions(solution_file(problem, result), "s", problem).samples.at(0).solution ==
          result.solution);
  }
}

}  // namespace
}  // namespace mcsolve::io::testing
