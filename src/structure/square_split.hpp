// A graph with recovered penalties, as an exact identity in integers:
//
//     cut = constant + cut of the rest − Σ weight·(Σ a·x − b)².
//
// The identity holds however wrong the recovery was; a good one only makes the rest small.
#pragma once

#include <optional>
#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// What a block keeps of the penalties that were recovered from the whole graph. They are hints:
// nothing that is proven relies on them.
struct BlockPenalties {
  // Σ a·x = b. Where the block has constraints, the reference is theirs.
  Rows equations;
  // One for each equation, and positive.
  std::vector<Weight> weights;
  // Most of the problem's variables stand for products of others.
  bool is_quadratised = false;

  bool empty() const { return weights.empty(); }
};

struct SquareSplit {
  Graph rest;
  Weight constant = 0;
};

// Nothing if the numbers would overflow, or if the squares have far more edges than the graph.
// Otherwise Σ weight·(2·Σ|a| + 2·|b|)² is under 2⁶³.
std::optional<SquareSplit> split_off_squares(const Graph& graph, const BlockPenalties& penalties,
                                             WorkMeter& meter);

}  // namespace mcsolve
