#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mcsolve/error.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve {

/// What it means when a file lists a pair more than once, in either direction.
enum class Duplicates {
  kAuto,  ///< kOnce for a graph that gives every edge from both ends with one weight; else kSum
  kSum,   ///< the weights add up
  kOnce,  ///< the pair counts once, and repeats with different weights are refused
};

/// From "auto", "sum" or "once".
std::optional<Duplicates> parse_duplicates(std::string_view name);

struct ReadOptions {
  /// One of format_names(); or empty, to detect it from the content and the extension.
  std::string format = {};
  /// Overrides the sense that the file or its format gives.
  std::optional<Sense> sense = {};
  /// Picks one problem, counted from 1, of a file that holds several.
  std::optional<int> index = {};
  Duplicates duplicates = Duplicates::kAuto;
  /// Takes every digit of a constraint literally, so that 0.3333333333333333 is not one third.
  bool exact_rows = false;
  /// Guesses nothing: the format must be given, or shown by a keyword or an extension, a table must
  /// be plain, and what would be a warning is refused.
  bool strict = false;
  /// Called every few milliseconds while a large file is read. It may throw to end the reading.
  std::function<void()> poll = {};
};

struct Reading {
  Problem problem;
  /// One line on how the file was read: format, size, sense, and how entries count.
  std::string description;
  /// One line for each doubt. Like the description, they do not name the file.
  std::vector<std::string> warnings;
  /// Set for a Pauli sum, whose variables are qubits and whose samples are in Qiskit's order.
  bool has_qubits = false;
};

std::vector<std::string_view> format_names();

/// Reads a file, which may be compressed with gzip or xz; "-" is standard input. Throws InputError.
Reading read_problem(const std::string& path, const ReadOptions& options = {});

/// The same for a file's bytes. `name` gives the extension, and stands in error messages.
Reading parse_problem(std::string bytes, const std::string& name, const ReadOptions& options = {});

}  // namespace mcsolve
