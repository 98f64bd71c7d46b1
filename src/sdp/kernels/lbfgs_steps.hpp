// The vector arithmetic of L-BFGS on a product of spheres; see kernels.hpp. In the portable build
// Eigen takes 1.1 to 3 times as long as project and retract with AVX2 (96 to 800 vertices).
#pragma once

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

template <int kRank>
double project(const float* factor, int rows, float* gradient, float* diagonal_multipliers) {
  constexpr int kVectors = kRank / kLanes;
  for (int first = 0; first < rows; first += kLanes) {
    const Floats* v = lanes(factor + first * kRank);
    Floats* g = lanes(gradient + first * kRank);
    Floats products[kLanes] = {};
    for (int i = 0; i < kLanes; ++i) {
      for (int w = 0; w < kVectors; ++w) products[i] += v[i * kVectors + w] * g[i * kVectors + w];
    }
    *lanes(diagonal_multipliers + first) = sums_of(products);
    for (int i = 0; i < kLanes; ++i) {
      const float along = diagonal_multipliers[first + i];
      for (int w = 0; w < kVectors; ++w) g[i * kVectors + w] -= along * v[i * kVectors + w];
    }
  }
  double partial[kLanes] = {};
  for (int first = 0; first < rows; first += kLanes) {
    for (int i = 0; i < kLanes; ++i) partial[i] += diagonal_multipliers[first + i];
  }
  double sum = 0;
  for (const double part : partial) sum += part;
  return sum;
}

template <int kRank>
void retract(const float* factor, const float* direction, float length, int rows, float* result) {
  constexpr int kVectors = kRank / kLanes;
  // Keeps the rows of the padding at zero.
  constexpr float kTiny = 1e-30F;
  for (int first = 0; first < rows; first += kLanes) {
    const Floats* v = lanes(factor + first * kRank);
    const Floats* d = lanes(direction + first * kRank);
    Floats* moved = lanes(result + first * kRank);
    Floats squares[kLanes] = {};
    for (int i = 0; i < kLanes; ++i) {
      for (int w = i * kVectors; w < (i + 1) * kVectors; ++w) {
        const Floats cell = v[w] - length * d[w];
        moved[w] = cell;
        squares[i] += cell * cell;
      }
    }
    alignas(Floats) float reciprocal[kLanes];
    *lanes(reciprocal) = sums_of(squares) + kTiny;
    for (float& entry : reciprocal) entry = 1 / __builtin_sqrtf(entry);
    for (int i = 0; i < kLanes; ++i) {
      for (int w = 0; w < kVectors; ++w) moved[i * kVectors + w] *= reciprocal[i];
    }
  }
}

template <int kRank>
void add(const float* part, int rows, float* sum) {
  for (int w = 0; w < rows * (kRank / kLanes); ++w) lanes(sum)[w] += lanes(part)[w];
}

inline Unsigneds packed_pair(Floats s, Floats y) {
  return ((Unsigneds(s) + 0x8000) & 0xFFFF0000) | (Unsigneds(y) + 0x8000) >> 16;
}
inline Floats s_of(Ints pair) { return Floats(Unsigneds(pair) & 0xFFFF0000); }
inline Floats y_of(Ints pair) { return Floats(Unsigneds(pair) << 16); }

template <int kRank>
PairNumbers store_pair(const float* factor, const float* old_factor, const float* gradient,
                       const float* old_gradient, const float* scales, int rows,
                       std::int32_t* pair) {
  constexpr int kVectors = kRank / kLanes;
  Floats s_dot_y = {};
  Floats y_dot_y = {};
  for (int i = 0; i < rows; ++i) {
    const float scale = scales[i];
    const float reciprocal = 1 / scale;
    Floats cross = {};
    Floats square = {};
    for (int w = i * kVectors; w < (i + 1) * kVectors; ++w) {
      const Floats s = (lanes(factor)[w] - lanes(old_factor)[w]) * reciprocal;
      const Floats y = (lanes(gradient)[w] - lanes(old_gradient)[w]) * scale;
      reinterpret_cast<Unsigneds*>(pair)[w] = packed_pair(s, y);
      cross += s * y;
      square += y * y;
    }
    s_dot_y += cross;
    y_dot_y += square;
  }
  return {sum_of(s_dot_y), sum_of(y_dot_y)};
}

template <int kRank>
void products_with_pairs(const float* gradient, const float* scales, const CorrectionPairs& pairs,
                         int rows, PairNumbers* products) {
  constexpr int kVectors = kRank / kLanes;
  Floats with_s[kMaxCorrectionPairs] = {};
  Floats with_y[kMaxCorrectionPairs] = {};
  for (int i = 0; i < rows; ++i) {
    for (int w = i * kVectors; w < (i + 1) * kVectors; ++w) {
      const Floats scaled = lanes(gradient)[w] * scales[i];
#pragma GCC unroll 8
      for (int k = 0; k < kMaxCorrectionPairs; ++k) {
        if (k >= pairs.count) continue;
        with_s[k] += scaled * s_of(lanes(pairs.cells[k])[w]);
        with_y[k] += scaled * y_of(lanes(pairs.cells[k])[w]);
      }
    }
  }
#pragma GCC unroll 8
  for (int k = 0; k < kMaxCorrectionPairs; ++k)
    products[k] = {sum_of(with_s[k]), sum_of(with_y[k])};
}

template <int kRank>
void retract_along_pairs(const float* factor, const float* gradient, const float* scales,
                         const CorrectionPairs& pairs, float gradient_weight,
                         const PairNumbers* weights, int rows, float* result) {
  constexpr int kVectors = kRank / kLanes;
  for (int first = 0; first < rows; first += kLanes) {
    for (int i = first; i < first + kLanes; ++i) {
      const float scale = scales[i];
      Floats row[kVectors];
      for (int w = 0; w < kVectors; ++w)
        row[w] = gradient_weight * scale * lanes(gradient)[i * kVectors + w];
      for (int k = 0; k < pairs.count; ++k) {
        const Ints* const pair = lanes(pairs.cells[k]) + i * kVectors;
        for (int w = 0; w < kVectors; ++w)
          row[w] = row[w] + weights[k].s * s_of(pair[w]) + weights[k].y * y_of(pair[w]);
      }
      for (int w = 0; w < kVectors; ++w) lanes(result)[i * kVectors + w] = scale * row[w];
    }
    float* const direction = result + first * kRank;
    retract<kRank>(factor + first * kRank, direction, 1, kLanes, direction);
  }
}

}  // namespace
}  // namespace mcsolve::sdp
