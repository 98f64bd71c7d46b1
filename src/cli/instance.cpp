#include "cli/instance.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "cli/interrupt.hpp"
#include "cli/output/console.hpp"
#include "io/files/file_bytes.hpp"
#include "model/reformulation/stopped.hpp"
#include "observe/broken_penalties.hpp"
#include "observe/optimum.hpp"
#include "observe/progress_log.hpp"
#include "observe/stopwatch.hpp"

namespace mcsolve::cli {
namespace {

void warn(const std::string& path, std::string_view message) {
  tell(io::display_name(path) + ": warning: " + std::string(message));
}

// Gives what to add to the line on how the file was read.
std::string apply_flags(const InputOptions& options, Problem& problem) {
  std::string description;
  if (options.parts) {
    problem.set_parts(*options.parts);
    description += "; at most " + std::to_string(*options.parts) + " parts";
  }
  if (options.size) {
    problem.require_size(*options.size);
    description += "; exactly " + std::to_string(*options.size) + " must be 1";
  }
  if (options.balanced) {
    problem.require_balance();
    description +=
        problem.parts() > 2 ? "; the parts must be balanced" : "; the sides must be balanced";
  }
  return description;
}

// Even a quiet run heeds Ctrl-C and prints warnings.
class SignalAndWarningObserver : public SearchObserver {
 public:
  SignalAndWarningObserver(const std::string& path, std::set<std::string>& given)
      : path_(path), given_(given) {}

  bool on_progress(const Progress&) override { return !interrupted(); }
  void on_warning(std::string_view message) override {
    if (given_.emplace(message).second) warn(path_, message);
  }

 private:
  const std::string& path_;
  std::set<std::string>& given_;
};

}  // namespace

Instance::Instance(std::string path, const InputOptions& options, bool quiet)
    : path_(std::move(path)), quiet_(quiet) {
  const Stopwatch stopwatch;
  Reading reading = read_problem(path_, options);
  reading_seconds_ = stopwatch.seconds();
  problem_ = std::move(reading.problem);
  has_qubits_ = reading.has_qubits;
  try {
    reading.description += apply_flags(options, problem_);
  } catch (const std::invalid_argument& error) {
    throw InputError(io::display_name(path_), 0, error.what());
  }
  tell_how_read(path_, reading.description, reading.warnings);
}

Instance Instance::opposite() const try {
  Instance other = *this;
  other.problem_ = opposite_of(std::move(other.problem_));
  return other;
} catch (const InputError& error) {
  throw InputError(io::display_name(path_), 0, error.what());
}

std::vector<io::Sample> Instance::read_samples(const std::string& path,
                                               std::optional<io::BitOrder> order) const {
  io::Samples samples = io::read_solutions(path, problem_, io::sample_options(has_qubits_, order));
  tell_how_read(path, samples.description, samples.warnings);
  return std::move(samples.samples);
}

void Instance::tell_how_read(const std::string& path, const std::string& description,
                             const std::vector<std::string>& warnings) const {
  if (!quiet_) tell(io::display_name(path) + ": " + description);
  for (const std::string& warning : warnings) warn(path, warning);
}

Result Instance::solve(Options options, std::vector<SearchObserver*> observers,
                       const SolveFunction& solve_function) const {
  // Until now there was nothing to lose, and Ctrl-C had to end a wait for standard input.
  catch_interrupts();
  if (auto& limit = options.time_limit) limit = std::max(*limit - reading_seconds_, 0.0);
  ProgressLog log(print_aside, aside_is_live());
  if (!quiet_) observers.push_back(&log);
  SignalAndWarningObserver always_on(path_, warnings_given_);
  observers.push_back(&always_on);
  PenaltyWatch penalty_watch(problem_, observers);
  observers.insert(observers.begin(), &penalty_watch);
  try {
    Result result = solve_function(problem_, options, observers);
    result.seconds = to_microsecond(result.seconds + reading_seconds_);
    return result;
  } catch (const ReductionStopped&) {
    throw;
  } catch (const InputError& error) {
    // The solver does not know which file it was given.
    throw InputError(io::display_name(path_), 0, error.what());
  }
}

}  // namespace mcsolve::cli
