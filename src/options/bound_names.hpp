// The bounds that users can name, and those that `bounds` compares.
#pragma once

#include <string_view>
#include <vector>

#include "mcsolve/options.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve::options {

// Throws BadValue.
Bound bound_from(std::string_view name);

inline constexpr Bound kComparedBounds[] = {Bound::kT, Bound::kFortet, Bound::kCycle, Bound::kSdp,
                                            Bound::kSdpCuts};

std::vector<std::string_view> relaxation_names();

// The cycle LP of a dense graph takes seconds or minutes, where each other root takes milliseconds.
bool is_compared_by_default(Bound bound, const Problem& problem);

}  // namespace mcsolve::options
