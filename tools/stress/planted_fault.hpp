#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "mcsolve/options.hpp"

namespace mcsolve::stress {

// It prunes too early: it takes every bound for 1 less than it is. mccheck has to catch it.
std::unique_ptr<Relaxation> make_hasty_relaxation(Bound, const Graph& graph,
                                                  const RelaxationSettings& settings);

}  // namespace mcsolve::stress
