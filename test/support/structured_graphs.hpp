// Random graphs with the structure that presolve feeds on.
#pragma once

#include "base/random.hpp"
#include "graph/graph.hpp"

namespace mcsolve::testing {

// A mixture of cliques, twins, hubs, bands, grids and random parts, with weights of a random style
// and some vertices switched. Σ|w| stays far below kMaxTotalWeight up to a thousand vertices.
Graph structured_graph(Random& random, Vertex vertex_count);

}  // namespace mcsolve::testing
