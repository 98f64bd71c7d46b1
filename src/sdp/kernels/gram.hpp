// The Gram matrix; see kernels.hpp.
#pragma once

#include "sdp/kernels/products.hpp"

namespace mcsolve::sdp {
namespace {

template <int kRank, int kWidth>
[[gnu::always_inline]] inline void gram_tile(const float* factor, const float* transposed,
                                             std::ptrdiff_t rows, std::int16_t* gram) {
  using Narrow [[gnu::vector_size(kRegisterBytes / 2)]] = std::int16_t;
  Floats sum[kTileRows][kWidth] = {};
  add_up_tile(factor, kRank, 1, transposed, rows, kRank, sum);
  for (int r = 0; r < kTileRows; ++r) {
    for (int w = 0; w < kWidth; ++w) {
      const Ints entries = 2 * rounded_multiple<kGramOne / 2>(sum[r][w]);
      store(__builtin_convertvector(entries, Narrow), gram + r * rows + w * kLanes);
    }
  }
}

template <int kRank>
void gram(const float* factor, int count, const float* transposed, int rows, std::int16_t* gram) {
  // These columns of the transpose stay in the cache while the rows pass.
  constexpr int kStripColumns = 24 * kLanes;
  for (int first = 0; first < rows; first += kStripColumns) {
    const int end = first + kStripColumns < rows ? first + kStripColumns : rows;
    for (std::ptrdiff_t i = 0; i < count; i += kTileRows) {
      int j = first;
      for (; j + 3 * kLanes <= end; j += 3 * kLanes)
        gram_tile<kRank, 3>(factor + i * kRank, transposed + j, rows, gram + i * rows + j);
      for (; j < end; j += kLanes)
        gram_tile<kRank, 1>(factor + i * kRank, transposed + j, rows, gram + i * rows + j);
    }
  }
}

}  // namespace
}  // namespace mcsolve::sdp
