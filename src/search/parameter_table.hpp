// Every parameter of the solver, as `mcsolve parameters` lists them and `--param` sets them.
#pragma once

#include <span>

#include "base/parameter.hpp"

namespace mcsolve {

// Sorted by name.
std::span<const Parameter> parameter_table();

// Throws std::invalid_argument for an unknown name, or a value that its parameter does not take.
void check_parameters(const Parameters& parameters);

}  // namespace mcsolve
