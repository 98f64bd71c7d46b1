// Looks for an order of elimination with small tables. No one heuristic suits every graph: the
// greedy ones are best on random graphs, but on a lattice they leave about half as much width
// again as a breadth-first sweep does.
#pragma once

#include <cstdint>
#include <optional>

#include "base/work.hpp"
#include "structure/width/elimination_tree.hpp"

namespace mcsolve {

enum class OrderingEffort : std::uint8_t {
  // Costs little more than a sweep on a large graph that is far too wide.
  kQuick,
  kThorough,
};

// It goes on trying until that has cost a share of what the best order so far would. Nothing if
// every order is too wide, or if it is stopped before it has one.
std::optional<EliminationTree> find_elimination_tree(const Graph& graph, OrderingEffort effort,
                                                     WorkMeter& meter);

}  // namespace mcsolve
