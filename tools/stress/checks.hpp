#pragma once

#include "case.hpp"

namespace mcsolve::stress {

// Solves the case twice: with a certificate, which mccheck verifies, and as users do, without any
// observer, with its listing and its resumes. Each result is held against the other, and against
// enumeration if the case is small. Throws if anything is wrong.
void solve_and_check(const Case& test);

}  // namespace mcsolve::stress
