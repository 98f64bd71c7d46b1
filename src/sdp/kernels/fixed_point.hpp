// The clique inequalities in 16-bit fixed point; see kernels.hpp. A row is then half as many
// registers and cache lines, and it is their number that limits the speed.
//
// The vectors of simd/vector.hpp have no rounded or widening products of 16 bits, so this is
// written for AVX2, and AVX-512 uses it as it is.
#pragma once

#include <immintrin.h>

#include <cstddef>

#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

constexpr int kShortLanes = 16;
// Cliques are taken so many at a time, so that one vector holds their multipliers.
constexpr int kCliquesAtOnce = 8;

inline __m256i* short_lanes(std::int16_t* cells) { return reinterpret_cast<__m256i*>(cells); }
inline const __m256i* short_lanes(const std::int16_t* cells) {
  return reinterpret_cast<const __m256i*>(cells);
}

inline float sum_of_eight(__m256 lanes) {
  return ((lanes[0] + lanes[1]) + (lanes[2] + lanes[3])) +
         ((lanes[4] + lanes[5]) + (lanes[6] + lanes[7]));
}

// Lane i of the result is the sum of vector i.
inline __m256 sums_of_eight(const __m256i (&v)[kCliquesAtOnce]) {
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
  for (int w = 0; w < rows * (kRank / kShortLanes); ++w, factor += kShortLanes)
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
    const int vectors = (left < kRowsPerSum ? left : kRowsPerSum) * (kRank / kShortLanes);
    for (int w = 0; w < vectors; ++w, part += kShortLanes) {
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
template <int kVectors, int kSize>
[[gnu::always_inline]] inline __m256i add_up_members(const std::int32_t* members,
                                                     int positive_count, const __m256i* factor,
                                                     __m256i (&result)[kVectors]) {
  __m256i sum[kVectors] = {};
#pragma GCC unroll 8
  for (int a = 0; a < kSize; ++a) {
    const __m256i* const row = factor + members[a] * std::ptrdiff_t{kVectors};
    if (a <= kSize / 2 || a < positive_count) {
      for (int w = 0; w < kVectors; ++w) sum[w] = _mm256_add_epi16(sum[w], row[w]);
    } else {
      for (int w = 0; w < kVectors; ++w) sum[w] = _mm256_sub_epi16(sum[w], row[w]);
    }
  }
  __m256i square = _mm256_setzero_si256();
  for (int w = 0; w < kVectors; ++w) {
    square = _mm256_add_epi32(square, _mm256_madd_epi16(sum[w], sum[w]));
    result[w] = sum[w];
  }
  return square;
}

template <int kVectors, int kSize>
[[gnu::always_inline]] inline void push_members(const std::int32_t* members, int positive_count,
                                                const __m256i (&sum)[kVectors], __m256i multiplier,
                                                __m256i* gradient) {
  __m256i push[kVectors];
  for (int w = 0; w < kVectors; ++w) push[w] = _mm256_mulhrs_epi16(sum[w], multiplier);
#pragma GCC unroll 8
  for (int a = 0; a < kSize; ++a) {
    __m256i* const row = gradient + members[a] * std::ptrdiff_t{kVectors};
    if (a <= kSize / 2 || a < positive_count) {
      for (int w = 0; w < kVectors; ++w) row[w] = _mm256_subs_epi16(row[w], push[w]);
    } else {
      for (int w = 0; w < kVectors; ++w) row[w] = _mm256_adds_epi16(row[w], push[w]);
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
  constexpr int kVectors = kRank / kShortLanes;
  const CliqueBatch batch = cliques;
  const float largest = range * kMaxMultiplierPerRange;
  const float steps_per_multiplier = 0x1p30F / kFixedPointOne / range;
  __m256 value = {};
  __m256i sums[kCliquesAtOnce][kVectors];
  __m256i squares[kCliquesAtOnce] = {};
  for (int first = 0; first < batch.count; first += kCliquesAtOnce) {
    const int count = batch.count - first < kCliquesAtOnce ? batch.count - first : kCliquesAtOnce;
    const std::int32_t* const members = batch.members + first * kSize;
    for (int c = 0; c < count; ++c) {
      squares[c] = add_up_members<kVectors, kSize>(members + c * kSize, batch.positive_count,
                                                   short_lanes(factor), sums[c]);
    }
    // The padding has λ = 0, and must keep it.
    for (int c = count; c < kCliquesAtOnce; ++c) squares[c] = _mm256_set1_epi32(1 << 26);

    const __m256 slack = sums_of_eight(squares) * (0.5F / kFixedPointOne / kFixedPointOne) - 0.5F;
    const __m256 multipliers = _mm256_load_ps(batch.multipliers + first);
    const __m256 rhos = _mm256_load_ps(batch.rhos + first);
    const __m256 trial =
        _mm256_min_ps(_mm256_max_ps(multipliers - rhos * slack, __m256{}), _mm256_set1_ps(largest));
    _mm256_store_ps(batch.trial_multipliers + first, trial);
    // This is (λ'² − λ²)/2ρ unless λ' was capped, and then it goes on in a straight line.
    const __m256 change = trial - multipliers;
    value -= trial * slack + change * change / (2 * rhos);

    const __m256i steps = _mm256_cvtps_epi32(trial * steps_per_multiplier);
    alignas(__m256i) std::int32_t pairs[kCliquesAtOnce];
    _mm256_store_si256(reinterpret_cast<__m256i*>(pairs), steps | _mm256_slli_epi32(steps, 16));
    for (int c = 0; c < count; ++c) {
      push_members<kVectors, kSize>(members + c * kSize, batch.positive_count, sums[c],
                                    _mm256_set1_epi32(pairs[c]), short_lanes(gradient));
    }
  }
  return sum_of_eight(value);
}

template <int kRank>
constexpr FixedPointKernels kFixedPointTable = {
    .convert = to_fixed_point<kRank>,
    .add_terms = add_fixed_point_terms<kRank>,
    .add_gradient = add_fixed_point_gradient<kRank>,
};

}  // namespace
}  // namespace mcsolve::sdp
