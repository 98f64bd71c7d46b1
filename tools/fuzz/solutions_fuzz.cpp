// Any bytes must be refused, or give solutions that the problem can evaluate.
#include <cstdlib>

#include "io/solutions/solutions.hpp"
#include "mcsolve/error.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace mcsolve;
  Problem parts(Kind::kMaxCut, Sense::kMaximize, 3);
  parts.set_parts(3);
  Problem integers(Kind::kQubo, Sense::kMinimize, {"n", "b"});
  integers.set_domain(0, {-3, 12});
  for (const Problem& problem :
       {parts, integers, Problem(Kind::kMaxCut, Sense::kMaximize, 3),
        Problem(Kind::kQubo, Sense::kMinimize, static_cast<int>(size % 3), 0),
        Problem(Kind::kIsing, Sense::kMinimize, {"a", "count", "1", "+"}),
        Problem(Kind::kIsing, Sense::kMinimize, {"q10", "q2"})}) {
    try {
      const io::Samples read = io::parse_solutions(
          {data, data + size}, "f", problem,
          {.reverses_bit_strings = size % 2 == 0, .bits_are_qubits = size % 4 == 0});
      Decimal total_count;
      for (const io::Sample& sample : read.samples) {
        problem.evaluate(sample.solution);
        if (sample.count < 0) std::abort();
        total_count += sample.count;
      }
      if (total_count == 0) std::abort();
    } catch (const InputError&) {
      continue;
    }
  }
  return 0;
}
