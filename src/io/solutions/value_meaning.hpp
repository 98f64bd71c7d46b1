// Samplers give bits or spins, whatever the problem has. This says what each value stands for.
#pragma once

#include <array>
#include <string>

#include "io/solutions/solutions.hpp"

namespace mcsolve::io {

// What occurs in a whole set of samples.
struct ValuesSeen {
  bool zero = false;
  bool minus_one = false;
  bool bit_strings = false;
};

struct ValueMeaning {
  // What −1, 0 and 1 stand for. Any other value stands for itself.
  std::array<VariableValue, 3> of{-1, 0, 1};
  // For the line on how the samples were read, and for the user's attention. Either may be empty.
  std::string note = {};
  std::string warning = {};

  VariableValue operator()(VariableValue value) const {
    return value >= -1 && value <= 1 ? of[value + 1] : value;
  }
};

inline bool is_two_valued(const Problem& problem) {
  return problem.parts() == 2 && problem.domains().empty();
}

// Integers and parts stand for themselves. Throws std::invalid_argument if bits and spins are
// mixed.
ValueMeaning value_meaning(const Problem& problem, const SampleOptions& options, ValuesSeen seen);

}  // namespace mcsolve::io
