// Evaluating clique and product inequalities; see kernels.hpp.
#pragma once

#include <cstddef>

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

// Memory traffic limits the speed, so a clique's sum u stays in registers until it has been added
// to the gradient. Past kMaxCliqueSize, the size is not a constant.
template <int kRank, int kSize>
void add_clique_gradients(const CliqueBatch batch, const float* factor, float* gradient) {
  constexpr int kVectors = kRank / kLanes;
  const int size = kSize <= kMaxCliqueSize ? kSize : batch.size;
  const auto sign = [&](int a) { return a < batch.positive_count ? 1.0F : -1.0F; };
  const std::int32_t* members = batch.members;
  for (int c = 0; c < batch.count; ++c, members += size) {
    const auto row_of = [members](int a) { return members[a] * std::size_t{kRank}; };
    // The first sign is always +1.
    Floats sum[kVectors];
    for (int w = 0; w < kVectors; ++w) sum[w] = lanes(factor + row_of(0))[w];
    for (int a = 1; a < size; ++a) {
      for (int w = 0; w < kVectors; ++w) sum[w] += sign(a) * lanes(factor + row_of(a))[w];
    }
    Floats square = sum[0] * sum[0];
    for (int w = 1; w < kVectors; ++w) square += sum[w] * sum[w];
    const Floats slack = 0.5F * sum_in_every_lane(square) - 0.5F;
    const Floats trial = larger(batch.multipliers[c] - batch.rhos[c] * slack, Floats{});
    batch.trial_multipliers[c] = trial[0];
    for (Floats& cells : sum) cells *= trial;
    for (int a = 0; a < size; ++a) {
      Floats* row = lanes(gradient + row_of(a));
      for (int w = 0; w < kVectors; ++w) row[w] -= sign(a) * sum[w];
    }
  }
}

// Where λ' > 0, |u|² = 1 − 2(λ' − λ)/ρ, which turns the sum in kernels.hpp into Σ (λ' − (λ' −
// λ)²/ρ)/2. The arrays are padded to whole vectors.
inline double value_of_terms(const CliqueBatch& batch) {
  Floats value = {};
  for (int first = 0; first < batch.count; first += kLanes) {
    const Floats trial = *lanes(batch.trial_multipliers + first);
    const Floats change = trial - *lanes(batch.multipliers + first);
    value += trial - change * change / *lanes(batch.rhos + first);
  }
  double sum = 0;
  for (int lane = 0; lane < kLanes; ++lane) sum += value[lane];
  return sum / 2;
}

template <int kRank, int kSize = 3>
double add_terms(const CliqueBatch& batch, const float* factor, float* gradient) {
  if constexpr (kSize <= kMaxCliqueSize) {
    if (batch.size > kSize) return add_terms<kRank, kSize + 2>(batch, factor, gradient);
  }
  add_clique_gradients<kRank, kSize>(batch, factor, gradient);
  return value_of_terms(batch);
}

template <int kRank>
double add_product_terms(ProductTerm* terms, int count, const float* vectors, float* gradients) {
  constexpr int kVectors = kRank / kLanes;
  double value = 0;
  for (ProductTerm* term = terms; term != terms + count; ++term) {
    const std::size_t first = term->first * std::size_t{kRank};
    const std::size_t second = term->second * std::size_t{kRank};
    Floats inner = {};
    for (int w = 0; w < kVectors; ++w)
      inner += lanes(vectors + first)[w] * lanes(vectors + second)[w];
    const float slack = sum_of(inner) / 2;
    const float pushed = term->multiplier - term->rho * slack;
    const float trial = term->trial_multiplier = pushed > 0 ? pushed : 0;
    // Where λ' > 0 the two parts simplify to this, without their cancellation.
    value += trial > 0 ? term->rho * slack * slack / -2
                       : term->multiplier * term->multiplier / term->rho / -2;
    if (trial == 0) continue;
    for (int w = 0; w < kVectors; ++w) {
      lanes(gradients + first)[w] -= trial / 2 * lanes(vectors + second)[w];
      lanes(gradients + second)[w] -= trial / 2 * lanes(vectors + first)[w];
    }
  }
  return value;
}

}  // namespace
}  // namespace mcsolve::sdp
