// A left-looking blocked Cholesky factorisation in doubles; see kernels.hpp. Eigen's LLT cannot be
// interrupted between panels. It takes 1.8 to 4.1 times as long as this with AVX2, and 1 to 3 times
// if it has AVX2 too (96 to 800 vertices).
#pragma once

#include <cstddef>

#include "base/simd/vector.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

// The rows of one panel, and of the tiles that it is updated in.
constexpr int kPanelRows = 16;
constexpr int kUpdateRows = kDoubleLanes == 8 ? 8 : 4;
constexpr int kUpdateWidth = 2;

// tile −= leftᵀ·right, over `depth` rows that lie `step` apart.
inline void subtract_products(const double* left, const double* right, std::ptrdiff_t step,
                              int depth, double* tile, std::ptrdiff_t stride) {
  Doubles sum[kUpdateRows][kUpdateWidth] = {};
  for (int k = 0; k < depth; ++k, left += step, right += step) {
    for (int r = 0; r < kUpdateRows; ++r) {
      for (int w = 0; w < kUpdateWidth; ++w) sum[r][w] += left[r] * lanes(right)[w];
    }
  }
  for (int r = 0; r < kUpdateRows; ++r) {
    for (int w = 0; w < kUpdateWidth; ++w) lanes(tile + r * stride)[w] -= sum[r][w];
  }
}

inline void subtract_strip_product(const double* left, const double* right, int depth, double* tile,
                                   int stride) {
  for (std::ptrdiff_t i = 0; i < kPanelRows; i += kUpdateRows) {
    for (int j = 0; j < kPanelRows; j += kUpdateWidth * kDoubleLanes)
      subtract_products(left + i, right + j, kPanelRows, depth, tile + i * stride + j, stride);
  }
}

// Cells under the diagonal are overwritten with numbers that nothing reads as part of R.
inline bool cholesky_panel(double* matrix, int rows, int top, int first) {
  const std::ptrdiff_t stride = rows;
  const int end = first + kPanelRows;
  const double* const block = matrix + top * stride;
  for (int j = first; j < rows; j += kUpdateWidth * kDoubleLanes) {
    for (int i = first; i < end; i += kUpdateRows)
      subtract_products(block + i, block + j, stride, first - top, matrix + i * stride + j, stride);
  }
  for (int i = first; i < end; ++i) {
    double* row = matrix + i * stride;
    for (int j = first; j < rows; j += kUpdateWidth * kDoubleLanes) {
      Doubles sum[kUpdateWidth] = {};
      for (int k = first; k < i; ++k) {
        double* above = matrix + k * stride;
        for (int w = 0; w < kUpdateWidth; ++w) sum[w] += above[i] * lanes(above + j)[w];
      }
      for (int w = 0; w < kUpdateWidth; ++w) lanes(row + j)[w] -= sum[w];
    }
    if (!(row[i] > 0)) return false;
    const double reciprocal = 1 / __builtin_sqrt(row[i]);
    for (int j = first; j < rows; j += kDoubleLanes) *lanes(row + j) *= reciprocal;
  }
  return true;
}

}  // namespace
}  // namespace mcsolve::sdp
