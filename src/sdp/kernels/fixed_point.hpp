// The cliques and the dense product in 16-bit fixed point; see kernels.hpp. A row is then half as
// many registers and cache lines, and it is their number that limits the speed.
//
// The vectors of simd/vector.hpp have no rounded, saturating or widening arithmetic, so this needs
// the instructions of x86.
#pragma once

#include <immintrin.h>

#include <cstddef>

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/kernels/products.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

// The arithmetic of 16-bit lanes, in registers of so many bytes.
template <int kBytes>
struct ShortOps {
  using Register = __m256i;
  static Register add(Register a, Register b) { return _mm256_add_epi16(a, b); }
  static Register subtract(Register a, Register b) { return _mm256_sub_epi16(a, b); }
  static Register add_saturated(Register a, Register b) { return _mm256_adds_epi16(a, b); }
  static Register subtract_saturated(Register a, Register b) { return _mm256_subs_epi16(a, b); }
  static Register scale(Register a, Register b) { return _mm256_mulhrs_epi16(a, b); }
  static Register repeat_pair(std::int32_t pair) { return _mm256_set1_epi32(pair); }
  // sum + the inner product of each pair of lanes, in 32 bits.
  static Register add_products(Register sum, Register a, Register b) {
    return _mm256_add_epi32(sum, _mm256_madd_epi16(a, b));
  }
  static __m256i fold(Register sum) { return sum; }
};

#ifdef __AVX512F__
template <>
struct ShortOps<64> {
  using Register = __m512i;
  static Register add(Register a, Register b) { return _mm512_add_epi16(a, b); }
  static Register subtract(Register a, Register b) { return _mm512_sub_epi16(a, b); }
  static Register add_saturated(Register a, Register b) { return _mm512_adds_epi16(a, b); }
  static Register subtract_saturated(Register a, Register b) { return _mm512_subs_epi16(a, b); }
  static Register scale(Register a, Register b) { return _mm512_mulhrs_epi16(a, b); }
  static Register repeat_pair(std::int32_t pair) { return _mm512_set1_epi32(pair); }
  static Register add_products(Register sum, Register a, Register b) {
    return _mm512_add_epi32(sum, _mm512_madd_epi16(a, b));
  }
  static __m256i fold(Register sum) {
    return _mm256_add_epi32(__builtin_shufflevector(sum, sum, 0, 1, 2, 3),
                            __builtin_shufflevector(sum, sum, 4, 5, 6, 7));
  }
};
#endif

// Conversions take this many entries at a time.
constexpr int kYmmShorts = 16;
// Cliques are taken so many at a time, so that one vector holds their multipliers.
constexpr int kCliquesAtOnce = 8;
// Each of three passes takes so many, so that the long wait for their multipliers is shared.
constexpr int kCliquesInPass = 32;

inline __m256i* short_lanes(std::int16_t* cells) { return reinterpret_cast<__m256i*>(cells); }

inline float sum_of_eight(__m256 lanes) {
  return ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3])) +
         ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
}

// Lane i of the result is the sum of vector i.
inline __m256 sums_of_eight(const __m256i* v) {
  const __m256i low =
      _mm256_hadd_epi32(_mm256_hadd_epi32(v[0], v[1]), _mm256_hadd_epi32(v[2], v[3]));
  const __m256i high =
      _mm256_hadd_epi32(_mm256_hadd_epi32(v[4], v[5]), _mm256_hadd_epi32(v[6], v[7]));
  return _mm256_cvtepi32_ps(_mm256_permute2x128_si256(low, high, 0x20)) +
         _mm256_cvtepi32_ps(_mm256_permute2x128_si256(low, high, 0x31));
}

// Packing interleaves the halves of two vectors. No step minds the order of a row's entries, and
// add_fixed_point_gradient() undoes it.
template <int kRank>
void to_fixed_point(const float* factor, int rows, std::int16_t* result) {
  const auto rounded = [](const float* cells) {
    return _mm256_cvtps_epi32(_mm256_load_ps(cells) * kFixedPointOne);
  };
  for (int w = 0; w < rows * (kRank / kYmmShorts); ++w, factor += kYmmShorts)
    short_lanes(result)[w] = _mm256_packs_epi32(rounded(factor), rounded(factor + 8));
}

