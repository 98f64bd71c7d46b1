// Files of solutions: the one that --output writes, and the many that users bring.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "mcsolve/problem.hpp"
#include "mcsolve/result.hpp"

namespace mcsolve::io {

struct Sample {
  // In the form of Result::solution.
  Solution solution;
  // How often it was drawn, or its probability. Never negative.
  Decimal count = 1;
};

struct Samples {
  // At least one has a positive count.
  std::vector<Sample> samples;
  // One line on how the file was read, and one for each doubt. They do not name the file.
  std::string description;
  std::vector<std::string> warnings;
  // Set if the file gives values by their position, and not by the names of the variables.
  bool is_positional = false;
};

struct SampleOptions {
  // The last character of a bit string belongs to the first variable, as in Qiskit.
  bool reverses_bit_strings = false;
  // Bits are measured qubits, so a spin is the eigenvalue 1 − 2x of Z, and not 2x − 1.
  bool bits_are_qubits = false;
  // The variable at each position. If empty, this is the problem's order; but qubits go by the
  // numbers in their variables' names, if those are numbered.
  std::vector<std::int32_t> order = {};
};

// "-" is standard input. Throws InputError.
Samples read_solutions(const std::string& path, const Problem& problem,
                       const SampleOptions& options = {});
Samples parse_solutions(std::string bytes, const std::string& name, const Problem& problem,
                        const SampleOptions& options = {});

// The text of a solution file. Without a solution, it holds only the comments on the result.
std::string solution_file(const Problem& problem, const Result& result);

}  // namespace mcsolve::io
