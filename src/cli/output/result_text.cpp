#include "cli/output/result_text.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <set>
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

std::string shown_name(const Problem& problem, std::int32_t variable) {
  const std::string name = printable(problem.name(variable));
  return name.find(' ') == std::string::npos ? name : '"' + name + '"';
}

// A word for each variable that is chosen, or only their number if they are many.
std::string listed_variables(const Problem& problem, const std::function<bool(int)>& is_chosen,
                             const std::function<std::string(int)>& word_for,
                             std::string_view if_many) {
  std::string words;
  int count = 0;
  for (int i = 0; i < problem.variable_count(); ++i) {
    if (is_chosen(i) && ++count <= kMaxListed) words += word_for(i) + ' ';
  }
  if (count == 0) return "none";
  if (count <= kMaxListed) return wrapped(words, kLabelWidth, kLineWidth);
  return std::to_string(count) + " of " + std::to_string(problem.variable_count()) +
         (problem.kind() == Kind::kMaxCut ? " vertices" : " variables") + std::string(if_many);
}

// The variables at which the solution has that value.
std::string names_at(const Problem& problem, std::span<const VariableValue> solution, int value,
                     std::string_view if_many = "") {
  return listed_variables(
      problem, [&](int i) { return solution[i] == value; },
      [&](int i) { return shown_name(problem, i); }, if_many);
}

// As "x=3".
std::string values_of(const Problem& problem, const std::vector<Decimal>& values,
                      const std::function<bool(int)>& is_chosen, std::string_view if_many = "") {
  return listed_variables(
      problem, is_chosen,
      [&](int i) { return shown_name(problem, i) + '=' + values[i].to_string(); }, if_many);
}

std::string solution_lines(const Problem& problem, std::span<const VariableValue> solution) {
  constexpr std::string_view kAdvice = "; --output and --json name them";
  if (!problem.domains().empty()) {
    const std::vector<Decimal> values = problem.values(solution);
    return line("not 0", values_of(
                             problem, values, [&](int i) { return values[i] != 0; }, kAdvice));
  }
  if (problem.parts() > 2) {
    const std::set<VariableValue> parts(solution.begin(), solution.end());
    if (std::ssize(parts) > kMaxListed) {
      return line("parts", std::to_string(parts.size()) + std::string(kAdvice));
    }
    std::string text;
    for (const VariableValue part : parts) {
      text += line("part " + std::to_string(part), names_at(problem, solution, part, kAdvice));
    }
    return text;
  }
  const Kind kind = problem.kind();
  return line(kind == Kind::kMaxCut ? "side 1"
              : kind == Kind::kQubo ? "at 1"
                                    : "at +1",
              names_at(problem, solution, 1, kAdvice));
}

// The backbone. Cuts of a graph without constraints are first turned to agree on its first vertex.
// Of a huge list, only as many are looked at as take a moment to build.
std::string common_values_text(const Problem& problem, const SolutionList& solutions,
                               Deadline& deadline) {
  constexpr std::size_t kMaxWork = 20'000'000;
  constexpr VariableValue kVaries = std::numeric_limits<VariableValue>::min();
  const bool turns = problem.kind() == Kind::kMaxCut && problem.constraints().empty();
  const Solution first = solutions[0].solution;
  const std::size_t work = first.size() + problem.terms().size() + problem.products().size() + 1;
  const std::size_t most = std::min(solutions.size(), std::max<std::size_t>(kMaxWork / work, 2));
  Solution common = first;
  std::size_t seen = 1;
  for (; seen < most && deadline.allows_more(); ++seen) {
    const Solution solution = solutions[seen].solution;
    const int turn = turns ? solution[0] ^ first[0] : 0;
    for (std::size_t i = 0; i < common.size(); ++i) {
      if ((solution[i] ^ turn) != common[i]) common[i] = kVaries;
    }
  }
  if (seen == 1) return "";
  const std::string heading = std::string("\nthe same in ") +
                              (seen < solutions.size() ? "the first " : "all ") +
                              std::to_string(seen) + " listed\n";
  if (!problem.domains().empty()) {
    const auto is_common = [&](int i) { return common[i] != kVaries && !problem.is_continuous(i); };
    return heading + line("always", values_of(problem, problem.values(first), is_common));
  }
  const bool has_spins = problem.kind() == Kind::kIsing;
  return heading + line(has_spins ? "always +1" : "always 1", names_at(problem, common, 1)) +
         line(has_spins ? "always -1" : "always 0", names_at(problem, common, has_spins ? -1 : 0));
}

