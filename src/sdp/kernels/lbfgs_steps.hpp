// The vector arithmetic of L-BFGS on a product of spheres; see kernels.hpp. In the portable build
// Eigen takes 1.1 to 3 times as long as project, retract and add_and_dot with AVX2 (96 to 800
// vertices).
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

// Several sums at once hide the latency of the additions.
constexpr int kAccumulators = 4;

template <int kRank>
float add_and_dot(const float* start, float scale, const float* step, const float* other, int rows,
                  float* result) {
  Floats dot[kAccumulators] = {};
  for (int first = 0; first < rows * kRank / kLanes; first += kAccumulators) {
    for (int k = 0; k < kAccumulators; ++k) {
      const int w = first + k;
      const Floats cell = lanes(start)[w] + scale * lanes(step)[w];
      lanes(result)[w] = cell;
      dot[k] += cell * lanes(other)[w];
    }
  }
  return sum_of((dot[0] + dot[1]) + (dot[2] + dot[3]));
}

template <int kRank>
float add_precondition_and_dot(const float* start, float scale, const float* step,
                               float hessian_scale, const float* preconditioner, const float* other,
                               int rows, float* result) {
  constexpr int kVectors = kRank / kLanes;
  Floats dot = {};
  for (int i = 0; i < rows; ++i) {
    const float row_scale = hessian_scale * preconditioner[i];
    Floats row_dot = {};
    for (int w = i * kVectors; w < (i + 1) * kVectors; ++w) {
      const Floats cell = row_scale * (lanes(start)[w] + scale * lanes(step)[w]);
      lanes(result)[w] = cell;
      row_dot += cell * lanes(other)[w];
    }
    dot += row_dot;
  }
  return sum_of(dot);
}

template <int kRank>
Curvature correction_pair(const float* factor, const float* gradient, const float* preconditioner,
                          int rows, float* old_factor, float* old_gradient) {
  constexpr int kVectors = kRank / kLanes;
  Floats s_dot_y = {};
  Floats y_dot_preconditioned_y = {};
  for (int i = 0; i < rows; ++i) {
    Floats cross = {};
    Floats square = {};
    for (int w = i * kVectors; w < (i + 1) * kVectors; ++w) {
      const Floats move = lanes(factor)[w] - lanes(old_factor)[w];
      const Floats change = lanes(gradient)[w] - lanes(old_gradient)[w];
      lanes(old_factor)[w] = move;
      lanes(old_gradient)[w] = change;
      cross += move * change;
      square += change * change;
    }
    s_dot_y += cross;
    y_dot_preconditioned_y += preconditioner[i] * square;
  }
  return {sum_of(s_dot_y), sum_of(y_dot_preconditioned_y)};
}

}  // namespace
}  // namespace mcsolve::sdp
