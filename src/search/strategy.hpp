// `auto`: which bound a block gets, and when it gets another. A pure function of the graph and of
// how the block's trees have fared, so that a resumed run carries on by the same rule.
#pragma once

#include <span>
#include <string>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "mcsolve/options.hpp"
#include "search/listing/goal.hpp"

namespace mcsolve {

// What is to be solved.
struct BlockShape {
  const Graph& graph;
  const Rows& rows;
  // Null unless solutions are listed or counted.
  const ListingGoal* listing = nullptr;
  // Most of the problem's variables stand for products of others, so few branchings settle all.
  bool is_quadratised = false;
};

// How one tree of the block stands.
struct TreeState {
  Bound kind;
  // Its bound, less the incumbent.
  Weight gap;
  Work work;
};

struct Choice {
  // If no tree has this kind yet, the block gets a new one.
  Bound kind;
  // For the log; empty for a named bound.
  std::string reason;
  // The work that the tree may do before the choice is reviewed.
  Work work_budget;
};

Choice choose_bound(const BlockShape& block, const Options& options,
                    std::span<const TreeState> trees);

}  // namespace mcsolve
