#include "heuristics/kernels/kernels.hpp"

#include "base/simd/instruction_set.hpp"

namespace mcsolve {

const HeuristicKernels& heuristic_kernels() {
  return simd::is_supported(simd::InstructionSet::kAvx2) ? kAvx2HeuristicKernels
                                                         : kPortableHeuristicKernels;
}

}  // namespace mcsolve
