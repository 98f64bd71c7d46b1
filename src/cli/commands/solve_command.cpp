// mcsolve FILE...
#include "cli/commands/commands.hpp"
#include "cli/instance.hpp"
#include "cli/interrupt.hpp"
#include "cli/output/console.hpp"
#include "cli/output/paths.hpp"
#include "cli/output/printer.hpp"
#include "cli/output/recorders.hpp"
#include "cli/output/result_text.hpp"
#include "io/files/atomic_file.hpp"
#include "observe/scores.hpp"

namespace mcsolve::cli {
namespace {

Options solve_options(const Arguments& arguments) {
  Options options = search_options(arguments);
  if (arguments.has("bound")) {
    const auto bound = parse_bound(arguments.text("bound"));
    if (!bound)
      arguments.refuse(
          "bound",
          "auto, t, fortet, sdp, spectral, sdp-cuts, cycle, enumeration, elimination or conflict");
    options.bound = *bound;
  }
  return options;
}

void check_files(const Arguments& arguments, Style style) {
  std::vector<std::string> inputs = arguments.operands();
  if (inputs.size() > 1) {
    for (const std::string flag : {"initial", "checkpoint", "trace", "report", "certificate"}) {
      if (arguments.has(flag)) throw UsageError("--" + flag + " is for one FILE at a time");
    }
    if (arguments.has("output") && style == Style::kText) {
      throw UsageError("--output holds one solution; add --json or --csv to save several results");
    }
  }
  for (const std::string flag : {"all", "best", "within"}) {
    if (style == Style::kCsv && arguments.has(flag) && !arguments.has("count")) {
      throw UsageError("a row of CSV cannot hold a list of solutions; use --json, or --count");
    }
  }
  if (arguments.text("checkpoint") == "-") arguments.refuse("checkpoint", "the name of a file");
  if (arguments.has("certificate") && exists(arguments.text("checkpoint"))) {
    throw UsageError("--certificate needs the whole search, but this run would resume from " +
                     arguments.text("checkpoint"));
  }
  inputs.push_back(arguments.text("initial"));
  check_outputs(inputs,
                {arguments.text("output"), arguments.text("checkpoint"), arguments.text("trace"),
                 arguments.text("report"), arguments.text("certificate")});
}

// If none is feasible, the first, of which the solver then warns.
Solution best_solution_in(const std::string& path, const Instance& instance) {
  const std::vector<io::Sample> samples = instance.read_samples(path);
  Scores scores(instance.problem());
  for (const io::Sample& sample : samples) scores.add(sample.solution, 1);
  return scores.best_value() || samples.empty() ? scores.best_solution() : samples[0].solution;
}

void print_result(Printer& printer, const Instance& instance, const Result& result, bool lists) {
  switch (printer.style()) {
    case Style::kText:
      return printer.print_result(result_text(instance, result));
    case Style::kJson:
      return write_result_json(instance, result, lists,
                               [&](std::string_view text) { printer.write(text); });
    case Style::kCsv:
      return printer.print_result(result_record(instance, result));
  }
}

// A list goes on after the best solution's file, with the value and the rows of each other one.
void save_solutions(const std::string& path, const Problem& problem, const Result& result) {
  if (!result.has_solution) return tell(path + ": not written, since there is no solution");
  io::AtomicFile file(path);
  file.write(io::solution_file(problem, result));
  Result each;
  each.bound = result.bound;
  for (std::size_t k = 1; k < result.solutions.size(); ++k) {
    ListedSolution listed = result.solutions[k];
    each.value = std::move(listed.value);
    each.solution = std::move(listed.solution);
    const std::string text = io::solution_file(problem, each);
    file.write('\n' + text.substr(text.find("# value:")));
  }
  if (result.count) {
    file.write("\n# count: " + result.count->to_string() +
               "\n# complete: " + (result.complete ? "true" : "false") + '\n');
  }
  file.commit();
}

}  // namespace

void run_solve(const Arguments& arguments, const SolveFunction& solve, Outcome& outcome) {
  const InputOptions reading = read_options(arguments);
  Options options = solve_options(arguments);
  const Style style = style_of(arguments);
  check_files(arguments, style);
  const bool saves_solution = arguments.has("output") && style == Style::kText;
  Printer printer(style, saves_solution ? "" : arguments.text("output"));

  for (const std::string& path : arguments.operands()) {
    if (interrupted() || !printer.is_heard()) break;
    outcome.attempt([&] {
      const Instance instance(path, reading, arguments.has("quiet"));
      if (arguments.has("initial")) {
        options.initial = best_solution_in(arguments.text("initial"), instance);
      }
      Recorders recorders(arguments, instance);
      const Result result = instance.solve(options, recorders.observers(), solve);
      print_result(printer, instance, result, result.count && !options.count);
      recorders.finish(result, outcome);
      if (saves_solution) save_solutions(arguments.text("output"), instance.problem(), result);
    });
  }
  printer.finish();
}

}  // namespace mcsolve::cli
