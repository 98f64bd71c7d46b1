#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "mcsolve/options.hpp"
#include "mcsolve/read.hpp"
#include "options/flags.hpp"
#include "options/value.hpp"

namespace mcsolve::cli {

using options::alternatives;
using options::Command;
using options::commands;
using options::Flag;
using options::flags;
using options::parse_number;
using options::split;
using enum options::CommandBit;

class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// The words after the command's name. Anything wrong with them throws UsageError.
class Arguments {
 public:
  Arguments(const Command& command, const std::vector<std::string>& words);

  const std::vector<std::string>& operands() const { return operands_; }
  // As the flags that have a Setting leave them.
  const Options& options() const { return options_; }

  bool has(const std::string& flag) const { return values_.contains(flag); }
  // Empty if the flag is absent.
  std::string text(const std::string& flag) const { return has(flag) ? values_.at(flag) : ""; }
  std::optional<std::int64_t> integer(const std::string& flag, std::int64_t low,
                                      std::int64_t high) const;
  // Between 0 and 1.
  std::optional<double> fraction(const std::string& flag) const;
  std::uint64_t seed() const { return options_.seed; }

  void forbid_together(const std::string& flag, const std::string& other) const;
  [[noreturn]] void refuse(const std::string& flag, const std::string& expected) const;

 private:
  std::vector<std::string> operands_;
  std::map<std::string, std::string> values_;
  Options options_;
};

// How to read a file, and what flags add to its problem.
struct InputOptions : ReadOptions {
  std::optional<std::int32_t> parts;
  std::optional<std::int32_t> size;
  bool balanced = false;
};

InputOptions read_options(const Arguments& arguments);

}  // namespace mcsolve::cli