template <int kRank>
double add_fixed_point_gradient(std::int16_t* part, float range, const float* factor, int rows,
                                float* gradient) {
  // An entry is unpacked into the upper half of 32 bits.
  const float unit = range * 0x1p-31F;
  constexpr int kRowsPerSum = 32;
  const __m256i zero = _mm256_setzero_si256();
  double total = 0;
  // A float cannot add up many more rows.
  for (int left = rows; left > 0; left -= kRowsPerSum) {
    __m256 dot[2] = {};
    const int vectors = (left < kRowsPerSum ? left : kRowsPerSum) * (kRank / kYmmShorts);
    for (int w = 0; w < vectors; ++w, part += kYmmShorts) {
      const __m256i cells = *short_lanes(part);
      *short_lanes(part) = zero;
      const __m256i halves[] = {_mm256_unpacklo_epi16(zero, cells),
                                _mm256_unpackhi_epi16(zero, cells)};
      for (int half = 0; half < 2; ++half, factor += 8, gradient += 8) {
        const __m256 entries = _mm256_cvtepi32_ps(halves[half]) * unit;
        dot[half] += entries * _mm256_load_ps(factor);
        _mm256_store_ps(gradient, _mm256_load_ps(gradient) + entries);
      }
    }
    total += sum_of_eight(dot[0] + dot[1]);
  }
  return total;
}

// An entry of a clique's sum u wraps round only if it is over 4, and then |u| is still at least 1.
template <typename Ops, int kVectors, int kSize, typename Register = typename Ops::Register>
[[gnu::always_inline]] inline __m256i add_up_members(const std::int32_t* members,
                                                     int positive_count, const Register* factor,
                                                     Register (&result)[kVectors]) {
  Register sum[kVectors] = {};
#pragma GCC unroll 8
  for (int a = 0; a < kSize; ++a) {
    const Register* const row = factor + members[a] * std::ptrdiff_t{kVectors};
    if (a <= kSize / 2 || a < positive_count) {
      for (int w = 0; w < kVectors; ++w) sum[w] = Ops::add(sum[w], row[w]);
    } else {
      for (int w = 0; w < kVectors; ++w) sum[w] = Ops::subtract(sum[w], row[w]);
    }
  }
  Register square = {};
  for (int w = 0; w < kVectors; ++w) {
    square = Ops::add_products(square, sum[w], sum[w]);
    result[w] = sum[w];
  }
  return Ops::fold(square);
}

template <typename Ops, int kVectors, int kSize, typename Register = typename Ops::Register>
[[gnu::always_inline]] inline void push_members(const std::int32_t* members, int positive_count,
                                                const Register (&sum)[kVectors],
                                                Register multiplier, Register* gradient) {
  Register push[kVectors];
  for (int w = 0; w < kVectors; ++w) push[w] = Ops::scale(sum[w], multiplier);
#pragma GCC unroll 8
  for (int a = 0; a < kSize; ++a) {
    Register* const row = gradient + members[a] * std::ptrdiff_t{kVectors};
    if (a <= kSize / 2 || a < positive_count) {
      for (int w = 0; w < kVectors; ++w) row[w] = Ops::subtract_saturated(row[w], push[w]);
    } else {
      for (int w = 0; w < kVectors; ++w) row[w] = Ops::add_saturated(row[w], push[w]);
    }
  }
}

