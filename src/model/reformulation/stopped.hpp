#pragma once

#include "mcsolve/error.hpp"

namespace mcsolve {

// A limit has come before there was a graph, and so before any solution or bound.
struct ReductionStopped : InputError {
  ReductionStopped() : InputError("stopped before the model had been reduced to a graph") {}
};

}  // namespace mcsolve
