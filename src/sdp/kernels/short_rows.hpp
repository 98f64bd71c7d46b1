// Rows of 16-bit numbers, and their arithmetic. A row is then half as many registers and cache
// lines as in floats, and it is their number that limits the speed.
//
// The vectors of simd/vector.hpp have no rounded, saturating or widening arithmetic, so this needs
// the instructions of x86.
#pragma once

#include <immintrin.h>

#include <cstddef>

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

// As many lanes as Floats has.
using HalfShorts [[gnu::vector_size(kRegisterBytes / 2), gnu::may_alias]] = std::int16_t;

#ifdef __AVX512F__
#define MCSOLVE_WHOLE(name, a, b) _mm512_##name(__m512i(a), __m512i(b))
#define MCSOLVE_HALF(name, a, b) _mm256_##name(__m256i(a), __m256i(b))
#else
#define MCSOLVE_WHOLE(name, a, b) _mm256_##name(__m256i(a), __m256i(b))
#define MCSOLVE_HALF(name, a, b) _mm_##name(__m128i(a), __m128i(b))
#endif
#define MCSOLVE_SHORT_OPERATION(function, instruction)                                            \
  inline Shorts function(Shorts a, Shorts b) { return Shorts(MCSOLVE_WHOLE(instruction, a, b)); } \
  inline HalfShorts function(HalfShorts a, HalfShorts b) {                                        \
    return HalfShorts(MCSOLVE_HALF(instruction, a, b));                                           \
  }

MCSOLVE_SHORT_OPERATION(wrapped_sum, add_epi16)
MCSOLVE_SHORT_OPERATION(wrapped_difference, sub_epi16)
MCSOLVE_SHORT_OPERATION(saturated_sum, adds_epi16)
MCSOLVE_SHORT_OPERATION(saturated_difference, subs_epi16)
// a·b/2¹⁵.
MCSOLVE_SHORT_OPERATION(rounded_product, mulhrs_epi16)

// The inner product of each two neighbouring lanes.
inline Ints pair_products(Shorts a, Shorts b) { return Ints(MCSOLVE_WHOLE(madd_epi16, a, b)); }

#ifdef __AVX512F__
inline Ints pair_products(HalfShorts a, HalfShorts b) {
  return Ints(_mm512_maskz_inserti64x4(0x0F, __m512i{}, MCSOLVE_HALF(madd_epi16, a, b), 0));
}
inline Ints nearest_integers(Floats a) { return Ints(_mm512_maskz_cvtps_epi32(0xFFFF, a)); }
inline Ints widened(HalfShorts a) { return Ints(_mm512_maskz_cvtepi16_epi32(0xFFFF, __m256i(a))); }
#else
inline Ints pair_products(HalfShorts a, HalfShorts b) {
  return Ints(_mm256_zextsi128_si256(MCSOLVE_HALF(madd_epi16, a, b)));
}
inline Ints nearest_integers(Floats a) { return Ints(_mm256_cvtps_epi32(a)); }
inline Ints widened(HalfShorts a) { return Ints(_mm256_cvtepi16_epi32(__m128i(a))); }
#endif

// Both halves of each lane.
inline Ints paired(Ints low, Ints high) { return (low & 0xFFFF) | high << 16; }

// Where the rows of a ShortRows lie. If a row ends in half a register, those halves lie apart,
// after all the whole ones, so that no load crosses a cache line.
template <int kRank>
class RowLayout {
 public:
  static constexpr int kWholes = kRank / kShortLanes;
  static constexpr bool kHasHalf = kRank % kShortLanes != 0;
  static constexpr int kWholeColumns = kWholes * kShortLanes;

  explicit RowLayout(const ShortRows& rows)
      : wholes_(rows.cells), halves_(rows.cells + std::ptrdiff_t{rows.count} * kWholeColumns) {}

  Shorts* wholes(std::size_t row) const { return lanes(wholes_ + row * kWholeColumns); }
  HalfShorts* half(std::size_t row) const {
    return reinterpret_cast<HalfShorts*>(halves_ + row * kLanes);
  }
  // The columns that vector w of a row of floats has.
  HalfShorts* columns(std::size_t row, int w) const {
    return w < 2 * kWholes ? reinterpret_cast<HalfShorts*>(wholes(row)) + w : half(row);
  }

 private:
  std::int16_t* wholes_;
  std::int16_t* halves_;
};

// One row, in registers.
template <int kRank>
struct ShortRow {
  using Layout = RowLayout<kRank>;

  // Calls visit(a register of this row, the same columns of that row).
  template <typename Visit>
  [[gnu::always_inline]] void beside(const Layout& rows, std::size_t row, Visit visit) {
    for (int w = 0; w < Layout::kWholes; ++w) visit(wholes[w], rows.wholes(row)[w]);
    if constexpr (Layout::kHasHalf) visit(half, *rows.half(row));
  }

  // Its lanes add up to the inner product.
  [[gnu::always_inline]] Ints products_with(const Layout& rows, std::size_t row) {
    Ints sum = {};
    beside(rows, row, [&](auto own, auto other) { sum += pair_products(own, other); });
    return sum;
  }

  Shorts wholes[Layout::kWholes > 0 ? Layout::kWholes : 1];
  HalfShorts half;
};

}  // namespace
}  // namespace mcsolve::sdp
