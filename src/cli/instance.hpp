// A user's file on its way through a command: read it, say how, and solve it while they watch.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "cli/arguments/arguments.hpp"
#include "cli/program.hpp"
#include "io/solutions/solutions.hpp"
#include "mcsolve/read.hpp"

namespace mcsolve::cli {

class Instance {
 public:
  // Warnings are printed even if `quiet`.
  Instance(std::string path, const InputOptions& options, bool quiet);

  const std::string& path() const { return path_; }
  const Problem& problem() const { return problem_; }
  double reading_seconds() const { return reading_seconds_; }
  // The same file in the opposite sense.
  Instance opposite() const;

  std::vector<io::Sample> read_samples(const std::string& path,
                                       std::optional<io::BitOrder> order = {}) const;

  // Shows the progress and heeds Ctrl-C. The time limit and the result's time include the reading.
  Result solve(Options options, std::vector<SearchObserver*> observers = {},
               const SolveFunction& solve_function = solve_observed) const;

 private:
  void tell_how_read(const std::string& path, const std::string& description,
                     const std::vector<std::string>& warnings) const;

  std::string path_;
  bool quiet_;
  bool has_qubits_;
  Problem problem_;
  double reading_seconds_;
  // A command that solves twice gives each of the solver's warnings once.
  mutable std::set<std::string> warnings_given_;
};

}  // namespace mcsolve::cli
