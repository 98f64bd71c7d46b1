// The cycle LP of a planar graph, solved by a matching and not by the simplex method.
//
// A cut *violates* a positive edge that it leaves uncut, and a negative one that it cuts. It weighs
// Σw⁺ less the Σ|w| of those. A cycle with an odd number of positive edges has an odd number of
// violated ones, so they are a T-join in the dual graph, and in the plane every such T-join comes
// from a cut (Hadlock 1975). The shortest gives a maximum cut. Each moat of its matching holds such
// a cycle, and the moats' widths are optimal multipliers for those cycles' inequalities.
#pragma once

#include <optional>

#include "base/work.hpp"
#include "bounds/relaxation.hpp"
#include "graph/surface/faces.hpp"

namespace mcsolve::cycle {

// Gives the node that cut, and the safe bound of those multipliers, which it returns. Nothing if
// the meter stops it first, or the weights are too large.
std::optional<double> solve_planar(const Graph& graph, const Faces& faces, NodeContext& node,
                                   WorkMeter& meter);

}  // namespace mcsolve::cycle
