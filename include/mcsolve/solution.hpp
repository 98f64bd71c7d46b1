#pragma once

#include <cstdint>
#include <vector>

namespace mcsolve {

/// A bit or a vertex's side, 0 or 1; a spin, ±1; an integer; or a vertex's part. For a continuous
/// variable it is only the nearest integer, and is never read: Problem::values has the value.
using VariableValue = std::int32_t;

/// A value for each variable of a problem, in order.
using Solution = std::vector<VariableValue>;

}  // namespace mcsolve
