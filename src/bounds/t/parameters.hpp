#pragma once

#include <vector>

#include "base/parameter.hpp"

namespace mcsolve {

inline constexpr Parameter kFrankWolfe{"t.frank_wolfe",
                                       "improve the first row of t by the Frank-Wolfe method"};
inline constexpr Parameter kFlowFallback{
    "t.maximum_flow", "finish by a maximum flow where Frank-Wolfe crawls at a root"};
inline constexpr Parameter kPersistencyFixing{
    "t.persistency", "in t and Fortet, fix the variables that are integral in the LP's optimum"};
inline constexpr Parameter kDominanceFixing{
    "t.dominance", "in t and Fortet, fix a variable whose field outweighs its free edges"};
inline constexpr Parameter kReducedCostFixing{"t.reduced_cost_fixing",
                                              "in t, Fortet and RLT, fix by reduced costs"};
inline constexpr Parameter kSkipHardLps{
    "t.skip_hard_lps", "in t and Fortet, branch at once if the LP could only just prune"};

inline std::vector<Parameter> t_parameters() {
  return {kFrankWolfe,      kFlowFallback,      kPersistencyFixing,
          kDominanceFixing, kReducedCostFixing, kSkipHardLps};
}

}  // namespace mcsolve
