#pragma once

#include <cstdint>
#include <functional>
#include <optional>

namespace mcsolve {

/// The state of a running solve, in the problem's own sense and units.
struct Progress {
  double seconds = 0;
  std::int64_t nodes = 0;
  std::int64_t open_nodes = 0;
  double value = 0;
  double bound = 0;
  double gap = 0;
  /// False until a solution satisfies the constraints; `value` and `gap` are NaN until then.
  /// So is `bound` while a large model is still being reduced to a graph.
  bool has_solution = true;
  /// Rough estimates of what a proof still needs, whatever the limits. They are empty until the
  /// search has branched, and has sampled its open nodes.
  std::optional<double> remaining_nodes = std::nullopt;
  std::optional<double> remaining_seconds = std::nullopt;
};

/// Called many times a second, from any of the solver's threads but never from two at once.
/// Return false to stop the solve, which then ends with Status::kInterrupted.
using Observer = std::function<bool(const Progress&)>;

}  // namespace mcsolve
