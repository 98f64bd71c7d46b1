// What a reformulation has done, for its certificate; docs/certificates.md defines each step. The
// rows and the variables are those of polynomial_model.hpp.
#pragma once

#include <cstdint>
#include <variant>
#include <vector>

#include "mcsolve/decimal.hpp"

namespace mcsolve {

// One limit of a row is left out, as it cannot be passed.
struct DroppedLimit {
  int row;
  int direction;
};

// A row narrows the ranges of its variables.
struct NarrowedRanges {
  int row;
};

// The variable takes the value that puts a row at one of its limits.
struct SolvedRow {
  std::int32_t variable;
  int row;
  int direction;
};

// The variable takes a value for each pattern of a few bits. Operand k is bit k of the index.
struct TabulatedVariable {
  std::int32_t variable;
  std::vector<std::int32_t> operands;
  std::vector<Decimal> values;
};

// The integer is its least value plus a weighted sum of new bits.
struct ExpandedInteger {
  std::int32_t variable;
  std::int64_t least;
  std::vector<std::int64_t> weights;
  std::int32_t first_bit;
};

using ModelStep =
    std::variant<DroppedLimit, NarrowedRanges, SolvedRow, TabulatedVariable, ExpandedInteger>;

// A new variable for the product of two earlier ones, all numbered as vertices.
struct ProductVertex {
  std::int32_t first;
  std::int32_t second;
  // For bits: the factor of Rosenberg's penalty xy − 2xz − 2yz + 3z.
  Decimal penalty;
};

}  // namespace mcsolve
