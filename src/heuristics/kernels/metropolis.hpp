// The Metropolis steps of simulated annealing; see ../annealing.hpp.
#pragma once

#include <cstdint>

#include "base/simd/vector.hpp"
#include "heuristics/kernels/kernels.hpp"

namespace mcsolve {
namespace {

[[gnu::flatten]] inline void metropolis_steps(const ReplicaState& state, std::int32_t first,
                                              std::int32_t last, Random& shared_random) {
  using simd::Shorts;
  constexpr int kWidth = sizeof(Shorts) / sizeof(std::int16_t);
  constexpr int kVectors = ReplicaState::kReplicas / kWidth;
  // Copies, which can stay in registers.
  Random random = shared_random;
  const auto [spins, arcs, rows, thresholds] = state;
  std::uint32_t arc = first == 0 ? 0 : rows[first - 1].end;
  for (std::int32_t v = first; v < last; ++v) {
    const auto [end, shift] = rows[v];
    Shorts field[kVectors] = {};
    for (; arc < end; ++arc) {
      const auto pair = static_cast<std::int32_t>(arcs[arc].weight_pair);
      const auto weight = __builtin_bit_cast(Shorts, simd::Ints{} + pair);
#pragma GCC unroll 4
      for (int w = 0; w < kVectors; ++w) {
        field[w] += weight * simd::load(&spins[arcs[arc].to].lane[w * kWidth]);
      }
    }
    const std::int16_t* drawn = thresholds + random.next() % ReplicaState::kThresholdOffsets;
#pragma GCC unroll 4
    for (int w = 0; w < kVectors; ++w) {
      const Shorts spin = simd::load(&spins[v].lane[w * kWidth]);
      const Shorts rejected = (field[w] * spin + (simd::load(drawn + w * kWidth) >> shift)) >> 15;
      // 1 and −1 differ in all bits but the lowest.
      simd::store(spin ^ (~rejected & -2), &spins[v].lane[w * kWidth]);
    }
  }
  shared_random = random;
}

}  // namespace
}  // namespace mcsolve
