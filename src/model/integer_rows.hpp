// A problem's constraints as rows of integers, exactly.
#pragma once

#include "graph/rows.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve {

// Products must have at most two factors, and no complements. The reference is the vertex after the
// last variable. Constraints that every assignment satisfies are left out. Throws InputError if a
// row's coefficients span more than 36 digits.
Rows integer_rows(const Problem& problem);

}  // namespace mcsolve
