#include "options/flags.hpp"

#include <array>
#include <vector>

#include "io/write.hpp"
#include "mcsolve/read.hpp"
#include "options/bound_names.hpp"
#include "options/value.hpp"
#include "search/parameter_table.hpp"

namespace mcsolve::options {
namespace {

constexpr auto kCommands = std::to_array<Command>({
    {kSolve, "", "FILE...", "solve",
     "Finds an optimal solution of a Max-Cut, QUBO, Ising or polynomial problem, and proves it. A "
     "FILE of - is "
     "standard input. Results go to standard output, and all else to standard error.",
     "  mcsolve instances/dense-80.mc\n"
     "  mcsolve instances/dense-80.mc --time-limit 60 --output best.sol\n"
     "  mcsolve instances/*.mc --csv\n"
     "  mcsolve instances/tiny-5.mc --best 3\n"
     "  mcsolve instances/paper-30.mc --bound t --report run.html\n"},
    {kBounds, "bounds", "FILE...", "compare the root bounds with the optimum",
     "Proves each file's optimum w*, then solves each root relaxation and prints its bound, its "
     "gap |bound - w*| / |w*|, its time, its rounds and its size. Means follow the last file.",
     "  mcsolve bounds instances/paper-30.mc\n"
     "  mcsolve bounds instances/*.mc --bound t,fortet --no-anchor --csv\n"},
    {kEvaluate, "evaluate", "FILE SOLUTION...", "compare your solutions with the optimum",
     "Prints the value of each solution, its gap |w* - value| / |w*| to the proven optimum w*, and "
     "its ratio value / w*. A SOLUTION file holds bit strings, rows of +1 and -1, samples with "
     "counts, a list of vertices, or what --output saved.",
     "  mcsolve evaluate instances/tiny-5.mc instances/samples/tiny-5.txt\n"},
    {kGenerate, "generate", "FAMILY", "write a random graph",
     "Writes a graph in the rudy format; a seed gives the same file on every platform. FAMILY is "
     "gnp, in which each pair is an edge by chance; paper, which is gnp with the weights "
     "uniform:-100:100; regular; or torus.",
     "  mcsolve generate paper --vertices 50 --density 0.25 --seed 3\n"
     "  mcsolve generate gnp --vertices 100 --density 0.5 --weights pm1\n"
     "  mcsolve generate regular --vertices 200 --degree 3 --output cubic.mc\n"
     "  mcsolve generate torus --side 7 --dimensions 3 --weights gaussian\n"},
    {kExplain, "explain", "FILE", "watch the t-cut rounds on a small instance",
     "Solves a small instance with --bound t and no presolve, and prints every step: the LP point, "
     "the oracle's order and row, the pivots, the bound, and the branching.",
     "  mcsolve explain instances/tiny-5.mc\n"},
    {kConvert, "convert", "FILE OUT", "write a problem in another format",
     "Writes the problem of FILE to OUT, and reports any constant or sign that the format of OUT "
     "cannot hold. An OUT of - is standard output.",
     "  mcsolve convert instances/tiny-5.mc tiny.lp\n"
     "  mcsolve convert instances/tiny-5.mc - --to qbsolv\n"},
    {kParameters, "parameters", "", "list what --param can set",
     "Lists the solver's parameters, each with its default, its range and its meaning. Their names "
     "may change between releases.",
     "  mcsolve parameters\n"
     "  mcsolve parameters --csv\n"},
});

constexpr unsigned kMeasuring = kSolve | kBounds | kEvaluate;
constexpr unsigned kReading = kMeasuring | kExplain | kConvert;
constexpr unsigned kEvery = kReading | kGenerate | kParameters;

// Far above any machine's cores; a slip of the finger should not start a million threads.
constexpr int kMaxThreads = 4096;

using Type = Setting::Type;

template <typename Field, typename Parse>
Setting parsed(Type type, Field Options::*field, Parse parse) {
  return {type, [=](Options& options, std::string_view text) { options.*field = parse(text); }};
}

Setting turns(bool Options::*field, bool on) {
  return parsed(Type::kSwitch, field, [on](std::string_view) { return on; });
}

template <typename Field>
Setting integer(Field Options::*field, std::int64_t low, std::int64_t high = kNoMaximum) {
  return parsed(Type::kInteger, field,
                [=](std::string_view text) { return integer_from(text, low, high); });
}

template <typename Field, typename Parse>
Setting number(Field Options::*field, Parse parse) {
  return parsed(Type::kNumber, field, parse);
}

Decimal distance_from(std::string_view text) {
  Decimal distance = Decimal::parse(text).value_or(-1);
  if (distance < 0) throw BadValue("a finite number that is not negative", text);
  return distance;
}

void set_parameter(Options& options, std::string_view text) {
  const std::vector<std::string> parts = split(text, '=');
  const auto value = parts.size() == 2 ? parse_number<double>(parts[1]) : std::nullopt;
  if (!value) throw BadValue("NAME=NUMBER", text);
  options.parameters[parts[0]] = *value;
  check_parameters(options.parameters);
}

std::vector<Flag> flag_table() {
  const Setting time_limit = number(&Options::time_limit, amount_from);
  const Setting node_limit = integer(&Options::node_limit, 0);
  const Setting seed = parsed(Type::kInteger, &Options::seed, seed_from);
  const Setting count = turns(&Options::count, true);
  return {
      {"Input", "format", "NAME", kReading,
       "the file's format, which is otherwise detected: " + alternatives(format_names())},
      {"Input", "minimize", "", kReading, "minimise, whatever the file says"},
      {"Input", "maximize", "", kReading, "maximise, whatever the file says"},
      {"Input", "index", "K", kReading, "take the K-th problem of a file that holds several"},
      {"Input", "duplicates", "RULE", kReading,
       "how a pair that is listed twice counts: auto (the default), sum or once"},
      {"Input", "bit-order", "NAME", kEvaluate,
       "first, or qiskit, which starts from the end and is the default for a Pauli sum"},
      {"Input", "exact-rows", "", kReading,
       "take every digit of a constraint literally, and not 0.3333333333333333 as one third"},
      {"Input", "parts", "K", kReading, "cut a graph into at most K parts"},
      {"Input", "size", "K", kReading, "require exactly K vertices on side 1, or K variables at 1"},
      {"Input", "balanced", "", kReading,
       "require the two sides to differ by at most one vertex; with --minimize, a minimum "
       "bisection"},

      {"Graph", "vertices", "N", kGenerate, "the size of a paper, gnp or regular graph"},
      {"Graph", "density", "FRACTION", kGenerate,
       "the chance of each edge in a paper or gnp graph"},
      {"Graph", "degree", "N", kGenerate, "the degree of a regular graph"},
      {"Graph", "side", "N", kGenerate, "the length of a torus's side"},
      {"Graph", "dimensions", "N", kGenerate, "2 (the default) or 3, for a torus"},
      {"Graph", "weights", "KIND", kGenerate,
       "unit (the default), pm1, uniform:LOW:HIGH, gaussian, gaussian:DEVIATION, ferromagnet or "
       "ferromagnet:J; weights are "
       "integers other than 0, the default deviation is 100000 and the default J 1000"},
      {"Graph", "field", "KIND", kGenerate,
       "join every vertex to one more, with weights of this kind: a random field"},
      {"Graph", "seed", "N", kGenerate, "which graph to draw (default 1)", seed},

      {"Search", "bound", "NAME", kSolve,
       "the bound to search with (default auto): " + alternatives(bound_names()),
       parsed(Type::kName, &Options::bound, bound_from)},
      {"Search", "bound", "NAME,...", kBounds,
       "which to compare (default all, but no cycle on a dense graph): " +
           alternatives(relaxation_names())},
      {"Search", "threads", "N", kMeasuring, "threads for the search (default one for each core)",
       integer(&Options::threads, 0, kMaxThreads)},
      {"Search", "seed", "N", kMeasuring | kExplain, "seed of the random choices (default 1)",
       seed},
      {"Search", "initial", "FILE", kSolve, "start from the best solution in FILE"},
      {"Search", "checkpoint", "FILE", kSolve,
       "save the search in FILE, and resume from it if it exists",
       parsed(Type::kPath, &Options::checkpoint, std::identity())},
      {"Search", "checkpoint-interval", "SECONDS", kSolve, "time between saves (default 60)",
       number(&Options::checkpoint_interval, positive_amount_from)},

      {"Solutions", "all", "", kSolve, "list every optimal solution", turns(&Options::all, true)},
      {"Solutions", "best", "K", kSolve, "list the K best solutions", integer(&Options::best, 1)},
      {"Solutions", "within", "D", kSolve, "list every solution within D of the optimum",
       number(&Options::within, distance_from)},
      {"Solutions", "count", "", kSolve, "count the optimal solutions, or those --within D", count},
      {"Solutions", "max-solutions", "N", kSolve, "list at most N solutions (default 100000)",
       integer(&Options::max_solutions, 1)},
      {"Solutions", "count", "", kEvaluate,
       "count the optimal solutions, and tell how many of them the samples hold", count},
      {"Solutions", "worst", "", kEvaluate,
       "also prove the worst value, and give the ratio (worst - value) / (worst - w*)"},

      {"Limits", "time-limit", "SECONDS", kSolve, "stop each file after this long, by the clock",
       time_limit},
      {"Limits", "time-limit", "SECONDS", kBounds, "the limit for w*, and again for each bound",
       time_limit},
      {"Limits", "time-limit", "SECONDS", kEvaluate,
       "the limit for w*, and again for --count and --worst", time_limit},
      {"Limits", "node-limit", "N", kSolve, "stop after N nodes", node_limit},
      {"Limits", "node-limit", "N", kExplain, "stop after N nodes (default 20)", node_limit},
      {"Limits", "gap", "FRACTION", kSolve,
       "stop once value and bound are this close; 0.01 is 1% (default 0)",
       number(&Options::gap, fraction_from)},
      {"Limits", "memory-limit", "MB", kMeasuring,
       "memory for the search (default a share of what is available)",
       number(&Options::memory_limit, positive_amount_from)},

      {"Study", "root-only", "", kSolve | kExplain,
       "solve the root relaxation to convergence, and stop", turns(&Options::root_only, true)},
      {"Study", "no-anchor", "", kSolve | kBounds | kExplain,
       "fix no vertex in the t and Fortet relaxations", turns(&Options::anchor, false)},
      {"Study", "no-presolve", "", kSolve, "search the graph as it is",
       turns(&Options::presolve, false)},
      {"Study", "no-heuristics", "", kSolve | kExplain, "let the tree alone find solutions",
       turns(&Options::heuristics, false)},
      {"Study",
       "param",
       "NAME=VALUE",
       kMeasuring | kExplain,
       "set one of those that 'mcsolve parameters' lists; may be repeated",
       {Type::kName, set_parameter}},
      {"Study", "stats", "", kSolve, "tell where the time went"},
      {"Study", "trace", "FILE", kSolve, "write every event of the search as a line of JSON"},
      {"Study", "report", "FILE", kSolve, "write a web page about the run"},

      {"Output", "json", "", kMeasuring | kParameters, "print each result as a line of JSON"},
      {"Output", "csv", "", kMeasuring | kParameters, "print each result as a row of CSV"},
      {"Output",
       "output",
       "FILE",
       kSolve,
       "save the solution; with --json or --csv, save what those print",
       {},
       'o'},
      {"Output", "output", "FILE", kBounds | kEvaluate, "save what is printed", {}, 'o'},
      {"Output", "output", "FILE", kGenerate, "write to FILE, not to standard output", {}, 'o'},
      {"Output", "certificate", "FILE", kSolve, "write a proof of the result, for mccheck"},
      {"Output", "to", "NAME", kConvert,
       "the format to write, if OUT's extension does not tell: " +
           alternatives(io::writable_formats())},
      {"Output", "quiet", "", kReading, "print only results, warnings and errors", {}, 'q'},
      {"Output", "help", "", kEvery, "print this help", {}, 'h'},
      {"Output", "version", "", kEvery, "print the version"},
  };
}

}  // namespace

std::span<const Command> commands() { return kCommands; }

std::span<const Flag> flags() {
  static const std::vector<Flag> table = flag_table();
  return table;
}

}  // namespace mcsolve::options
