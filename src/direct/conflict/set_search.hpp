// Depth-first search over the sets without conflicts, as in a solver for maximum clique. A step
// takes well under a microsecond, which is why it does not go through the tree.
#pragma once

#include "direct/conflict/conflict_model.hpp"
#include "direct/cut_visitor.hpp"

namespace mcsolve {

// No set without conflicts adds more than this to the base weight.
Weight clique_cover_bound(const ConflictModel& model);

// Visits each cut that is not dominated, satisfies the rows and reaches the threshold. False if it
// was stopped.
bool visit_heavy_sets(const ConflictModel& model, const CutVisitor& visitor);

}  // namespace mcsolve
