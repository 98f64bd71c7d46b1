// Runs the real solver on a Graph, and compares it with enumeration.
#pragma once

#include <cstdint>

#include "graph/graph.hpp"
#include "mcsolve/solve.hpp"

namespace mcsolve::testing {

Problem problem_of(const Graph& graph);

// One thread and no presolve, which would dissolve a small graph before the tree saw it.
Options tree_options(Bound bound);

// The same without the ellipsoid search, which would close the root of a small graph.
Options branching_options(Bound bound);

// Solves under the audit of audit.hpp, and requires the enumerated optimum with its proof.
Result require_optimum(const Graph& graph, const Options& options);

// Does that on `trials` varied graphs of 2 to `largest` vertices: every second one without
// heuristics, and every fifth without an anchor.
void require_optima(Bound bound, int trials, Vertex largest, std::uint64_t seed);

}  // namespace mcsolve::testing
