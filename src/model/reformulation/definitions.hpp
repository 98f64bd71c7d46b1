// Finds the variables that others define, and puts their definitions in. There are two arguments.
//
// A *row is solved* for a variable if it is an equation, or if the objective presses the variable
// against that row and nothing else stands in its way: a slack, or the objective's own variable.
//
// A variable is *tabulated* if, for each pattern of a few bits, one of its values is the only
// feasible one, or is never worse than another: a linearised product, or a product penalty.
#pragma once

#include <optional>

#include "model/reformulation/polynomial_model.hpp"

namespace mcsolve {

// Integers and continuous variables; and those bits whose rows then vanish, and which leave a
// quadratic objective quadratic.
void substitute_definitions(PolynomialModel& model);

// A copy in which all other bits that can be tabulated are, whatever the degree becomes. Nothing if
// there is no such bit.
std::optional<PolynomialModel> with_defined_bits(PolynomialModel& model);

// A quick test of a problem over bits: whether most variables may be linearised products.
bool looks_linearised(const Problem& problem);

}  // namespace mcsolve
