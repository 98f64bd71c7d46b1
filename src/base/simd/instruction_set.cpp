#include "base/simd/instruction_set.hpp"

#include <cstdlib>
#include <stdexcept>
#include <string>

namespace mcsolve::simd {

using enum InstructionSet;

std::string_view name_of(InstructionSet set) {
  if (set == kAvx512) return "avx512";
  return set == kAvx2 ? "avx2" : "portable";
}

bool is_supported(InstructionSet set) {
  if (set == kPortable) return true;
#if defined(__x86_64__)
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
         (set == kAvx2 ||
          (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl")));
#else
  return false;
#endif
}

std::vector<InstructionSet> supported_instruction_sets() {
  std::vector<InstructionSet> sets;
  for (const InstructionSet set : {kAvx512, kAvx2, kPortable}) {
    if (is_supported(set)) sets.push_back(set);
  }
  return sets;
}

InstructionSet chosen_instruction_set() {
  const char* wanted = std::getenv("MCSOLVE_SIMD");
  std::string names;
  for (const InstructionSet set : supported_instruction_sets()) {
    if (wanted == nullptr || *wanted == '\0' || name_of(set) == wanted) return set;
    names.append(" ").append(name_of(set));
  }
  throw std::invalid_argument("MCSOLVE_SIMD is '" + std::string(wanted) +
                              "', but this processor offers only:" + names);
}

}  // namespace mcsolve::simd
