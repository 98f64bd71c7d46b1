// Greedy rounding: in the order of falling x, each variable becomes 1 unless that breaks a conflict
// or takes a row further from its limit. For an assignment problem it gives a permutation.
#pragma once

#include <span>

#include "bounds/rlt/program.hpp"
#include "graph/graph.hpp"

namespace mcsolve::rlt {

Sides round_greedily(const Program& program, std::span<const float> x);

}  // namespace mcsolve::rlt
