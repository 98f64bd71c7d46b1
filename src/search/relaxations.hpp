#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "mcsolve/options.hpp"

namespace mcsolve {

// For any bound but kAuto.
std::unique_ptr<Relaxation> make_relaxation(Bound bound, const Graph& graph,
                                            const RelaxationSettings& settings);

}  // namespace mcsolve
