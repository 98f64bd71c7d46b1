// The two least-squares problems behind the limits of recovered rows. Row k has the coefficients
// a_k, the weight P_k, and an unknown coefficient c_k for the reference.
#pragma once

#include <span>
#include <vector>

#include "structure/penalties/recovery.hpp"

namespace mcsolve::penalties {

// The c that brings Σ P_k·c_k·a_k nearest to the fields.
std::vector<double> fit_fields(std::span<const RecoveredPenalty> rows,
                               const std::vector<double>& fields);

// The nearest c, in the norm Σ P_k·c_k², for which the equations a_k·s + c_k = 0 have a real
// solution. It gives the same fields. Where rows depend on one another, as in an assignment, that
// settles what the fields leave open.
std::vector<double> nearest_consistent(std::span<const RecoveredPenalty> rows, Vertex vertex_count,
                                       const std::vector<double>& reference_coefficients);

}  // namespace mcsolve::penalties
