#pragma once

#include <cstdint>
#include <vector>

namespace mcsolve {

/// A bit or a vertex's side, 0 or 1; or a spin, ±1.
using VariableValue = std::int32_t;

/// A value for each variable of a problem, in order.
using Solution = std::vector<VariableValue>;

}  // namespace mcsolve
