// Each file that includes this gets its own copy, in its own instructions.
#pragma once

#include <cstring>

#include "direct/kernels/kernels.hpp"

namespace mcsolve {
namespace {  // NOLINT(cert-dcl59-cpp, google-build-namespaces)

using Word = std::uint64_t;

#if defined(__AVX512F__)
constexpr std::size_t kWidth = 8;
#elif defined(__AVX2__)
constexpr std::size_t kWidth = 4;
#else
constexpr std::size_t kWidth = 2;
#endif
using Words = Word __attribute__((vector_size(kWidth * sizeof(Word))));

inline Words load(const Word* source) {
  Words words;
  std::memcpy(&words, source, sizeof words);
  return words;
}

inline void store(Word* target, Words words) { std::memcpy(target, &words, sizeof words); }

inline Word union_of(Words words) {
  Word all = 0;
  for (std::size_t k = 0; k < kWidth; ++k) all |= words[k];
  return all;
}

// Sign bits are collected by OR. Every size is a multiple of the lanes.
inline bool add_column(Word* table, const Word* column, std::size_t size, bool adds, Word limit) {
  Words signs{};
  const auto update = [&](const auto& combine) {
#pragma GCC unroll 4
    for (std::size_t k = 0; k < size; k += kWidth) {
      const Words entries = combine(load(table + k), load(column + k));
      store(table + k, entries);
      signs |= limit - entries;
    }
  };
  if (adds) {
    update([](Words a, Words b) { return a + b; });
  } else {
    update([](Words a, Words b) { return a - b; });
  }
  return union_of(signs) >> 63 != 0;
}

inline void negate_terms(Lanes* spectrum, Lanes* terms, const TermPlace* places,
                         std::size_t count) {
  for (const TermPlace* each = places; each != places + count; ++each) {
    Word* const term = terms[each->term].words;
    Word* const sum = spectrum[each->place].words;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < kLaneCount; k += kWidth) {
      const Words negated = -load(term + k);
      store(term + k, negated);
      store(sum + k, load(sum + k) + negated);
    }
  }
}

// The butterflies of kBits bits at once, in registers. `finish` stores the results.
template <int kFirstBit, int kBits, typename Finish>
void butterflies(const Word* source, const Finish& finish) {
  constexpr std::size_t kStride = std::size_t{1} << kFirstBit;
  constexpr std::size_t kCount = std::size_t{1} << kBits;
  for (std::size_t group = 0; group < kMaxLowPatterns; group += kCount * kStride) {
    for (std::size_t first = group; first < group + kStride; first += kWidth) {
      Words values[kCount];  // NOLINT(modernize-avoid-c-arrays)
#pragma GCC unroll 16
      for (std::size_t k = 0; k < kCount; ++k) values[k] = load(source + first + k * kStride);
#pragma GCC unroll 4
      for (int bit = 0; bit < kBits; ++bit) {
#pragma GCC unroll 16
        for (std::size_t k = 0; k < kCount; ++k) {
          if ((k >> bit & 1) != 0) continue;
          const Words other = values[k | std::size_t{1} << bit];
          values[k | std::size_t{1} << bit] = values[k] - other;
          values[k] += other;
        }
      }
#pragma GCC unroll 16
      for (std::size_t k = 0; k < kCount; ++k) finish(first + k * kStride, values[k]);
    }
  }
}

inline bool transform(Word* table, const Lanes* spectrum, Word limit) {
  constexpr int kLastBits = 3;
  butterflies<kLaneBits, kMaxLowVertices - kLaneBits - kLastBits>(
      reinterpret_cast<const Word*>(spectrum),
      [&](std::size_t k, Words sums) { store(table + k, sums); });
  Words signs{};
  butterflies<kMaxLowVertices - kLastBits, kLastBits>(table, [&](std::size_t k, Words sums) {
    store(table + k, sums >> 1);
    signs |= limit - (sums >> 1);
  });
  return union_of(signs) >> 63 != 0;
}

inline bool keep_passing(Word* mask, const Word* table, std::size_t size, Word limit) {
  Words first_bits{};
  for (std::size_t k = 0; k < kWidth; ++k) first_bits[k] = Word{1} << k;
  Word left = 0;
  for (std::size_t first = 0; first < size; first += 64) {
    if (mask[first / 64] == 0) continue;
    Words passing{};
    Words bits = first_bits;
    for (std::size_t k = first; k < first + 64 && k < size; k += kWidth, bits <<= kWidth) {
      passing |= bits & -((limit - load(table + k)) >> 63);
    }
    left |= mask[first / 64] &= union_of(passing);
  }
  return left != 0;
}

}  // namespace
}  // namespace mcsolve
