// Writes each integer as a weighted sum of bits, within the range that its limits and the rows
// leave it.
#pragma once

#include <vector>

#include "model/reformulation/polynomial_model.hpp"

namespace mcsolve {

// Throws InputError if one is unbounded, or too large for a VariableValue.
void expand_integers(PolynomialModel& model);

// Sets the bits of the integer in `values`, from its own value there.
void set_bits(const ExpandedInteger& integer, std::vector<Decimal>& values);

}  // namespace mcsolve
