// mcsolve explain FILE
#include "cli/commands/commands.hpp"
#include "cli/instance.hpp"
#include "cli/output/console.hpp"
#include "io/files/file_bytes.hpp"
#include "observe/explanation.hpp"

namespace mcsolve::cli {
namespace {

// A round fills a screen at this size, and a root takes about as many rounds as it has variables.
constexpr int kMaxVariables = 50;
constexpr std::int64_t kDefaultNodeLimit = 20;

}  // namespace

void run_explain(const Arguments& arguments) {
  Options options = arguments.options();
  options.bound = Bound::kT;
  options.presolve = false;
  options.threads = 1;
  options.node_limit = options.node_limit.value_or(kDefaultNodeLimit);

  const Instance instance(arguments.operands()[0], read_options(arguments), arguments.has("quiet"));
  const Problem& problem = instance.problem();
  if (problem.variable_count() > kMaxVariables) {
    throw InputError(io::display_name(instance.path()), 0,
                     "explain has a limit of " + std::to_string(kMaxVariables) +
                         " variables, and this has " + std::to_string(problem.variable_count()) +
                         "; --trace and --report follow runs of any size");
  }
  // No progress table: it would break into the story, which a pager may hold up for long.
  Explanation explanation(print, problem);
  SearchObserver* const observers[] = {&explanation};
  solve_observed(problem, options, observers);
}

}  // namespace mcsolve::cli
