#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mcsolve/decimal.hpp"
#include "mcsolve/plugins.hpp"
#include "mcsolve/solution.hpp"

namespace mcsolve {

/// The relaxation that bounds the search.
enum class Bound {
  kAuto,
  kT,
  kFortet,
  kSdp,
  kSdpCuts,
  kCycle,
  kEnumeration,
  kElimination,
  kConflict,
  kRlt
};

/// The name that `--bound` takes.
std::string_view to_string(Bound bound);

/// All those names, "auto" first.
std::vector<std::string_view> bound_names();

/// The bound of that name, if any. "spectral" is another name for "sdp".
std::optional<Bound> parse_bound(std::string_view name);

/// Values by name, for the parameters that `mcsolve parameters` lists. A switch takes 0 or 1.
using Parameters = std::map<std::string, double, std::less<>>;

struct Options {
  Bound bound = Bound::kAuto;

  /// Solve the root relaxation to convergence, then stop.
  bool root_only = false;
  /// Hold the heaviest vertex on side 0 in the t and Fortet relaxations.
  bool anchor = true;
  bool presolve = true;
  bool heuristics = true;

  /// Seconds by the wall clock.
  std::optional<double> time_limit;
  std::optional<std::int64_t> node_limit;
  /// Stop once Result::gap is at most this.
  double gap = 0;
  /// Megabytes; by default a share of the memory that is available.
  std::optional<double> memory_limit;

  /// 0 takes every available core.
  int threads = 0;
  std::uint64_t seed = 1;

  /// A solution to start from, in the form of Result::solution; or empty.
  Solution initial;

  /// A file to save the search in, and to resume from if it exists; or empty.
  std::string checkpoint;
  /// Seconds between saves.
  double checkpoint_interval = 60;

  /// List every optimal solution, in Result::solutions.
  bool all = false;
  /// List this many of the best solutions. With `all` or `within`, list at most this many.
  std::optional<std::int64_t> best = {};
  /// List every solution whose value is within this of the optimum.
  std::optional<Decimal> within = {};
  /// Count the optimal solutions, or those `within`, and list none.
  bool count = false;
  /// The most solutions that are listed, or different values that are counted. An answer that
  /// would pass it is cut short, and is not Result::complete.
  std::int64_t max_solutions = 100'000;

  /// Those that differ from their defaults. Their names may change between releases.
  Parameters parameters = {};

  Plugins plugins = {};
};

}  // namespace mcsolve
