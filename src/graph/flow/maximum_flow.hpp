// A flow is maximum if no excess can reach a deficit along open arcs.
//
// The method is incremental breadth-first search (Goldberg, Hed, Kaplan, Tarjan and Werneck 2011).
// One forest of shortest paths grows from the excesses and one from the deficits, a level at a
// time. An arc between the two completes an augmenting path. A node that this cuts off from its
// root is an *orphan*: it takes the lowest parent that it can, or else leaves the forest.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/work.hpp"
#include "graph/flow/network.hpp"

namespace mcsolve::flow {

// Returns a minimum cut: 0 for the nodes on the side of the excesses that are left, and 1 for those
// on the side of the deficits. Nothing if the meter stops it.
// Capacity is std::int32_t or std::int64_t.
template <typename Capacity>
std::optional<std::vector<std::uint8_t>> maximise_flow(Network<Capacity>& network,
                                                       WorkMeter& meter);

}  // namespace mcsolve::flow
