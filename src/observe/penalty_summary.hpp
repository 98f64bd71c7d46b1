// What the log, the trace and the statistics say of recovered penalties.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "structure/penalties/recovery.hpp"

namespace mcsolve {

struct PenaltyCount {
  // In the singular.
  std::string_view shape;
  std::int64_t count = 0;
  std::int64_t equations = 0;
};

// Only the shapes that occur.
std::vector<PenaltyCount> count_by_shape(const Recovery& recovery);

// "presolve found penalties: 16 one-hot groups, 1 conflict", or nothing.
std::string penalties_text(std::span<const PenaltyCount> counts);

}  // namespace mcsolve
