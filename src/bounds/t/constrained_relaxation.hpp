// The processing of a node of t or Fortet under linear constraints. Half-integrality, dominance and
// persistency all fail there, so it shares only the LPs with linear_relaxation.hpp.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "bounds/t/node_bound.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

std::unique_ptr<Relaxation> make_constrained_relaxation(const Graph& graph,
                                                        const RelaxationSettings& settings,
                                                        std::unique_ptr<NodeBound> bound);

}  // namespace mcsolve
