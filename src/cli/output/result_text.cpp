#include "cli/output/result_text.hpp"

#include <algorithm>
#include <span>

#include "io/files/file_bytes.hpp"
#include "observe/text.hpp"

namespace mcsolve::cli {
namespace {

constexpr int kLabelWidth = 11;
constexpr int kLineWidth = 80;
// About three lines of names.
constexpr int kMaxListed = 60;
constexpr std::size_t kMaxSolutionsShown = 5;
constexpr std::size_t kPieceBytes = 1 << 16;

std::string line(std::string label, std::string_view text) {
  label.resize(kLabelWidth, ' ');
  return label.append(text) + '\n';
}

std::string value_label(const Problem& problem) {
  if (problem.kind() == Kind::kMaxCut) return std::string(to_string(problem.sense())) + " cut";
  return problem.sense() == Sense::kMaximize ? "maximum" : "minimum";
}

// The variables at which the solution has that value.
std::string names_at(const Problem& problem, std::span<const VariableValue> solution, int value,
                     std::string_view if_many = "") {
  const auto count = std::ranges::count(solution, value);
  if (count == 0) return "none";
  if (count > kMaxListed) {
    return std::to_string(count) + " of " + std::to_string(problem.variable_count()) +
           (problem.kind() == Kind::kMaxCut ? " vertices" : " variables") + std::string(if_many);
  }
  std::string names;
  for (int i = 0; i < problem.variable_count(); ++i) {
    if (solution[i] != value) continue;
    const std::string name = printable(problem.name(i));
    names += (name.find(' ') == std::string::npos ? name : '"' + name + '"') + ' ';
  }
  return wrapped(names, kLabelWidth, kLineWidth);
}

std::string solution_line(const Problem& problem, std::span<const VariableValue> solution) {
  const Kind kind = problem.kind();
  return line(kind == Kind::kMaxCut ? "side 1"
              : kind == Kind::kQubo ? "at 1"
                                    : "at +1",
              names_at(problem, solution, 1, "; --output and --json name them"));
}

// The backbone. Cuts of a graph without constraints are first turned to agree on its first vertex.
std::string common_values_text(const Problem& problem, const SolutionList& solutions) {
  constexpr VariableValue kVaries = 2;
  const bool turns = problem.kind() == Kind::kMaxCut && problem.constraints().empty();
  Solution common = solutions[0].solution;
  const VariableValue first = common.empty() ? 0 : common[0];
  for (const auto& [value, solution] : solutions) {
    const int turn = turns ? solution[0] ^ first : 0;
    for (std::size_t i = 0; i < common.size(); ++i) {
      if ((solution[i] ^ turn) != common[i]) common[i] = kVaries;
    }
  }
  const bool has_spins = problem.kind() == Kind::kIsing;
  return "\nthe same in all " + std::to_string(solutions.size()) + " listed\n" +
         line(has_spins ? "always +1" : "always 1", names_at(problem, common, 1)) +
         line(has_spins ? "always -1" : "always 0", names_at(problem, common, has_spins ? -1 : 0));
}

std::string listing_text(const Problem& problem, const SolutionList& solutions) {
  std::string text;
  for (std::size_t k = 0; k < std::min(solutions.size(), kMaxSolutionsShown); ++k) {
    const auto [value, solution] = solutions[k];
    text += '\n' + line('#' + std::to_string(k + 1), value.to_string()) +
            solution_line(problem, solution);
  }
  if (solutions.size() > kMaxSolutionsShown) {
    text += "\nand " + std::to_string(solutions.size() - kMaxSolutionsShown) +
            " more; --output and --json give them all\n";
  }
  return solutions.size() > 1 ? text + common_values_text(problem, solutions) : text;
}

std::string count_text(const Result& result) {
  std::string count = result.count.value_or(0).to_string();
  if (result.complete) return count;
  return count + (result.status == Status::kOptimal
                      ? ", incomplete: cut short by --max-solutions"
                      : " so far, incomplete: the search was stopped");
}

// In pieces, so that a huge solution or list never stands in memory as text.
void write_solution(JsonWriter& json, const Problem& problem,
                    std::span<const VariableValue> solution, const TextSink& sink) {
  json.key("solution").begin_object();
  for (int i = 0; i < problem.variable_count(); ++i) {
    json.field(problem.name(i), static_cast<int>(solution[i]));
    if (json.size() > kPieceBytes) sink(json.take_text());
  }
  json.end_object();
}

// Everything but the solutions. In JSON the fields of a listing follow those.
Record plain_record(const Instance& instance, const Result& result) {
  const auto when = [](bool exists, const auto& value) {
    return exists ? std::optional(value) : std::nullopt;
  };
  const bool has_bound = result.status != Status::kInfeasible;
  Record record;
  record.add("file", instance.path()).add("status", to_string(result.status));
  record.add("sense", to_string(instance.problem().sense()))
      .add("value", when(result.has_solution, result.value));
  record.add("bound", when(has_bound, result.bound))
      .add("gap", when(result.has_solution, result.gap));
  record.add("tolerance", result.tolerance).add("root_bound", when(has_bound, result.root_bound));
  return record.add("nodes", result.nodes).add("seconds", result.seconds);
}

}  // namespace

Record result_record(const Instance& instance, const Result& result) {
  Record record = plain_record(instance, result);
  if (result.count)
    record.add("count", result.count).add("complete", result.complete ? "true" : "false");
  return record;
}

void write_result_json(const Instance& instance, const Result& result, bool with_list,
                       const TextSink& sink) {
  const Problem& problem = instance.problem();
  JsonWriter json;
  plain_record(instance, result)
      .write_fields(json.begin_object(), result.tolerance ? "" : "tolerance");
  if (result.has_solution) {
    write_solution(json, problem, result.solution, sink);
  } else {
    json.field("solution", nullptr);
  }
  if (result.count) json.field("count", result.count).field("complete", result.complete);
  if (with_list) {
    json.key("solutions").begin_array();
    for (const auto& [value, solution] : result.solutions) {
      write_solution(json.begin_object().field("value", value), problem, solution, sink);
      json.end_object();
    }
    json.end_array();
  }
  sink(json.end_object().take_line());
}

std::string result_text(const Instance& instance, const Result& result) {
  const Problem& problem = instance.problem();
  const bool optimal = result.status == Status::kOptimal;
  std::string text = line("file", printable(io::display_name(instance.path())));
  text += line("status", to_string(result.status));
  if (result.status != Status::kInfeasible) {
    text += line(optimal ? value_label(problem) : "best found",
                 result.has_solution ? result.value.to_string() : "none");
    text += line("bound", result.bound.to_string());
  }
  if (!optimal && result.has_solution) text += line("gap", percent_text(result.gap));
  if (result.tolerance) {
    text += line("tolerance", result.tolerance->to_string() + " (near ties in the last digits)");
  }
  if (result.status == Status::kRootOnly) {
    text += line("root bound", rounded_text(result.root_bound, 10));
  }
  text += line("nodes", std::to_string(result.nodes));
  text += line("time", fixed_text(result.seconds, 3) + " s");
  if (result.count) text += line("solutions", count_text(result));
  if (!result.solutions.empty()) return text + listing_text(problem, result.solutions);
  return result.has_solution ? text + solution_line(problem, result.solution) : text;
}

}  // namespace mcsolve::cli
