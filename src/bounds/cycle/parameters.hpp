#pragma once

#include <vector>

#include "base/parameter.hpp"

namespace mcsolve {
namespace cycle {

inline constexpr Parameter kShortCycles{"cycle.short_cycles",
                                        "separate triangles and 4-cycles from a list"};
inline constexpr Parameter kMeanPoint{"cycle.mean_point",
                                      "in a slow LP, separate the mean of the recent points first"};
inline constexpr Parameter kCliques{"cycle.cliques", "separate odd-clique inequalities"};
inline constexpr Parameter kPlanarMatching{"cycle.planar_matching",
                                           "solve a planar graph by a matching"};
// The default keeps strong branching far cheaper than the node's cutting planes, which take
// thousands of pivots.
inline constexpr Parameter kStrongBranchingPivots{
    "cycle.strong_branching_pivots",
    "pivots for each child in strong branching; 0 turns it off",
    Parameter::Type::kInteger,
    50,
    0,
    100'000};

}  // namespace cycle

inline std::vector<Parameter> cycle_parameters() {
  using namespace cycle;
  return {kShortCycles, kMeanPoint, kCliques, kPlanarMatching, kStrongBranchingPivots};
}

}  // namespace mcsolve
