// Matrix products; see kernels.hpp.
//
// Eigen fixes its instruction set at compile time, so the portable build would have SSE2 only. Its
// dense products then take 2.1 to 3.5 times as long as these with AVX2 (96 to 800 vertices). Eigen
// with AVX2 is about as fast, but its inline functions must not be linked in twice
// (simd/vector.hpp).
#pragma once

#include <cstddef>

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

// Adds a tile of kRows × kWidth vectors of A·B to sums in registers. A's rows lie `a_stride` apart
// and its columns `a_step`, so it may be a transpose.
template <int kRows, int kWidth>
[[gnu::always_inline]] inline void add_up_tile(const float* a, std::ptrdiff_t a_stride,
                                               std::ptrdiff_t a_step, const float* b,
                                               std::ptrdiff_t b_stride, int depth,
                                               Floats (&sum)[kRows][kWidth]) {
  for (int k = 0; k < depth; ++k) {
    const Floats* b_row = lanes(b + k * b_stride);
    for (int r = 0; r < kRows; ++r) {
      for (int w = 0; w < kWidth; ++w) sum[r][w] += a[r * a_stride + k * a_step] * b_row[w];
    }
  }
}

// The same, then stored or added to a product with B's stride.
template <int kRows, int kWidth, bool kAdds = false>
[[gnu::always_inline]] inline void multiply_tile(const float* a, std::ptrdiff_t a_stride,
                                                 std::ptrdiff_t a_step, const float* b,
                                                 std::ptrdiff_t b_stride, int depth,
                                                 float* product) {
  Floats sum[kRows][kWidth] = {};
  add_up_tile(a, a_stride, a_step, b, b_stride, depth, sum);
  for (int r = 0; r < kRows; ++r) {
    Floats* row = lanes(product + r * b_stride);
    for (int w = 0; w < kWidth; ++w) row[w] = kAdds ? row[w] + sum[r][w] : sum[r][w];
  }
}

// Tiles are as large as the registers allow: there are 32 with AVX-512, and 16 otherwise.
constexpr int kTileRows = kLanes == 16 ? 8 : 4;

constexpr int tile_width(int rank) {
  const int vectors = rank / kLanes;
  return vectors % 3 == 0 ? 3 : 2 - vectors % 2;
}

template <int kRank>
void multiply_dense(const float* weights, int size, int rows, const float* factor, float* product) {
  constexpr int kWidth = tile_width(kRank);
  for (std::ptrdiff_t i = 0; i < rows; i += kTileRows) {
    for (int j = 0; j < kRank; j += kWidth * kLanes) {
      multiply_tile<kTileRows, kWidth>(weights + i * rows, rows, 1, factor + j, kRank,
                                       i < size ? size : 0, product + i * kRank + j);
    }
  }
}

template <int kRank>
void multiply_sparse(const int* first_entry, const SparseEntry* entries, int rows,
                     const float* factor, float* product) {
  constexpr int kVectors = kRank / kLanes;
  for (int i = 0; i < rows; ++i) {
    Floats sum[kVectors] = {};
    for (int e = first_entry[i]; e < first_entry[i + 1]; ++e) {
      const Floats* row = lanes(factor + entries[e].column * kRank);
      for (int w = 0; w < kVectors; ++w) sum[w] += entries[e].weight * row[w];
    }
    for (int w = 0; w < kVectors; ++w) lanes(product + i * kRank)[w] = sum[w];
  }
}

}  // namespace
}  // namespace mcsolve::sdp
