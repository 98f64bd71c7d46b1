// Cuts from the vectors of an SDP solution.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "graph/graph.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve {

// The sides of a random hyperplane (Goemans and Williamson 1995).
Sides round_by_hyperplane(const sdp::Vectors& factor, int size, Random& random);

// The cut x with X ≈ xxᵀ, if the rows of V lie close to one line.
std::optional<Sides> cut_if_nearly_rank_one(const sdp::Vectors& factor, int size, Random& random);

}  // namespace mcsolve
