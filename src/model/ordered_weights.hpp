// Integers that rank all cuts just as the true weights do, ties included (after Frank and Tardos,
// "An application of simultaneous Diophantine approximation in combinatorial optimization", 1987).
//
// Weights such as 0.3 and 0.30000000000000004 are near multiples of one number. With p the largest
// |c|, look for a small q such that q·c = p·a + r, with integers a and Σ|r| < p. Two cuts are then
// ranked by a, and where that ties, by r. Treat r in the same way until nothing is left, and join
// the levels as K·a + (the integers for r), with K greater than the sum of those.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/graph.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve {

struct OrderLevel {
  // q, p and K.
  std::int64_t multiplier;
  Decimal largest;
  Weight step = 1;
};

struct OrderedWeights {
  std::vector<Weight> weights;
  std::vector<OrderLevel> levels;
};

// For merged edges. Nothing if it finds no such levels, or if the integers would not fit.
std::optional<OrderedWeights> ordered_weights(std::span<const Term> edges);

}  // namespace mcsolve