std::string listing_text(const Problem& problem, const SolutionList& solutions,
                         Deadline& deadline) {
  std::string text;
  for (std::size_t k = 0; k < std::min(solutions.size(), kMaxSolutionsShown); ++k) {
    const auto [value, solution] = solutions[k];
    text += '\n' + line('#' + std::to_string(k + 1), value.to_string()) +
            solution_lines(problem, solution);
  }
  if (solutions.size() > kMaxSolutionsShown) {
    text += "\nand " + std::to_string(solutions.size() - kMaxSolutionsShown) +
            " more; --output and --json give them all\n";
  }
  // A part's number means nothing from one partition to the next.
  return problem.parts() > 2 ? text : text + common_values_text(problem, solutions, deadline);
}

std::string count_text(const Result& result) {
  std::string count = result.count.value_or(0).to_string();
  if (result.complete) return count;
  if (result.reached_max_solutions) return count + ", incomplete: cut short by --max-solutions";
  if (result.status == Status::kOptimal) {
    return count + " at least, incomplete: the whole count is too large to compute";
  }
  return count + " so far, incomplete: the search was stopped";
}

// In pieces, so that a huge solution or list never stands in memory as text.
void write_solution(JsonWriter& json, const Problem& problem,
                    std::span<const VariableValue> solution, const TextSink& sink) {
  json.key("solution").begin_object();
  const auto values = problem.domains().empty() ? std::vector<Decimal>() : problem.values(solution);
  for (int i = 0; i < problem.variable_count(); ++i) {
    values.empty() ? json.field(problem.name(i), solution[i])
                   : json.field(problem.name(i), values[i]);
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

std::size_t write_result_json(const Instance& instance, const Result& result, bool with_list,
                              Deadline& deadline, const TextSink& sink) {
  const Problem& problem = instance.problem();
  JsonWriter json;
  plain_record(instance, result)
      .write_fields(json.begin_object(), result.tolerance ? "" : "tolerance");
  if (result.has_solution) {
    write_solution(json, problem, result.solution, sink);
  } else {
    json.field("solution", nullptr);
  }
  std::size_t written = 0;
  if (with_list) {
    json.key("solutions").begin_array();
    for (; written < result.solutions.size() && (written == 0 || deadline.allows_more());
         ++written) {
      const auto [value, solution] = result.solutions[written];
      write_solution(json.begin_object().field("value", value), problem, solution, sink);
      json.end_object();
    }
    json.end_array();
  }
  if (written < result.solutions.size()) {
    json.field("count", written).field("complete", false);
  } else if (result.count) {
    json.field("count", result.count).field("complete", result.complete);
  }
  sink(json.end_object().take_line());
  return written;
}

void print_unread(Printer& printer, const std::string& path, const Options& options,
                  double seconds) {
  const std::string_view status =
      to_string(interrupted() ? Status::kInterrupted : Status::kTimeLimit);
  if (printer.style() == Style::kText) {
    return printer.print_result(line("file", printable(io::display_name(path))) +
                                line("status", status) + line("best found", "none"));
  }
  const std::optional<Decimal> none;
  Record record;
  record.add("file", path).add("status", status);
  for (const char* field : {"sense", "value", "bound", "gap", "tolerance", "root_bound"}) {
    record.add(field, none);
  }
  record.add("nodes", std::int64_t{0}).add("seconds", to_microsecond(seconds));
  if (printer.style() == Style::kJson) record.add("solution", none);
  if (options.all || options.best || options.within || options.count) {
    record.add("count", none).add("complete", none);
  }
  printer.print_result(record);
}

std::string result_text(const Instance& instance, const Result& result, Deadline& deadline) {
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
    text += line("tolerance", result.tolerance->to_string() + " (too many digits to settle)");
  }
  if (result.status == Status::kRootOnly) {
    text += line("root bound", rounded_text(result.root_bound, 10));
  }
  text += line("nodes", std::to_string(result.nodes));
  text += line("time", fixed_text(result.seconds, 3) + " s");
  if (result.count) text += line("solutions", count_text(result));
  if (!result.solutions.empty()) return text + listing_text(problem, result.solutions, deadline);
  return result.has_solution ? text + solution_lines(problem, result.solution) : text;
}

}  // namespace mcsolve::cli