template <int kRank, int kSize = 3>
double add_fixed_point_terms(const CliqueBatch& cliques, const std::int16_t* factor, float range,
                             std::int16_t* gradient) {
  if constexpr (kSize < kMaxCliqueSize) {
    if (cliques.size > kSize)
      return add_fixed_point_terms<kRank, kSize + 2>(cliques, factor, range, gradient);
  }
  // Padding a row to whole registers of 64 bytes is slower than taking 32 at a time.
  using Ops = ShortOps<2 * kRank % kRegisterBytes == 0 ? kRegisterBytes : 32>;
  using Register = typename Ops::Register;
  constexpr int kVectors = 2 * kRank / sizeof(Register);
  const CliqueBatch batch = cliques;
  const float largest = range * kMaxMultiplierPerRange;
  const float steps_per_multiplier = 0x1p30F / kFixedPointOne / range;
  __m256 value = {};
  Register sums[kCliquesInPass][kVectors];
  __m256i squares[kCliquesInPass];
  // Each multiplier twice, in 16 bits.
  alignas(__m256i) std::int32_t pairs[kCliquesInPass];
  for (int first = 0; first < batch.count; first += kCliquesInPass) {
    const int count = batch.count - first < kCliquesInPass ? batch.count - first : kCliquesInPass;
    const std::int32_t* const members = batch.members + first * kSize;
    for (int c = 0; c < count; ++c) {
      squares[c] =
          add_up_members<Ops, kVectors, kSize>(members + c * kSize, batch.positive_count,
                                               reinterpret_cast<const Register*>(factor), sums[c]);
    }
    // The padding has λ = 0, and must keep it.
    for (int c = count; c % kCliquesAtOnce != 0; ++c) squares[c] = _mm256_set1_epi32(1 << 26);

    for (int c = 0; c < count; c += kCliquesAtOnce) {
      const __m256 slack =
          sums_of_eight(squares + c) * (0.5F / kFixedPointOne / kFixedPointOne) - 0.5F;
      const __m256 multipliers = _mm256_load_ps(batch.multipliers + first + c);
      const __m256 rhos = _mm256_load_ps(batch.rhos + first + c);
      const __m256 trial = _mm256_min_ps(_mm256_max_ps(multipliers - rhos * slack, __m256{}),
                                         _mm256_set1_ps(largest));
      _mm256_store_ps(batch.trial_multipliers + first + c, trial);
      // This is (λ'² − λ²)/2ρ unless λ' was capped, and then it goes on in a straight line.
      const __m256 change = trial - multipliers;
      value -= trial * slack + change * change / (2 * rhos);
      const __m256i steps = _mm256_cvtps_epi32(trial * steps_per_multiplier);
      _mm256_store_si256(reinterpret_cast<__m256i*>(pairs + c),
                         steps | _mm256_slli_epi32(steps, 16));
    }
    for (int c = 0; c < count; ++c) {
      push_members<Ops, kVectors, kSize>(members + c * kSize, batch.positive_count, sums[c],
                                         Ops::repeat_pair(pairs[c]),
                                         reinterpret_cast<Register*>(gradient));
    }
  }
  return sum_of_eight(value);
}

// One instruction multiplies two neighbouring weights by the entries of two rows of V, and adds up.
template <int kRank>
void multiply_dense_in_fixed_point(const std::int16_t* weights, float weight_unit, int size,
                                   int rows, const float* factor, std::int16_t* scratch,
                                   float* product) {
  constexpr int kVectors = kRank / kLanes;
  constexpr int kWidth = tile_width(kRank);
  using Ops = ShortOps<kRegisterBytes>;
  const int pair_count = (size + 1) / 2;
  Ints* const pairs = reinterpret_cast<Ints*>(scratch);
  const auto rounded = [&](int row, int w) {
    return rounded_multiple<static_cast<int>(kFixedPointOne)>(lanes(factor + row * kRank)[w]);
  };
  for (int k = 0; k < pair_count; ++k) {
    for (int w = 0; w < kVectors; ++w)
      pairs[k * kVectors + w] = (rounded(2 * k, w) & 0xFFFF) | rounded(2 * k + 1, w) << 16;
  }
  for (std::ptrdiff_t i = 0; i < rows; i += kTileRows) {
    for (int j = 0; j < kVectors; j += kWidth) {
      Ops::Register sum[kTileRows][kWidth] = {};
      for (int k = 0; k < (i < size ? pair_count : 0); ++k) {
#pragma GCC unroll 8
        for (int r = 0; r < kTileRows; ++r) {
          std::int32_t two_weights = 0;
          __builtin_memcpy(&two_weights, weights + (i + r) * rows + 2 * k, sizeof two_weights);
          for (int w = 0; w < kWidth; ++w) {
            sum[r][w] =
                Ops::add_products(sum[r][w], Ops::repeat_pair(two_weights),
                                  __builtin_bit_cast(Ops::Register, pairs[k * kVectors + j + w]));
            // Or else GCC computes all the products first, and runs out of registers.
            asm volatile("" : "+v"(sum[r][w]));
          }
        }
      }
      for (int r = 0; r < kTileRows; ++r) {
        for (int w = 0; w < kWidth; ++w)
          lanes(product + (i + r) * kRank)[j + w] =
              __builtin_convertvector(__builtin_bit_cast(Ints, sum[r][w]), Floats) *
              (weight_unit / kFixedPointOne);
      }
    }
  }
}

template <int kRank>
constexpr FixedPointKernels kFixedPointTable = {
    .convert = to_fixed_point<kRank>,
    .add_terms = add_fixed_point_terms<kRank>,
    .add_gradient = add_fixed_point_gradient<kRank>,
    .multiply_dense = multiply_dense_in_fixed_point<kRank>,
};

}  // namespace
}  // namespace mcsolve::sdp
