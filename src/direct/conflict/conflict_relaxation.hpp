// The bound of a solver for maximum clique, for graphs in which penalties or rows keep many pairs
// of variables from being chosen together. It holds for any graph; see conflict_model.hpp.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"

namespace mcsolve {

// A node is searched outright if that takes at most this, and otherwise branched on, so that
// threads and checkpoints get their share.
inline constexpr Work kMaxConflictLeafWork = 30'000'000;

std::unique_ptr<Relaxation> make_conflict_relaxation(const Graph& graph,
                                                     const RelaxationSettings& settings,
                                                     Work max_leaf_work = kMaxConflictLeafWork);

}  // namespace mcsolve
