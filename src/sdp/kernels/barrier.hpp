// The log-det barrier; see kernels.hpp. With Eigen's products and LLT it takes 2.8 to 5.9 times as
// long as this with AVX2, and 1.5 to 4.6 times if Eigen has AVX2 too (96 to 800 vertices).
#pragma once

#include "sdp/kernels/products.hpp"

namespace mcsolve::sdp {
namespace {

// Gauss-Jordan elimination of a positive definite matrix, in place. Returns log det.
// Pivots are taken kBlock at a time, so that the other rows are read and written only that often.
template <int kRank>
double invert(float (&matrix)[kRank][kRank]) {
  constexpr int kVectors = kRank / kLanes;
  constexpr int kBlock = 4;
  const auto unit_vector = [](int k, int w) {
    return lane_numbers() + w * kLanes == k ? Floats{} + 1 : Floats{};
  };
  // The determinant itself would overflow, at about (n/rank)^rank.
  constexpr int kPivotsPerLogarithm = 32;
  double logarithm = 0;
  double determinant = 1;
  for (int first = 0; first < kRank; first += kBlock) {
    if (first > 0 && first % kPivotsPerLogarithm == 0) {
      logarithm += __builtin_log(determinant);
      determinant = 1;
    }
    // With a unit vector added to a pivot row, eliminating by it leaves the inverse's column there.
    Floats pivot_rows[kBlock][kVectors];
    float pivot_block[kBlock][kBlock];
    for (int p = 0; p < kBlock; ++p) {
      for (int q = 0; q < kBlock; ++q) pivot_block[p][q] = matrix[first + p][first + q];
      for (int w = 0; w < kVectors; ++w) {
        pivot_rows[p][w] = lanes(matrix[first + p])[w] + unit_vector(first + p, w);
      }
    }
    for (int p = 0; p < kBlock; ++p) {
      determinant *= pivot_block[p][p];
      const float reciprocal = 1 / pivot_block[p][p];
      for (float& cell : pivot_block[p]) cell *= reciprocal;
      for (Floats& cells : pivot_rows[p]) cells *= reciprocal;
      for (int q = 0; q < kBlock; ++q) {
        if (q == p) continue;
        const float multiple = pivot_block[q][p];
        for (int k = 0; k < kBlock; ++k) pivot_block[q][k] -= multiple * pivot_block[p][k];
        for (int w = 0; w < kVectors; ++w) pivot_rows[q][w] -= multiple * pivot_rows[p][w];
      }
    }
    for (int i = 0; i < kRank; ++i) {
      float multiples[kBlock];
      for (int p = 0; p < kBlock; ++p) multiples[p] = matrix[i][first + p];
      for (int w = 0; w < kVectors; ++w) {
        Floats cells = lanes(matrix[i])[w];
        for (int p = 0; p < kBlock; ++p) cells -= multiples[p] * pivot_rows[p][w];
        lanes(matrix[i])[w] = cells;
      }
    }
    for (int p = 0; p < kBlock; ++p) {
      for (int w = 0; w < kVectors; ++w) {
        lanes(matrix[first + p])[w] = pivot_rows[p][w] - unit_vector(first + p, w);
      }
    }
  }
  return logarithm + __builtin_log(determinant);
}

// Fills in the tiles that lie wholly under the diagonal.
template <int kRank>
void mirror_tiles(float (&matrix)[kRank][kRank]) {
  constexpr int kColumns = tile_width(kRank) * kLanes;
  for (int i = kColumns; i < kRank; ++i) {
    for (int j = 0; j < i / kColumns * kColumns; ++j) matrix[i][j] = matrix[j][i];
  }
}

// Turns VᵀV into A⁻¹.
template <int kRank>
BarrierTerm invert_for_barrier(float (&matrix)[kRank][kRank], float regularisation, float weight) {
  for (int k = 0; k < kRank; ++k) matrix[k][k] += regularisation;
  const double log_determinant = invert(matrix);
  float trace = 0;
  for (int k = 0; k < kRank; ++k) trace += matrix[k][k];
  return {weight * (kRank - regularisation * trace - log_determinant) / 2, regularisation * trace};
}

// VᵀV. A large V is read in pieces that stay in the cache, and only for the upper triangle.
template <int kRank>
void multiply_columns(const float* factor, int size, float (&matrix)[kRank][kRank]) {
  constexpr int kWidth = tile_width(kRank);
  constexpr int kColumns = kWidth * kLanes;
  constexpr int kPieceRows = 8192 / kRank;
  const bool is_large = size > kPieceRows;
  for (int first = 0; first < size; first += kPieceRows) {
    const float* const piece = factor + first * std::ptrdiff_t{kRank};
    const int depth = size - first < kPieceRows ? size - first : kPieceRows;
    for (int i = 0; i < kRank; i += kTileRows) {
      for (int j = is_large ? i / kColumns * kColumns : 0; j < kRank; j += kColumns) {
        const float* const columns = piece + j;
        if (first == 0) {
          multiply_tile<kTileRows, kWidth>(piece + i, 1, kRank, columns, kRank, depth,
                                           &matrix[i][j]);
        } else {
          multiply_tile<kTileRows, kWidth, true>(piece + i, 1, kRank, columns, kRank, depth,
                                                 &matrix[i][j]);
        }
      }
    }
  }
  if (is_large) mirror_tiles(matrix);
}

template <int kRank>
BarrierTerm add_barrier(const float* factor, int size, float regularisation, float weight,
                        float* gradient) {
  constexpr int kWidth = tile_width(kRank);
  alignas(Floats) float matrix[kRank][kRank];
  multiply_columns(factor, size, matrix);
  const BarrierTerm term = invert_for_barrier(matrix, regularisation, weight);
  for (float(&row)[kRank] : matrix) {
    for (int w = 0; w < kRank / kLanes; ++w) lanes(row)[w] *= -weight;
  }
  for (int i = 0; i < size; i += kTileRows) {
    for (int j = 0; j < kRank; j += kWidth * kLanes) {
      multiply_tile<kTileRows, kWidth, true>(factor + i * kRank, kRank, 1, &matrix[0][j], kRank,
                                             kRank, gradient + i * kRank + j);
    }
  }
  return term;
}

}  // namespace
}  // namespace mcsolve::sdp
