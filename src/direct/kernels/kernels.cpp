#include "direct/kernels/kernels.hpp"

#include "base/simd/instruction_set.hpp"

namespace mcsolve {

const TableKernels& table_kernels() {
  static const simd::InstructionSet kChosen = simd::chosen_instruction_set();
  if (kChosen == simd::InstructionSet::kAvx512) return kAvx512TableKernels;
  return kChosen == simd::InstructionSet::kAvx2 ? kAvx2TableKernels : kPortableTableKernels;
}

}  // namespace mcsolve
