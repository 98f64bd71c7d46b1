#pragma once

#include <optional>
#include <string>

#include "case.hpp"

namespace mcsolve::stress {

// What went wrong in solve_and_check(), if anything. It runs in a process of its own, so that a
// crash or a hang is a failure like any other.
std::optional<std::string> find_fault(const Case& test);

}  // namespace mcsolve::stress
