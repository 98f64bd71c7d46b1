// The bound of the reformulation-linearisation technique (RLT; Adams and Sherali 1986): Fortet's LP
// strengthened by products of the constraints and the variables.
//
// A row of t is a linear function that the quadratic part exceeds nowhere in the box. An *upper
// plane* need only do that at the feasible cuts, and so can lie much lower (bound.hpp). A
// first-order method looks for the best one (primal_dual.hpp), at a small part of the simplex's
// cost.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// Whether it is likely to beat the LP of t. In linear time.
bool suits_rlt(const Graph& graph, const Rows& rows);

// Without linear rows there is nothing to multiply, and for a large graph its dense matrices do not
// fit. It is then Fortet's bound.
std::unique_ptr<Relaxation> make_rlt_relaxation(const Graph& graph,
                                                const RelaxationSettings& settings);

}  // namespace mcsolve
