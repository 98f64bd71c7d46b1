// Optimal McCormick multipliers from one maximum flow, in the network of graph/flow/roof_dual.hpp.
//
// A call of the oracle carries a field only one edge further, so on a large graph with long paths
// both Frank–Wolfe and cutting planes crawl. A flow moves the slopes r along whole paths until they
// cancel. Its multipliers give a combination of the oracle's rows like any other.
#pragma once

#include <span>

#include "base/work.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/subproblem.hpp"

namespace mcsolve {

// Also moves `best` to an optimum. Neither changes if the meter stops it.
void find_multipliers_by_flow(const Subproblem& subproblem, std::span<double> multipliers,
                              HalfIntegralPoint& best, WorkMeter& meter);

}  // namespace mcsolve
