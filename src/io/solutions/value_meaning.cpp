#include "io/solutions/value_meaning.hpp"

#include <stdexcept>

namespace mcsolve::io {

ValueMeaning value_meaning(const Problem& problem, const SampleOptions& options, ValuesSeen seen) {
  if (!is_two_valued(problem)) return {};
  if (seen.zero && seen.minus_one) {
    throw std::invalid_argument("the values mix 0 and -1; use either 0 and 1, or -1 and 1");
  }
  if (problem.kind() != Kind::kIsing) {
    const bool is_doubtful = seen.minus_one && problem.kind() == Kind::kQubo;
    return {.of = {0, 0, 1},
            .warning = is_doubtful ? "the value -1 was read as 0, and 1 as 1" : ""};
  }
  if (options.bits_are_qubits && (seen.zero || (seen.bit_strings && !seen.minus_one))) {
    return {.of = {-1, 1, -1}, .note = "0 as the spin +1 and 1 as -1"};
  }
  return {.of = {-1, -1, 1}, .warning = seen.zero ? "the value 0 was read as -1, and 1 as 1" : ""};
}

}  // namespace mcsolve::io
