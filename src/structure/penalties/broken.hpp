// Which recovered penalties a cut breaks. Recovery only fits a row's limits, and the objective
// shifts the fit. That does no harm to a hint, but a warning must be right. So here a row counts as
// broken only if the weights spell its limits out, and under every reading that they allow.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"
#include "structure/penalties/recovery.hpp"

namespace mcsolve {

struct BrokenPenalty {
  const RecoveredPenalty* penalty;
  // What the modeller may have meant by its limits, while the reference is on side 0.
  std::int64_t lower;
  std::int64_t upper;
};

// The cut has the reference on side 0.
std::vector<BrokenPenalty> broken_penalties(const Graph& graph, const Recovery& recovery,
                                            const Sides& sides);

}  // namespace mcsolve
