// The moves of tabu search; see ../tabu.hpp.
#pragma once

#include <cstdint>

#include "base/simd/vector.hpp"
#include "heuristics/kernels/kernels.hpp"

namespace mcsolve {
namespace {

// Subtracted from the gain of a tabu vertex, which puts it below every other.
constexpr std::int32_t kTabuPenalty = 1 << 30;

// Applies the last move to the fields, and returns the best vertex that is not tabu. A key is a
// gain whose lowest bits are replaced by the vertex, so one maximum finds both. `tie_breaker`
// scrambles those bits, so that equal gains win at random.
inline std::int32_t update_fields_and_choose(const TabuState& state, std::int32_t tie_breaker) {
  using simd::Ints;
  // Copies, because the compiler must assume that a store to the fields changes the state.
  const std::int32_t length = state.row_length, move = state.move, change = state.spin_change;
  const std::int32_t* row = state.weights + state.moved_vertex * length;
  const std::int32_t* spins = state.spins;
  const std::int32_t* free_from = state.free_from;
  std::int32_t* fields = state.fields;
  const std::int32_t vertex_bits = simd::index_mask(length);
  tie_breaker &= vertex_bits;

  Ints vertex = simd::lane_numbers();
  Ints best = Ints{} - INT32_MAX;
  for (int first = 0; first < length; first += simd::kLanes, vertex += simd::kLanes) {
    const Ints field = simd::load(fields + first) + simd::load(row + first) * change;
    simd::store(field, fields + first);
    const Ints gain = field * simd::load(spins + first);
    const Ints penalty = ((move - simd::load(free_from + first)) >> 31) & kTabuPenalty;
    best = simd::larger(best, ((gain & ~vertex_bits) | (vertex ^ tie_breaker)) - penalty);
  }
  return (simd::largest_of(best) & vertex_bits) ^ tie_breaker;
}

[[gnu::flatten]] inline void tabu_moves(TabuState& state, std::int32_t end_move) {
  for (; state.move < end_move; ++state.move) {
    const std::uint64_t bits = state.random.next();
    const std::int32_t v = update_fields_and_choose(state, static_cast<std::int32_t>(bits >> 48));
    const std::int32_t gain = state.spins[v] * state.fields[v];
    // A record is copied only when the walk is about to leave it.
    if (state.value > state.best_value && gain <= 0) {
      state.best_value = state.value;
      __builtin_memcpy(state.best_spins, state.spins, state.row_length * sizeof *state.spins);
    }
    state.value += gain;
    state.spins[v] = -state.spins[v];
    const auto tenure = 1 + static_cast<std::int32_t>((bits & 0xFFFF) * state.longest_tenure >> 16);
    state.free_from[v] = state.move + 1 + tenure;
    state.moved_vertex = v;
    state.spin_change = 2 * state.spins[v];
  }
}

}  // namespace
}  // namespace mcsolve
