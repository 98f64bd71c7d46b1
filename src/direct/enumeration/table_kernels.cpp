#include "direct/enumeration/table_kernels.hpp"

#include <algorithm>
#include <array>

#include "base/simd/instruction_set.hpp"

namespace mcsolve {
namespace {

using Word = std::uint64_t;
using Words = TableKernels::Words;

// The compiler vectorises a load from here, but not a shift by the loop's counter.
constexpr std::array<Word, 64> kSingleBits = [] {
  std::array<Word, 64> bits{};
  for (std::size_t k = 0; k < bits.size(); ++k) bits[k] = Word{1} << k;
  return bits;
}();

// Both collect sign bits by OR, which the compiler vectorises for any instruction set.
[[gnu::always_inline]] inline bool add_column(std::span<Word> table, Words column, bool adds,
                                              Word limit) {
  Word* __restrict entries = table.data();
  const Word* __restrict added = column.data();
  Word signs = 0;
  if (adds) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < table.size(); ++k) signs |= limit - (entries[k] += added[k]);
  } else {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < table.size(); ++k) signs |= limit - (entries[k] -= added[k]);
  }
  return signs >> 63 != 0;
}

[[gnu::always_inline]] inline bool any_passes(Words table, Words mask, Word limit) {
  Word signs = 0;
  for (std::size_t first = 0; first < table.size(); first += 64) {
    const Word bits = mask[first / 64];
    if (bits == 0) continue;
    const Words entries = table.subspan(first, std::min<std::size_t>(table.size(), 64));
    for (std::size_t k = 0; k < entries.size(); ++k)
      signs |= (limit - entries[k]) & ((bits & kSingleBits[k]) != 0 ? ~Word{0} : 0);
  }
  return signs >> 63 != 0;
}

template <auto kernel, typename... Arguments>
bool portable(Arguments... arguments) {
  return kernel(arguments...);
}

#ifdef __x86_64__
template <auto kernel, typename... Arguments>
[[gnu::target("avx2")]] bool with_avx2(Arguments... arguments) {
  return kernel(arguments...);
}

template <auto kernel, typename... Arguments>
[[gnu::target("avx512f")]] bool with_avx512(Arguments... arguments) {
  return kernel(arguments...);
}
#endif

TableKernels widest_kernels() {
#ifdef __x86_64__
  const simd::InstructionSet widest = simd::chosen_instruction_set();
  if (widest == simd::InstructionSet::kAvx512)
    return {with_avx512<add_column>, with_avx512<any_passes>};
  if (widest == simd::InstructionSet::kAvx2) return {with_avx2<add_column>, with_avx2<any_passes>};
#endif
  return {portable<add_column>, portable<any_passes>};
}

}  // namespace

const TableKernels& table_kernels() {
  static const TableKernels kernels = widest_kernels();
  return kernels;
}

}  // namespace mcsolve
