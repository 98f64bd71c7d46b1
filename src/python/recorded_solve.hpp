// A solve that also writes the files which Python's options `certificate` and `report` ask for.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "mcsolve/solve.hpp"

namespace mcsolve::python {

// An empty path stands for no file.
struct Recording {
  std::string certificate;
  std::string report;
  // For the report: what it calls the problem, and the problem with the caller's labels as names.
  std::string title;
  std::shared_ptr<Problem> named_problem;
};

struct RecordedResult {
  Result result;
  // Trouble that must not cost the result, such as a file that could not be saved.
  std::vector<std::string> warnings;
};

// Throws InputError before the search if a file cannot be created.
RecordedResult solve_recorded(const Problem& problem, const Options& options,
                              const Recording& recording, const Observer& observer);

// The extension of the format that holds the problem with its values unchanged: "lp"; "pip" above
// degree 2; or "mc" for more than two parts, whose number, balance and sense it leaves to flags.
std::string_view model_extension(const Problem& problem);

// Saves the problem in that format, and gives it as that file is read: in the same variables, where
// the bit 0 stands for the spin −1. A certificate for that reading is one that mccheck takes.
Problem save_model(const Problem& problem, const std::string& path);

}  // namespace mcsolve::python
