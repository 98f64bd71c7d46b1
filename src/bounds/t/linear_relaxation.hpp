// The processing of a node, which t and Fortet share. Both have the roof dual as their optimum, so
// the safe bound, the fixings and the branching are the same.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "bounds/t/linearisation.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

std::unique_ptr<Relaxation> make_linear_relaxation(const Graph& graph,
                                                   const RelaxationSettings& settings,
                                                   std::unique_ptr<Linearisation> linearisation);

}  // namespace mcsolve
