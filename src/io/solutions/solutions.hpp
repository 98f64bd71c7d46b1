// Files of solutions: the one that --output writes, and the many that users bring.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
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
  // As in ReadOptions.
  std::function<void()> poll = {};
};

enum class BitOrder { kFirst, kQiskit };

// Samples of qubits are in Qiskit's order unless the user asks for another.
inline SampleOptions sample_options(bool has_qubits, std::optional<BitOrder> asked) {
  const bool is_qiskit = asked ? asked == BitOrder::kQiskit : has_qubits;
  return {.reverses_bit_strings = is_qiskit, .bits_are_qubits = is_qiskit || has_qubits};
}

// "-" is standard input. Throws InputError.
Samples read_solutions(const std::string& path, const Problem& problem,
                       const SampleOptions& options = {});
Samples parse_solutions(std::string bytes, const std::string& name, const Problem& problem,
                        const SampleOptions& options = {});

// The text of a solution file. Without a solution, it holds only the comments on the result.
std::string solution_file(const Problem& problem, const Result& result);

// The same, followed by the other solutions of the result's list for as long as `keep_going`
// allows, and by the count. Gives the number of solutions written.
std::size_t write_solutions(const Problem& problem, const Result& result,
                            const std::function<void(std::string_view)>& sink,
                            const std::function<bool()>& keep_going);

}  // namespace mcsolve::io
