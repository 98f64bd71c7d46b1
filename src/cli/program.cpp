#include "cli/program.hpp"

#include <algorithm>

#include "cli/arguments/help.hpp"
#include "cli/commands/commands.hpp"
#include "cli/output/console.hpp"
#include "mcsolve/version.hpp"

namespace mcsolve::cli {
namespace {

const Command& take_command(std::vector<std::string>& words) {
  for (const Command& command : commands().subspan(1)) {
    if (words.empty() || words.front() != command.name) continue;
    words.erase(words.begin());
    return command;
  }
  return commands().front();
}

// Command::operands has a word for each, and ends in dots if the last may repeat.
void check_operand_count(const Command& command, const Arguments& arguments) {
  const auto wanted = command.operands.empty() ? 0 : 1 + std::ranges::count(command.operands, ' ');
  const auto given = std::ssize(arguments.operands());
  if (given < wanted || (given > wanted && !command.operands.ends_with("..."))) {
    throw UsageError("the usage is '" + synopsis(command) + " [options]'");
  }
}

void run_command(const Command& command, const Arguments& arguments, const SolveFunction& solve,
                 Outcome& outcome) {
  if (arguments.has("help")) return print(help_text(command));
  if (arguments.has("version")) return print("mcsolve " + std::string(kVersion) + '\n');
  check_operand_count(command, arguments);
  switch (command.bit) {
    case kSolve:
      return run_solve(arguments, solve, outcome);
    case kBounds:
      return run_bounds(arguments, outcome);
    case kEvaluate:
      return run_evaluate(arguments, outcome);
    case kGenerate:
      return run_generate(arguments);
    case kExplain:
      return run_explain(arguments);
    case kConvert:
      return run_convert(arguments);
    case kParameters:
      return run_parameters(arguments);
  }
}

}  // namespace

int run_program(std::vector<std::string> words, const SolveFunction& solve) {
  const Command& command = take_command(words);
  Outcome outcome;
  outcome.attempt([&] {
    try {
      run_command(command, Arguments(command, words), solve, outcome);
    } catch (const UsageError& error) {
      throw InputError(invocation(command), 0,
                       error.what() + ("; see '" + invocation(command) + " --help'"));
    }
  });
  return outcome.exit_code();
}

}  // namespace mcsolve::cli
