// Modulo 2, an equation says whether the variables with odd coefficients have an odd sum. Gaussian
// elimination finds what such equations together say of one or two variables. Merging those can do
// the work of a {0, ½}-cut, for instance between the lowest bits of two slacks.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "graph/contraction.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// Decisions that every feasible cut obeys. Each one's `v` occurs in no other, and is not the
// reference. There are none if the elimination would take much more than linear time.
std::vector<Decision> decisions_by_parity(const Rows& rows, WorkMeter& meter);

}  // namespace mcsolve
