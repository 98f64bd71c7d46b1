#include "cli/arguments/help.hpp"

#include "cli/arguments/arguments.hpp"
#include "observe/text.hpp"

namespace mcsolve::cli {
namespace {

constexpr int kWidth = 80;
// Where the second column of each list begins.
constexpr int kFlagColumn = 24;
constexpr int kCommandColumn = 37;

std::string entry(const std::string& term, std::string_view meaning, int column) {
  std::string line = "  " + term;
  if (std::ssize(line) < column) {
    line.resize(column, ' ');
  } else {
    line += '\n' + std::string(column, ' ');
  }
  return line + wrapped(meaning, column, kWidth) + '\n';
}

std::string flag_entry(const Flag& flag) {
  std::string term = "--" + std::string(flag.name);
  if (flag.letter != 0) term = std::string{'-', flag.letter} + ", " + term;
  if (!flag.value.empty()) term.append(" ").append(flag.value);
  return entry(term, flag.help, kFlagColumn);
}

std::string other_commands() {
  std::string text = "\nOther commands, each with its own --help:\n";
  for (const Command& command : commands().subspan(1)) {
    text += entry(synopsis(command), command.summary, kCommandColumn);
  }
  return text;
}

}  // namespace

std::string invocation(const Command& command) {
  return command.name.empty() ? "mcsolve" : "mcsolve " + std::string(command.name);
}

std::string synopsis(const Command& command) {
  return invocation(command) + (command.operands.empty() ? "" : " ") +
         std::string(command.operands);
}

std::string help_text(const Command& command) {
  std::string text = "Usage: " + synopsis(command) + " [options]\n\n" +
                     wrapped(command.description, 0, kWidth) + '\n';
  if (command.bit == kSolve) text += other_commands();
  std::string_view section;
  for (const Flag& flag : flags()) {
    if ((flag.commands & command.bit) == 0) continue;
    if (flag.section != section) text.append("\n").append(flag.section).append(":\n");
    section = flag.section;
    text += flag_entry(flag);
  }
  return text.append("\nExamples:\n").append(command.examples) +
         "\nExit codes: 0 a result, 2 bad usage or input, 130 interrupted, 1 anything else.\n";
}

}  // namespace mcsolve::cli
