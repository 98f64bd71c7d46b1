// An optimum that breaks one of the user's own penalties usually shows a fault in their model.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>

#include "mcsolve/problem.hpp"
#include "model/encoding.hpp"
#include "structure/penalties/recovery.hpp"

namespace mcsolve {

// The warning, if there is cause for one. The recovery is from this encoding's graph.
std::optional<std::string> broken_penalty_warning(const Problem& problem, const Encoding& encoding,
                                                  const Recovery& recovery,
                                                  std::span<const VariableValue> optimum);

}  // namespace mcsolve
