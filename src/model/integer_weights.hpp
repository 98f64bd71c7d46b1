// Decimal weights as integers on a grid: weight = grid · integer + error.
//
// If Σ|w| does not fit kMaxTotalWeight on the grid of the last digit, the weights are rounded.
// Rounding *against* a cut x goes down on the edges that x cuts and up on the others. Then
//
//     true(y) − true(x) ≤ rounded(y) − rounded(x)      for every cut y,
//
// so if x is optimal for the rounded weights, it is exactly optimal for the true ones.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "graph/graph.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve {

// Checkpoints store these numbers, and rebuild the graph from them: never change what one means.
enum class Grid : std::uint8_t {
  // The coarsest power of ten whose errors sum to at most 4e-10 of Σ|w|, rounding to nearest.
  kRough,
  // At most 10¹² points in Σ|w|, few enough for floating-point bounds to tell two apart.
  kCoarse,
  // As many as the integers hold.
  kFine,
  // No grid, but integers that rank all cuts as the true weights do; see ordered_weights.hpp.
  kOrdered,
};

struct IntegerWeights {
  std::vector<Edge> edges;
  Decimal grid;
  // Σ error⁺ and Σ|error|.
  Decimal positive_error;
  Decimal absolute_error;
};

// Nothing if the sum does not fit.
std::optional<IntegerWeights> exact_weights(std::span<const Term> edges);

// The next three take merged edges (cut_form.hpp). `terms` are those that the user wrote.
IntegerWeights rough_weights(std::span<const Term> edges, std::span<const Term> terms);
// Against the cut; or, if that is empty, to the nearest integer other than 0.
IntegerWeights rounded_weights(std::span<const Term> edges, Grid grid, const Sides& against);
// These integers, on the grid that makes the heaviest of them nearly exact.
IntegerWeights weights_near(std::span<const Term> edges, std::span<const Weight> integers);

void divide_out_common_divisor(IntegerWeights& weights);

}  // namespace mcsolve
