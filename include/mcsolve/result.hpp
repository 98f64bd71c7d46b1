#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "mcsolve/decimal.hpp"
#include "mcsolve/solution_list.hpp"

namespace mcsolve {

enum class Status {
  kOptimal,
  kTimeLimit,
  kNodeLimit,
  kGapLimit,
  kMemoryLimit,
  kRootOnly,
  kInterrupted,
  /// The search has ended, but the weights have too many digits for it to close the gap.
  kPrecisionLimit,
  /// It is proven that no solution satisfies the constraints.
  kInfeasible,
};

/// The name in the JSON result, such as "time_limit".
std::string_view to_string(Status status);

/// Values and bounds are in the problem's own sense and units.
struct Result {
  Status status = Status::kInterrupted;
  /// The objective at `solution`, computed exactly from the input.
  Decimal value;
  /// No solution is better than this. When optimal it equals `value`.
  Decimal bound;
  /// |bound − value| / max(|bound|, |value|), or 0 if both are 0.
  double gap = 0;
  /// Set only with Status::kPrecisionLimit, to |bound − value|.
  std::optional<Decimal> tolerance;
  /// The relaxation's value before any branching, not rounded to the objective's granularity.
  double root_bound = 0;
  std::int64_t nodes = 0;
  double seconds = 0;
  /// For each variable: 0 or 1, ±1 in an Ising model, an integer, or a part.
  Solution solution;
  /// False if the problem is infeasible, or a limit came before any solution was found. `value`,
  /// `gap` and `solution` then mean nothing, and nor does the `bound` of an infeasible problem.
  bool has_solution = true;

  /// What Options::all, best or within asked for. In a Max-Cut, a cut and its mirror image are one
  /// solution, unless a constraint tells them apart; so are partitions that only number their parts
  /// differently.
  SolutionList solutions = {};
  /// Set when solutions are listed or counted: how many there are in the answer. An integer.
  std::optional<Decimal> count = {};
  /// Whether it is proven that the list or the count leaves out nothing that was asked for.
  bool complete = false;
  /// Whether Options::max_solutions has cut it short. A count can also be too large to compute.
  bool reached_max_solutions = false;
};

}  // namespace mcsolve
