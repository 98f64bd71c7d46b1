// The bound of t or Fortet at a node: their LP, with any constraints as further rows. The safe
// bound is that of mccormick.hpp, for the objective plus the slacks times their multipliers.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "bounds/t/linearisation.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

std::unique_ptr<Relaxation> make_lp_relaxation(const Graph& graph,
                                               const RelaxationSettings& settings,
                                               std::unique_ptr<Linearisation> linearisation);

}  // namespace mcsolve
