#pragma once

#include "graph/contraction.hpp"
#include "sdp/solver.hpp"

namespace mcsolve {

// The pair of rows that maximises (1 − X_uv²)·score(u)·score(v), with the choice that the sign of
// X_uv suggests. Such a pair is far from integral, and both ends carry large multipliers, so that
// either choice lowers the bound.
Decision choose_sdp_branch(sdp::Solver& solver, double exponent);

}  // namespace mcsolve
