// Replays the reduction of a problem to a quadratic one over bits or spins. Each step is verified
// to leave, for every feasible point, a feasible one that is at least as good. The other direction
// needs no proof, because the solution is evaluated on the original.
#pragma once

#include "input.hpp"
#include "mcsolve/problem.hpp"

namespace mccheck {

mcsolve::Problem reformulate(const mcsolve::Problem& problem, Input& input);

}  // namespace mccheck
