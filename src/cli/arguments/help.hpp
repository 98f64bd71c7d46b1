#pragma once

#include <string>

#include "cli/arguments/arguments.hpp"

namespace mcsolve::cli {

// "mcsolve" or "mcsolve bounds".
std::string invocation(const Command& command);

// "mcsolve bounds FILE...".
std::string synopsis(const Command& command);

std::string help_text(const Command& command);

}  // namespace mcsolve::cli
