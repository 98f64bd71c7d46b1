// `auto`, second half: whose turn it is. Each candidate of the plan gets its first turn, in order.
// From then on the most promising tree leads, and the others keep up a share of its work, so that a
// wrong judgement costs a bounded factor.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "search/auto/plan.hpp"

namespace mcsolve {

// How one tree of the block stands.
struct TreeState {
  Bound kind;
  // Its bound, less the incumbent.
  Weight gap;
  Work work;
  // By tree/tree_estimator.hpp.
  std::optional<double> remaining_work = std::nullopt;
  // It is still at its root, whose bound has not moved in its last turn.
  bool has_stalled = false;
};

struct Choice {
  // If no tree has this kind yet, the block gets a new one.
  Bound kind;
  std::string_view reason;
  // The work that the tree may do before the choice is made again.
  Work work_budget;
};

Choice choose_bound(const Plan& plan, std::span<const TreeState> trees);

}  // namespace mcsolve
