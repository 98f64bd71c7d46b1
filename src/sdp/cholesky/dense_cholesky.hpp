#pragma once

#include "base/team.hpp"
#include "base/work.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

// Overwrites the upper triangle of A with R, where A = RᵀR. The padding must have a positive
// diagonal too. False at a pivot that is not positive, or when told to stop.
bool factorise_dense(const Kernels& kernels, Matrix<double>& matrix, const Team& team,
                     WorkMeter& meter);

}  // namespace mcsolve::sdp
