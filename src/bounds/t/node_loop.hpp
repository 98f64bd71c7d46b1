// The processing of a node that t, Fortet and RLT share: bound, fix, and repeat while that fixes
// enough. They differ in the NodeBound, and all branch on the side of one vertex.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "bounds/t/node_bound.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

std::unique_ptr<Relaxation> make_node_loop(const Graph& graph, const RelaxationSettings& settings,
                                           std::unique_ptr<NodeBound> bound);

}  // namespace mcsolve
