// Every command and option, in one table. The shell's parser and --help are made from it, and
// Python's keywords reach Options through it.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "mcsolve/options.hpp"

namespace mcsolve::options {

// A set of commands is an OR of these.
enum CommandBit : unsigned {
  kSolve = 1 << 0,
  kBounds = 1 << 1,
  kEvaluate = 1 << 2,
  kGenerate = 1 << 3,
  kExplain = 1 << 4,
  kConvert = 1 << 5,
  kParameters = 1 << 6,
};

struct Command {
  CommandBit bit;
  // Empty for solving, which needs no command word.
  std::string_view name;
  std::string_view operands;
  std::string_view summary;
  std::string_view description;
  std::string_view examples;
};

// How a flag's text gets into Options.
struct Setting {
  enum class Type : std::uint8_t { kSwitch, kInteger, kNumber, kName, kPath };

  Type type = Type::kSwitch;
  // Throws BadValue. Empty for a flag that its command reads by itself.
  std::function<void(Options&, std::string_view)> apply = {};
};

struct Flag {
  std::string_view section;
  std::string_view name;
  // What its value is called, such as FILE; empty for a switch.
  std::string_view value;
  // A name appears in two rows if it means different things to different commands.
  unsigned commands;
  std::string help;
  Setting setting = {};
  char letter = 0;
};

// Solving comes first.
std::span<const Command> commands();
std::span<const Flag> flags();

}  // namespace mcsolve::options
