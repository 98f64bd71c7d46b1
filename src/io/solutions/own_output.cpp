// A solution file is its first line, comments about the result, and a row "name value" for each
// variable. A name that could be misread is written as a JSON string.
#include "io/solutions/solution_rows.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "io/solutions/solutions.hpp"
#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

using Json = nlohmann::json;

constexpr std::string_view kFirstLine = "# mcsolve solution, version ";
constexpr std::string_view kVersion = "1";
constexpr std::string_view kNoSolution = "# no solution";

std::string written_name(const std::string& name) {
  const auto is_plain = [](unsigned char c) { return c > ' ' && c != '"' && c != '#' && c != '%'; };
  // Decoding a file would change these: no-break and zero-width spaces, and the like.
  const bool has_typography =
      contains(name, "\u00A0") || contains(name, "\xE2\x80") || contains(name, "\uFEFF");
  if (!name.empty() && std::ranges::all_of(name, is_plain) && !has_typography) return name;
  return Json(name).dump(-1, ' ', has_typography, Json::error_handler_t::replace);
}

std::vector<std::string> written_names(const Problem& problem) {
  std::vector<std::string> names(problem.variable_count());
  for (std::int32_t v = 0; v < std::ssize(names); ++v) names[v] = written_name(problem.name(v));
  return names;
}

std::string comment(std::string_view key, std::string_view value) {
  return std::string("# ").append(key).append(": ").append(value) + '\n';
}

std::string assignments(const Problem& problem, const std::vector<std::string>& names,
                        const Solution& solution) {
  const auto values = problem.domains().empty() ? std::vector<Decimal>() : problem.values(solution);
  std::string text;
  for (std::size_t v = 0; v < names.size(); ++v) {
    text.append(names[v]).append(" ");
    text.append(values.empty() ? std::to_string(solution.at(v)) : values[v].to_string()) += '\n';
  }
  return text;
}

void read_assignment(const Scanner& scanner, CellStore& store, CellRow& row) {
  const std::string_view line = scanner.line();
  const std::size_t gap = line.find_last_of(" \t");
  if (gap == line.npos) scanner.fail("expected 'name value', but found " + quote(line));
  std::string_view name = trimmed(line.substr(0, gap));
  if (name.starts_with('"')) {
    const Json parsed = Json::parse(name, nullptr, false);
    if (!parsed.is_string()) scanner.fail("the name " + quote(name) + " is not properly quoted");
    name = store.emplace_back(parsed.get<std::string>());
  }
  row.line = scanner.line_number();
  row.cells = {name, line.substr(gap + 1)};
}

// Adds each name and its value.
void add_assignments(const Json& result, const Source& source, CellStore& store) {
  const auto solution = result.find("solution");
  if (solution == result.end()) source.fail(0, "one of the results has no \"solution\"");
  if (solution->is_null()) source.fail(0, "the run that wrote this file found no solution");
  if (!solution->is_object()) source.fail(0, "the \"solution\" must map names to values");
  for (const auto& entry : solution->items()) {
    store.push_back(entry.key());
    store.push_back(entry.value().is_structured() ? "..." : entry.value().dump());
  }
  source.charge(sizeof(Json) * solution->size());
}

}  // namespace

std::string solution_file(const Problem& problem, const Result& result) {
  std::string text = std::string(kFirstLine).append(kVersion) + '\n' +
                     comment("status", to_string(result.status)) +
                     comment("sense", to_string(problem.sense()));
  if (result.has_solution) text += comment("value", result.value.to_string());
  if (result.status != Status::kInfeasible) text += comment("bound", result.bound.to_string());
  if (result.tolerance) text += comment("tolerance", result.tolerance->to_string());
  if (!result.has_solution) return text.append(kNoSolution) + '\n';
  return text + assignments(problem, written_names(problem), result.solution);
}

std::size_t write_solutions(const Problem& problem, const Result& result,
                            const std::function<void(std::string_view)>& sink,
                            const std::function<bool()>& keep_going) {
  sink(solution_file(problem, result));
  const std::size_t listed = result.solutions.size();
  const auto names = listed > 1 ? written_names(problem) : std::vector<std::string>();
  const std::string bound = comment("bound", result.bound.to_string());
  std::size_t written = result.has_solution ? 1 : 0;
  for (; written < listed && keep_going(); ++written) {
    const auto [value, solution] = result.solutions[written];
    sink('\n' + comment("value", value.to_string()) + bound +
         assignments(problem, names, solution));
  }
  if (result.count) {
    const bool is_whole = written >= listed;
    sink('\n' + comment("count", is_whole ? result.count->to_string() : std::to_string(written)) +
         comment("complete", is_whole && result.complete ? "true" : "false"));
  }
  return written;
}

NextRow rows_of_solution_file(const Source& source, CellStore& store) {
  if (!source.text.starts_with(kFirstLine)) return {};
  return [scanner = Scanner(source), &store](CellRow& row) mutable {
    while (scanner.next_line()) {
      const std::string_view line = scanner.line();
      if (line.starts_with(kFirstLine) && line.substr(kFirstLine.size()) != kVersion) {
        scanner.fail("this solution file has version " + quote(line.substr(kFirstLine.size())) +
                     ", and needs a newer mcsolve");
      }
      if (line == kNoSolution) scanner.fail("the run that wrote this file found no solution");
      if (line.empty() || scanner.is_comment()) continue;
      read_assignment(scanner, store, row);
      return true;
    }
    return false;
  };
}

NextRow rows_of_json_results(const Source& source, CellStore& store) {
  if (!trimmed(source.text).starts_with('{') || !contains(source.text, "\"solution\"")) return {};
  std::istringstream stream{std::string(trimmed(source.text))};
  while (!(stream >> std::ws).eof()) {
    Json result;
    try {
      stream >> result;
    } catch (const Json::exception&) {
      source.fail(0, "the JSON is faulty or truncated");
    }
    const auto list = result.find("solutions");
    if (list == result.end() || !list->is_array() || list->empty()) {
      add_assignments(result, source, store);
    } else {
      for (const Json& listed : *list) add_assignments(listed, source, store);
    }
  }
  return [k = std::size_t{0}, &store](CellRow& row) mutable {
    if (k == store.size()) return false;
    row.cells = {store[k], store[k + 1]};
    k += 2;
    return true;
  };
}

}  // namespace mcsolve::io
