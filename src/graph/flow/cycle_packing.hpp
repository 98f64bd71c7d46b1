// Roof duality for a graph that is attractive but for a few edges. Each of those joins the two
// images of the network, and where the fields are weak a few are enough to leave most vertices
// open.
//
// A cycle is *frustrated* if no cut satisfies all its edges. Take an amount off the |w| of each of
// them. Up to a constant, the new graph gives every cut at least its old weight, and exactly that
// if the cut breaks just one of those edges. So pack short frustrated cycles until the repelling
// edges are gone, and take the roof dual of what is left. Its persistencies hold for the graph
// itself if they make every cycle that they touch exact. The other cycles are put back, and the
// flow is run again, until none is left.
#pragma once

#include <vector>

#include "graph/flow/roof_dual.hpp"

namespace mcsolve {

// Finds nothing in a graph with much frustration, or if the meter stops it.
Persistency roof_dual_with_cycles(const Graph& graph, Vertex anchor,
                                  const std::vector<bool>& is_pinned, WorkMeter& meter);

}  // namespace mcsolve
