// SIMD vectors of the register width that the including file is compiled for; instruction_set.hpp
// says how one such file is chosen at run time.
//
// The linker keeps one copy of an inline function, and might hand an AVX-512 copy to a processor
// without AVX-512. So all here is in an unnamed namespace, as every kernel must be. A kernel that
// calls a shared inline function must be [[gnu::flatten]], which leaves no copy of it.
#pragma once

#include <cstdint>
#include <utility>

namespace mcsolve::simd {
namespace {

#if defined(__AVX512F__)
constexpr int kRegisterBytes = 64;
#define MCSOLVE_LANE_NUMBERS 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
#elif defined(__AVX2__)
constexpr int kRegisterBytes = 32;
#define MCSOLVE_LANE_NUMBERS 0, 1, 2, 3, 4, 5, 6, 7
#else
constexpr int kRegisterBytes = 16;
#define MCSOLVE_LANE_NUMBERS 0, 1, 2, 3
#endif

// Lanes of 32 bits, of 16 and of 64.
constexpr int kLanes = kRegisterBytes / sizeof(float);
constexpr int kShortLanes = 2 * kLanes;
constexpr int kDoubleLanes = kRegisterBytes / sizeof(double);

using Floats = float __attribute__((vector_size(kRegisterBytes), may_alias));
using Ints = std::int32_t __attribute__((vector_size(kRegisterBytes), may_alias));
using Unsigneds = std::uint32_t __attribute__((vector_size(kRegisterBytes), may_alias));
using Shorts = std::int16_t __attribute__((vector_size(kRegisterBytes), may_alias));
using Doubles = double __attribute__((vector_size(kRegisterBytes), may_alias));

// An array as vectors. It must be aligned to a register.
inline Floats* lanes(float* cells) { return reinterpret_cast<Floats*>(cells); }
inline const Floats* lanes(const float* cells) { return reinterpret_cast<const Floats*>(cells); }
inline const Ints* lanes(const std::int32_t* cells) { return reinterpret_cast<const Ints*>(cells); }
inline Shorts* lanes(std::int16_t* cells) { return reinterpret_cast<Shorts*>(cells); }
inline const Shorts* lanes(const std::int16_t* cells) {
  return reinterpret_cast<const Shorts*>(cells);
}
inline Doubles* lanes(double* cells) { return reinterpret_cast<Doubles*>(cells); }
inline const Doubles* lanes(const double* cells) { return reinterpret_cast<const Doubles*>(cells); }

// Loads and stores at any alignment.
template <typename Element>
auto load(const Element* from) {
  using Vector [[gnu::vector_size(kRegisterBytes)]] = Element;
  Vector vector;
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}

template <typename Vector, typename Element>
void store(Vector vector, Element* to) {
  __builtin_memcpy(to, &vector, sizeof vector);
}

template <typename Vector>
Vector larger(Vector a, Vector b) {
  return a > b ? a : b;
}

// For numbers above −2. Conversion rounds towards 0, so they are made positive for it.
template <int kFactor>
Ints rounded_multiple(Floats a) {
  return __builtin_convertvector(a * float{kFactor} + (2 * kFactor + 0.5F), Ints) - 2 * kFactor;
}

inline Ints lane_numbers() { return Ints{MCSOLVE_LANE_NUMBERS}; }

// The low bits that hold any index under `count`, which is at least 2. With each lane's index
// written over them, one maximum finds both the largest value and where it is.
inline std::int32_t index_mask(int count) { return (2 << (31 - __builtin_clz(count - 1))) - 1; }

template <int kDistance, typename Vector, int... kLane>
Vector swapped_lanes(Vector a, std::integer_sequence<int, kLane...> /*lanes*/) {
  return __builtin_shufflevector(a, a, (kLane ^ kDistance)...);
}

// Combines all lanes, and leaves the result in each.
template <int kDistance, typename Vector, typename Combine>
[[gnu::always_inline]] inline Vector reduced(Vector a, Combine combine) {
  a = combine(
      a, swapped_lanes<kDistance>(a, std::make_integer_sequence<int, sizeof a / sizeof a[0]>()));
  if constexpr (kDistance > 1) a = reduced<kDistance / 2>(a, combine);
  return a;
}

inline Floats sum_in_every_lane(Floats a) {
  return reduced<kLanes / 2>(a, [](Floats left, Floats right) { return left + right; });
}

inline float sum_of(Floats a) { return sum_in_every_lane(a)[0]; }

template <typename Vector>
auto largest_of(Vector a) {
  return reduced<sizeof a / sizeof a[0] / 2>(
      a, [](Vector left, Vector right) { return larger(left, right); })[0];
}

// The even blocks of so many lanes from a, and the odd ones from b.
template <int kBlock, typename Vector, int... kLane>
Vector blended_blocks(Vector a, Vector b, std::integer_sequence<int, kLane...> /*lanes*/) {
  return __builtin_shufflevector(a, b, (kLane + ((kLane & kBlock) != 0 ? kLanes : 0))...);
}

// Lane i of the result combines the lanes of vector i: far cheaper than reducing each by itself.
template <int kCount = kLanes, typename Vector, typename Combine>
[[gnu::always_inline]] inline Vector reduced_each(const Vector* vectors, Combine combine) {
  if constexpr (kCount == 1) {
    return vectors[0];
  } else {
    constexpr int kHalf = kCount / 2;
    constexpr std::make_integer_sequence<int, kLanes> kAll;
    const Vector low = reduced_each<kHalf>(vectors, combine);
    const Vector high = reduced_each<kHalf>(vectors + kHalf, combine);
    return combine(blended_blocks<kHalf>(low, high, kAll),
                   swapped_lanes<kHalf>(blended_blocks<kHalf>(high, low, kAll), kAll));
  }
}

template <typename Vector>
[[gnu::always_inline]] inline Vector sums_of(const Vector* vectors) {
  return reduced_each(vectors, [](Vector left, Vector right) { return left + right; });
}

}  // namespace
}  // namespace mcsolve::simd
