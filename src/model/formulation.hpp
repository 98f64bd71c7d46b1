// The choices in turning a problem into a graph. Checkpoints store these numbers, and rebuild the
// graph from them: never change what one means.
#pragma once

#include <cstdint>

namespace mcsolve {

enum class View : std::uint8_t {
  // Variable i is vertex i. Only for a quadratic problem over variables of two values.
  kAsWritten,
  // A term of higher degree gets vertices for products of bits, which penalties hold in place.
  kGraph,
  // Constraints hold them in place, so that a solution is only one cut.
  kConstrained,
  // The same with products of spins, from which enumeration and elimination get the polynomial
  // back. Every definition in the user's own reduction is put in first.
  kPolynomial,
};

// The solutions that must each remain as just one cut.
enum class Keeps : std::uint8_t { kAnOptimum, kEveryOptimum, kEverySolution };

struct Formulation {
  View view = View::kAsWritten;
  Keeps keeps = Keeps::kAnOptimum;
};

}  // namespace mcsolve
