// A QUBO that enforces conflicts x_i + x_j ≤ 1 by large penalties suits the t bound and not the
// SDP: setting one variable to 1 fixes its neighbours by dominance, so the tree is shallow and its
// nodes are cheap.
#pragma once

#include "graph/graph.hpp"

namespace mcsolve {

// In linear time. The answer depends neither on the order of the vertices nor on switching.
bool looks_like_penalty_model(const Graph& graph);

}  // namespace mcsolve
