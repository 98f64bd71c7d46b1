// Tries every cut of a small graph, at a few hundredths of a nanosecond each; or of a hypergraph,
// at a few tenths. The high vertices of a table (cut_table.hpp) follow a Gray code, so that each
// step moves only one of them.
#pragma once

#include "direct/cut_visitor.hpp"
#include "direct/free_form.hpp"

namespace mcsolve {

// Visits the cuts of the free vertices that reach the threshold: all that are feasible, and hardly
// any other. `held` stay on side 0, and must include the reference if there are rows. False if it
// was stopped. For at most 40 vertices.
bool visit_heavy_cuts(const FreeForm& form, const VertexSet& held, const CutVisitor& visitor);

}  // namespace mcsolve
