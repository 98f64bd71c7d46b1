// The steps of the recovery, each in a file of its own.
#pragma once

#include <optional>
#include <vector>

#include "structure/penalties/residual.hpp"

namespace mcsolve::penalties {

// These two look for a clique through the seed whose weights are about weight·a_u·a_v, and leave
// the limits for later.
std::optional<RecoveredPenalty> find_integer_square(Residual& residual, Vertex seed);
std::optional<RecoveredPenalty> find_unit_square(Residual& residual, Vertex seed);
// The seed is the product. The limits are set.
std::optional<RecoveredPenalty> find_product(const Residual& residual, Vertex seed);

// Sets the limits of squares whose edges have been subtracted, and drops those that the fields
// contradict.
void fit_limits(Residual& residual, std::vector<RecoveredPenalty>& rows);

// The heaviest edges that are left, if they weigh at least so much and account for the fields.
// Each has the reference as a member already.
std::vector<RecoveredPenalty> find_conflicts(const Residual& residual, Real least_weight);

// lower + upper − Σ a.
inline std::int64_t reference_coefficient(const RecoveredPenalty& penalty) {
  std::int64_t coefficient = penalty.lower + penalty.upper;
  for (const Member& member : penalty.members) coefficient -= member.coefficient;
  return coefficient;
}

// A short clique of equal weights turns up in many graphs, so it also needs fields that go with it.
inline bool is_long(std::size_t members, const Graph& graph) {
  constexpr std::size_t kMinMembers = 8;
  constexpr double kMinVertexShare = 0.1;
  return members >= kMinMembers &&
         static_cast<double>(members) >= kMinVertexShare * graph.vertex_count();
}

// Edges count as being of one level if the lighter has this share of the heavier's weight.
inline constexpr Real kSameLevelShare = 0.7;

}  // namespace mcsolve::penalties
