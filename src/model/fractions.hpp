// Rounded fractions in constraints. Whoever writes Σx/3 = 1 in floating point does not mean that
// three times 0.3333333333333333 should miss 1.
#pragma once

#include <cstdint>
#include <optional>

#include "mcsolve/problem.hpp"

namespace mcsolve {

// The denominator is a whole number without the factors 2 and 5, which a decimal takes by itself.
struct Fraction {
  Decimal numerator;
  std::int64_t denominator = 1;
};

// Set if the number has 15 or more digits, and a fraction with a small denominator is within four
// units in a double's last place of it, or rounds to those digits.
std::optional<Fraction> intended_fraction(const Decimal& number);

// Puts the intended fractions in, and multiplies the constraint by their common denominator. False,
// and no change, if there are none, or if that denominator has more than 15 digits.
bool restore_fractions(Constraint& constraint);

}  // namespace mcsolve
