// The build runs on any processor. Inner loops ("kernels") are written once over vector.hpp and
// compiled for several instruction sets, by the files kernels/{portable,avx2,avx512}.cpp of their
// folder. These functions say at run time which of those may be called.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace mcsolve::simd {

// kAvx2 and kAvx512 include FMA, and the latter AVX-512BW and VL.
enum class InstructionSet : std::uint8_t { kPortable, kAvx2, kAvx512 };

// "portable", "avx2" or "avx512".
std::string_view name_of(InstructionSet set);

bool is_supported(InstructionSet set);
// Fastest first.
std::vector<InstructionSet> supported_instruction_sets();

// The one that the environment variable MCSOLVE_SIMD names, or else the fastest. Throws
// std::invalid_argument if it names one that is not supported.
InstructionSet chosen_instruction_set();

}  // namespace mcsolve::simd
