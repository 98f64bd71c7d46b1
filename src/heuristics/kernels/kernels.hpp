// The inner loops of tabu search and annealing, compiled for any processor and for AVX2. They use
// integers only, so both versions give the same result.
#pragma once

#include <cstdint>

#include "base/random.hpp"

namespace mcsolve {

// The state of a tabu walk, with spins s = ±1 and local fields h = Ws.
struct TabuState {
  // Rows and arrays are padded to a multiple of this many entries.
  static constexpr int kRowAlignment = 8;
  // |h| < 2^kFieldBits, so that subtracting the penalty of a tabu move cannot overflow.
  static constexpr int kFieldBits = 28;

  // W by rows. It and the four arrays have rows of `row_length` entries.
  const std::int32_t* weights;
  int row_length;
  std::int32_t* fields;
  std::int32_t* spins;
  std::int32_t* best_spins;
  // The number of the first move at which each vertex is no longer tabu.
  std::int32_t* free_from;
  Random random;
  // In moves.
  int longest_tenure = 0;

  std::int32_t move = 0;
  // The last move, which `fields` does not reflect yet.
  std::int32_t moved_vertex = 0;
  std::int32_t spin_change = 0;
  // Relative to the start, in the units of `weights`.
  std::int64_t value = 0;
  std::int64_t best_value = 0;
};

// Independent replicas of one graph, with weights rounded to 16 bits.
struct ReplicaState {
  static constexpr int kReplicas = 32;
  // A visit reads its kReplicas thresholds from one of this many offsets, drawn at random.
  static constexpr int kThresholdOffsets = 1024;

  // Of one vertex: ±1 in each replica.
  struct alignas(64) Spins {
    std::int16_t lane[kReplicas];
  };

  struct Arc {
    std::int32_t to;
    // The same 16 bits twice, which a processor can broadcast straight from memory.
    std::uint32_t weight_pair;
  };

  struct Row {
    // One past the vertex's last arc.
    std::uint32_t end;
    // Its weights were divided by 2^shift so that its local field fits in 16 bits.
    int shift;
  };

  Spins* spins;
  const Arc* arcs;
  const Row* rows;
  // The temperature times draws from the exponential distribution.
  const std::int16_t* thresholds;
};

struct HeuristicKernels {
  // Moves until state.move == end_move.
  void (*tabu_moves)(TabuState& state, std::int32_t end_move);
  // One Metropolis step in every replica, for each vertex in [first, last).
  void (*metropolis_steps)(const ReplicaState& state, std::int32_t first, std::int32_t last,
                           Random& random);
};

extern const HeuristicKernels kPortableHeuristicKernels;
extern const HeuristicKernels kAvx2HeuristicKernels;

// The fastest that this processor runs.
const HeuristicKernels& heuristic_kernels();

}  // namespace mcsolve
