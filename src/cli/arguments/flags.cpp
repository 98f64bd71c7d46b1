#include "cli/arguments/flags.hpp"

#include <array>

namespace mcsolve::cli {
namespace {

constexpr auto kCommands = std::to_array<Command>({
    {kSolve, "", "FILE...", "solve",
     "Finds an optimal solution of a Max-Cut, QUBO or Ising problem, and proves it. A FILE of - is "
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
});

constexpr unsigned kMeasuring = kSolve | kBounds | kEvaluate;
constexpr unsigned kReading = kMeasuring | kExplain | kConvert;
constexpr unsigned kEvery = kReading | kGenerate;

constexpr auto kFlags = std::to_array<Flag>({
    {"Input", "format", "NAME", kReading, "the file's format, which is otherwise detected"},
    {"Input", "minimize", "", kReading, "minimise, whatever the file says"},
    {"Input", "maximize", "", kReading, "maximise, whatever the file says"},
    {"Input", "index", "K", kReading, "take the K-th problem of a file that holds several"},
    {"Input", "duplicates", "RULE", kReading,
     "how a pair that is listed twice counts: auto (the default), sum or once"},
    {"Input", "bit-order", "NAME", kEvaluate,
     "first (the default) or qiskit, which starts from the end"},
    {"Input", "size", "K", kReading, "require exactly K vertices on side 1, or K variables at 1"},
    {"Input", "balanced", "", kReading,
     "require the two sides to differ by at most one vertex; with --minimize, a minimum bisection"},

    {"Graph", "vertices", "N", kGenerate, "the size of a paper, gnp or regular graph"},
    {"Graph", "density", "FRACTION", kGenerate, "the chance of each edge in a paper or gnp graph"},
    {"Graph", "degree", "N", kGenerate, "the degree of a regular graph"},
    {"Graph", "side", "N", kGenerate, "the length of a torus's side"},
    {"Graph", "dimensions", "N", kGenerate, "2 (the default) or 3, for a torus"},
    {"Graph", "weights", "KIND", kGenerate,
     "unit (the default), pm1, uniform:LOW:HIGH, gaussian or gaussian:DEVIATION; weights are "
     "integers other than 0, and the default deviation is 100000"},
    {"Graph", "seed", "N", kGenerate, "which graph to draw (default 1)"},

    {"Search", "bound", "NAME", kSolve,
     "auto (the default), t, fortet, sdp (or spectral), sdp-cuts, cycle, enumeration, "
     "elimination or conflict"},
    {"Search", "bound", "NAME,...", kBounds,
     "which of t, fortet, cycle, sdp and sdp-cuts to compare (default all, but no cycle on a dense "
     "graph)"},
    {"Search", "threads", "N", kMeasuring, "threads for the search (default one for each core)"},
    {"Search", "seed", "N", kMeasuring | kExplain, "seed of the random choices (default 1)"},
    {"Search", "initial", "FILE", kSolve, "start from the best solution in FILE"},
    {"Search", "checkpoint", "FILE", kSolve,
     "save the search in FILE, and resume from it if it exists"},
    {"Search", "checkpoint-interval", "SECONDS", kSolve, "time between saves (default 60)"},

    {"Solutions", "all", "", kSolve, "list every optimal solution"},
    {"Solutions", "best", "K", kSolve, "list the K best solutions"},
    {"Solutions", "within", "D", kSolve, "list every solution within D of the optimum"},
    {"Solutions", "count", "", kSolve, "count the optimal solutions, or those --within D"},
    {"Solutions", "max-solutions", "N", kSolve, "list at most N solutions (default 100000)"},
    {"Solutions", "count", "", kEvaluate,
     "count the optimal solutions, and tell how many of them the samples hold"},

    {"Limits", "time-limit", "SECONDS", kSolve, "stop each file after this long, by the clock"},
    {"Limits", "time-limit", "SECONDS", kBounds, "the limit for w*, and again for each bound"},
    {"Limits", "time-limit", "SECONDS", kEvaluate, "the limit for w*, and again for --count"},
    {"Limits", "node-limit", "N", kSolve, "stop after N nodes"},
    {"Limits", "node-limit", "N", kExplain, "stop after N nodes (default 20)"},
    {"Limits", "gap", "FRACTION", kSolve,
     "stop once value and bound are this close; 0.01 is 1% (default 0)"},
    {"Limits", "memory-limit", "MB", kMeasuring,
     "memory for the search (default a share of what is available)"},

    {"Study", "root-only", "", kSolve | kExplain,
     "solve the root relaxation to convergence, and stop"},
    {"Study", "no-anchor", "", kSolve | kBounds | kExplain,
     "fix no vertex in the t and Fortet relaxations"},
    {"Study", "no-presolve", "", kSolve, "search the graph as it is"},
    {"Study", "no-heuristics", "", kSolve | kExplain, "let the tree alone find solutions"},
    {"Study", "param", "NAME=VALUE", kMeasuring | kExplain,
     "set one of the solver's parameters; may be repeated"},
    {"Study", "stats", "", kSolve, "tell where the time went"},
    {"Study", "trace", "FILE", kSolve, "write every event of the search as a line of JSON"},
    {"Study", "report", "FILE", kSolve, "write a web page about the run"},

    {"Output", "json", "", kMeasuring, "print each result as a line of JSON"},
    {"Output", "csv", "", kMeasuring, "print each result as a row of CSV"},
    {"Output", "output", "FILE", kSolve,
     "save the solution; with --json or --csv, save what those print", 'o'},
    {"Output", "output", "FILE", kBounds | kEvaluate, "save what is printed", 'o'},
    {"Output", "output", "FILE", kGenerate, "write to FILE, not to standard output", 'o'},
    {"Output", "certificate", "FILE", kSolve, "write a proof of the result, for mccheck"},
    {"Output", "to", "NAME", kConvert, "the format to write, if OUT's extension does not tell"},
    {"Output", "quiet", "", kReading, "print only results, warnings and errors", 'q'},
    {"Output", "help", "", kEvery, "print this help", 'h'},
    {"Output", "version", "", kEvery, "print the version"},
});

}  // namespace

std::span<const Command> commands() { return kCommands; }
std::span<const Flag> flags() { return kFlags; }

}  // namespace mcsolve::cli
