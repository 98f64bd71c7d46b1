#pragma once

#include <charconv>
#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "cli/arguments/flags.hpp"
#include "mcsolve/options.hpp"
#include "mcsolve/read.hpp"

namespace mcsolve::cli {

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The words after the command's name. Anything wrong with them throws UsageError.
class Arguments {
 public:
  Arguments(const Command& command, const std::vector<std::string>& words);

  const std::vector<std::string>& operands() const { return operands_; }

  bool has(const std::string& flag) const { return values_.contains(flag); }
  // Empty if the flag is absent. The last one wins, so that a script can override its own defaults.
  std::string text(const std::string& flag) const {
    return has(flag) ? values_.at(flag).back() : "";
  }
  // The value of each time that the flag was given.
  std::vector<std::string> texts(const std::string& flag) const {
    return has(flag) ? values_.at(flag) : std::vector<std::string>();
  }
  std::optional<std::int64_t> integer(const std::string& flag, std::int64_t low,
                                      std::int64_t high) const;
  // Finite and not negative.
  std::optional<double> amount(const std::string& flag) const;
  std::optional<double> positive_amount(const std::string& flag) const;
  // Between 0 and 1.
  std::optional<double> fraction(const std::string& flag) const;
  std::uint64_t seed() const;

  void forbid_together(const std::string& flag, const std::string& other) const;
  [[noreturn]] void refuse(const std::string& flag, const std::string& expected) const;

 private:
  std::vector<std::string> operands_;
  std::map<std::string, std::vector<std::string>> values_;
};

// How to read a file, and the constraints that flags add to its problem.
struct InputOptions : ReadOptions {
  std::optional<std::int32_t> size;
  bool balanced = false;
};

InputOptions read_options(const Arguments& arguments);

// All but `bound` and `initial`, whose flags each command reads in its own way.
Options search_options(const Arguments& arguments);

// "a, b or c".
std::string alternatives(std::span<const std::string_view> names);

std::vector<std::string> split(std::string_view text, char separator);

template <typename Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && rest == end ? std::optional(number) : std::nullopt;
}

}  // namespace mcsolve::cli
