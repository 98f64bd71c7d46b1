// The matrix products in 16-bit fixed point; see kernels.hpp. One instruction multiplies two
// neighbouring entries of the left matrix by those of two rows of the right one, and adds up.
#pragma once

#include "sdp/kernels/barrier.hpp"
#include "sdp/kernels/short_rows.hpp"

namespace mcsolve::sdp {
namespace {

template <int kRank>
void to_fixed_point(const float* factor, int first, int count, const FixedPointFactor& result) {
  constexpr int kVectors = kRank / kLanes;
  const RowLayout<kRank> rows(result.rows);
  Ints* const pairs = reinterpret_cast<Ints*>(result.row_pairs);
  for (std::ptrdiff_t i = first; i < first + count; i += 2) {
    for (int w = 0; w < kVectors; ++w) {
      const Ints even = nearest_integers(lanes(factor)[i * kVectors + w] * kFixedPointOne);
      const Ints odd = nearest_integers(lanes(factor)[(i + 1) * kVectors + w] * kFixedPointOne);
      *rows.columns(i, w) = __builtin_convertvector(even, HalfShorts);
      *rows.columns(i + 1, w) = __builtin_convertvector(odd, HalfShorts);
      pairs[i / 2 * kVectors + w] = paired(even, odd);
    }
  }
}

// A tile of a product with kRank columns, as add_up_tile() has it in floats.
template <int kRank>
class ShortTile {
 public:
  static constexpr int kWidth = tile_width(kRank);
  static constexpr int kColumns = kWidth * kLanes;

  // The left matrix's rows lie `a_stride` apart and its pairs of columns `a_step`. The right one is
  // in pairs of rows.
  [[gnu::always_inline]] void add_up(const std::int16_t* a, std::ptrdiff_t a_stride,
                                     std::ptrdiff_t a_step, const std::int16_t* b, int pair_count) {
    for (int k = 0; k < pair_count; ++k, a += a_step, b += 2 * kRank) {
#pragma GCC unroll 8
      for (int r = 0; r < kTileRows; ++r) {
        std::int32_t pair = 0;
        __builtin_memcpy(&pair, a + r * a_stride, sizeof pair);
        for (int w = 0; w < kWidth; ++w) {
          sum_[r][w] += pair_products(Shorts(Ints{} + pair), lanes(b)[w]);
          // Or else GCC computes all the products first, and runs out of registers.
          asm volatile("" : "+v"(sum_[r][w]));
        }
      }
    }
  }

  template <bool kAdds>
  [[gnu::always_inline]] void write(float unit, float* product) const {
#pragma GCC unroll 8
    for (int r = 0; r < kTileRows; ++r) {
      Floats* const row = lanes(product + r * kRank);
      for (int w = 0; w < kWidth; ++w) {
        const Floats entries = unit * __builtin_convertvector(sum_[r][w], Floats);
        row[w] = kAdds ? row[w] + entries : entries;
      }
    }
  }

 private:
  Ints sum_[kTileRows][kWidth] = {};
};

template <int kRank>
void multiply_dense_in_fixed_point(const std::int16_t* weights, float weight_unit, int size,
                                   const FixedPointFactor& factor, float* product) {
  const std::ptrdiff_t rows = factor.rows.count;
  for (std::ptrdiff_t i = 0; i < rows; i += kTileRows) {
    for (int j = 0; j < kRank; j += ShortTile<kRank>::kColumns) {
      ShortTile<kRank> tile;
      tile.add_up(weights + i * rows, rows, 2, factor.row_pairs + 2 * j,
                  i < size ? (size + 1) / 2 : 0);
      tile.template write<false>(weight_unit / kFixedPointOne, product + i * kRank + j);
    }
  }
}

// VᵀV.
template <int kRank>
void multiply_columns(const FixedPointFactor& factor, int size, float (&matrix)[kRank][kRank]) {
  constexpr int kColumns = ShortTile<kRank>::kColumns;
  // The products of more rows might not fit in 32 bits.
  constexpr int kPairsPerPiece = 15;
  __builtin_memset(matrix, 0, sizeof matrix);
  const std::int16_t* piece = factor.row_pairs;
  for (int left = (size + 1) / 2; left > 0; left -= kPairsPerPiece) {
    for (int i = 0; i < kRank; i += kTileRows) {
      for (int j = i / kColumns * kColumns; j < kRank; j += kColumns) {
        ShortTile<kRank> tile;
        tile.add_up(piece + 2 * i, 2, 2 * kRank, piece + 2 * j,
                    left < kPairsPerPiece ? left : kPairsPerPiece);
        tile.template write<true>(1 / kFixedPointOne / kFixedPointOne, &matrix[i][j]);
      }
    }
    piece += 2 * kRank * (left < kPairsPerPiece ? left : kPairsPerPiece);
  }
  mirror_tiles(matrix);
}

template <int kRank>
BarrierTerm add_fixed_point_barrier(const FixedPointFactor& factor, int size, float regularisation,
                                    float weight, float* gradient) {
  using Layout = RowLayout<kRank>;
  constexpr int kVectors = kRank / kLanes;
  alignas(Floats) float matrix[kRank][kRank];
  multiply_columns(factor, size, matrix);
  const BarrierTerm term = invert_for_barrier(matrix, regularisation, weight);

  // No entry of the inverse exceeds its diagonal, and a product with a unit row fits in 32 bits.
  float largest = 0;
  for (int k = 0; k < kRank; ++k) largest = matrix[k][k] > largest ? matrix[k][k] : largest;
  const float steps = 0x1p14F / largest;
  Ints inverse[kRank / 2][kVectors];
  for (int k = 0; k < kRank; k += 2) {
    for (int w = 0; w < kVectors; ++w) {
      inverse[k / 2][w] = paired(nearest_integers(lanes(matrix[k])[w] * steps),
                                 nearest_integers(lanes(matrix[k + 1])[w] * steps));
    }
  }
  const auto cells = [](const auto* first) { return reinterpret_cast<const std::int16_t*>(first); };
  const Layout rows(factor.rows);
  for (std::ptrdiff_t i = 0; i < size; i += kTileRows) {
    for (int w = 0; w < kVectors; w += ShortTile<kRank>::kWidth) {
      ShortTile<kRank> tile;
      tile.add_up(cells(rows.wholes(i)), Layout::kWholeColumns, 2, cells(&inverse[0][w]),
                  Layout::kWholeColumns / 2);
      if constexpr (Layout::kHasHalf) {
        tile.add_up(cells(rows.half(i)), kLanes, 2, cells(&inverse[Layout::kWholeColumns / 2][w]),
                    kLanes / 2);
      }
      tile.template write<true>(-weight / steps / kFixedPointOne,
                                gradient + i * kRank + w * kLanes);
    }
  }
  return term;
}

}  // namespace
}  // namespace mcsolve::sdp
