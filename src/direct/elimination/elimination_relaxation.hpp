// Solves a node by elimination along a tree decomposition, and counts or lists its cuts from the
// tables. Where they would be too large, it merges two of the vertices that most of them share.
#pragma once

#include <memory>
#include <optional>

#include "bounds/relaxation.hpp"
#include "structure/width/ordering.hpp"

namespace mcsolve {

// Of one node, 8 bytes each.
inline constexpr double kMaxTableEntries = 1 << 24;

std::unique_ptr<Relaxation> make_elimination(const Graph& graph, const RelaxationSettings& settings,
                                             double max_table_entries = kMaxTableEntries);

// About what it takes to solve the graph; nothing if that needs more than a few branchings. A quick
// estimate allows for none. For a hypergraph, pass its primal graph.
std::optional<Work> elimination_work(const Graph& graph, OrderingEffort effort, WorkMeter& meter,
                                     bool has_hyperedges = false);

}  // namespace mcsolve
