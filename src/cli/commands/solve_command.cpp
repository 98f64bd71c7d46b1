// mcsolve FILE...
#include "cli/commands/commands.hpp"
#include "cli/deadline.hpp"
#include "cli/instance.hpp"
#include "cli/interrupt.hpp"
#include "cli/output/console.hpp"
#include "cli/output/paths.hpp"
#include "cli/output/printer.hpp"
#include "cli/output/recorders.hpp"
#include "cli/output/result_text.hpp"
#include "io/files/atomic_file.hpp"
#include "io/files/file_bytes.hpp"
#include "model/reformulation/stopped.hpp"
#include "observe/scores.hpp"

namespace mcsolve::cli {
namespace {

struct LimitPassedWhileReading {};

void check_combinations(const Arguments& arguments) {
  for (const std::string flag : {"all", "best"}) arguments.forbid_together("count", flag);
  for (const std::string flag : {"all", "best", "within", "count"}) {
    arguments.forbid_together("root-only", flag);
    if (arguments.has(flag) && arguments.has("certificate")) {
      throw UsageError("a certificate proves the optimum, but not that the answer to --" + flag +
                       " is complete; ask for the two in separate runs");
    }
  }
  if (arguments.has("checkpoint-interval") && !arguments.has("checkpoint")) {
    throw UsageError("--checkpoint-interval needs --checkpoint");
  }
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
  std::vector<io::Sample> samples = instance.read_samples(path);
  Scores scores(instance.problem());
  for (io::Sample& sample : samples) sample.count = 1;
  scores.add(samples);
  return scores.best_value() || samples.empty() ? scores.best_solution() : samples[0].solution;
}

// Nothing if the time limit passes first.
std::optional<Instance> read_in_time(const std::string& path, InputOptions reading, bool quiet,
                                     Deadline deadline) try {
  reading.poll = [&] {
    if (!deadline.allows_more()) throw LimitPassedWhileReading();
  };
  return Instance(path, reading, quiet);
} catch (const LimitPassedWhileReading&) {
  tell(io::display_name(path) + ": warning: stopped while the file was being read");
  return std::nullopt;
}

// Nothing if the time limit passes before the model is a graph.
std::optional<Result> solve_in_time(const Instance& instance, const Options& options,
                                    Recorders& recorders, const SolveFunction& solve,
                                    const Deadline& deadline) try {
  return instance.solve(options, recorders.observers(), solve);
} catch (const ReductionStopped& stop) {
  if (!deadline.has_passed()) throw;
  tell(io::display_name(instance.path()) + ": warning: " + stop.what());
  return std::nullopt;
}

void warn_if_cut_short(const std::string& where, std::size_t written, const Result& result) {
  if (written >= result.solutions.size()) return;
  tell(where + ": warning: stopped after " + std::to_string(written) + " of the " +
       std::to_string(result.solutions.size()) + " solutions that were found");
}

void print_result(Printer& printer, const Instance& instance, const Options& options,
                  const Result& result, Deadline& deadline) {
  if (printer.style() == Style::kText) {
    return printer.print_result(result_text(instance, result, deadline));
  }
  if (printer.style() == Style::kCsv) return printer.print_result(result_record(instance, result));
  const std::size_t written =
      write_result_json(instance, result, result.count && !options.count, deadline,
                        [&](std::string_view text) { printer.write(text); });
  warn_if_cut_short(io::display_name(instance.path()), written, result);
}

void save_solutions(const std::string& path, const Problem& problem, const Result& result,
                    Deadline& deadline) {
  if (!result.has_solution) return tell(path + ": not written, since there is no solution");
  io::AtomicFile file(path);
  const std::size_t written = io::write_solutions(
      problem, result, [&](std::string_view text) { file.write(text); },
      [&] { return deadline.allows_more(); });
  file.commit();
  warn_if_cut_short(path, written, result);
}

}  // namespace

void run_solve(const Arguments& arguments, const SolveFunction& solve, Outcome& outcome) {
  const InputOptions reading = read_options(arguments);
  Options options = arguments.options();
  const Style style = style_of(arguments);
  check_combinations(arguments);
  check_files(arguments, style);
  const bool saves_solution = arguments.has("output") && style == Style::kText;
  Printer printer(style, saves_solution ? "" : arguments.text("output"));

  for (const std::string& path : arguments.operands()) {
    if (interrupted() || !printer.is_heard()) break;
    outcome.attempt([&] {
      Deadline deadline(options.time_limit);
      const auto instance = read_in_time(path, reading, arguments.has("quiet"), deadline);
      if (!instance) return print_unread(printer, path, options, deadline.seconds());
      if (arguments.has("initial")) {
        options.initial = best_solution_in(arguments.text("initial"), *instance);
      }
      Recorders recorders(arguments, *instance);
      const auto result = solve_in_time(*instance, options, recorders, solve, deadline);
      if (!result) return print_unread(printer, path, options, deadline.seconds());
      print_result(printer, *instance, options, *result, deadline);
      recorders.finish(*result, outcome);
      if (saves_solution) {
        save_solutions(arguments.text("output"), instance->problem(), *result, deadline);
      }
    });
  }
  printer.finish();
}

}  // namespace mcsolve::cli
