// Lowers polynomials over bits, or over spins, to degree 2. The pair of variables that the most
// terms of higher degree share gets a new variable for its product, which replaces it in all of
// those; and so on, until none is left (Rosenberg 1975).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/reformulation/polynomial_model.hpp"

namespace mcsolve {

// The new variables are numbered from `count` on. Each penalty is the most that a wrong value of
// its bit could add to row 0; it is not added here.
std::vector<ProductVertex> quadratise(std::span<PolynomialModel::Row> rows, std::int32_t count,
                                      PolynomialModel& model);

}  // namespace mcsolve
