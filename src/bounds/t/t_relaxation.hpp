// The t bound: n + 1 columns, and rows from the sorting oracle of oracle.hpp.
//
//     maximise  t + Σ (field_i + Σ_j w⁻_ij)·x_i   subject to   t ≤ Θ(x) for every ranking.
//
// Frank–Wolfe (frank_wolfe.hpp) combines rows into the first one, which mostly settles the node.
// Otherwise cutting planes go on from there. The LP's solution jumps between distant corners of the
// box, so a point close to the best known one is separated instead (in-out separation; Ben-Ameur
// and Neto 2007). A child inherits one row: the aggregation of its parent's rows with their duals,
// which alone proves the parent's bound. It is rebuilt without the vertices fixed since, whose
// edges then count exactly.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "bounds/t/linearisation.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

std::unique_ptr<Linearisation> make_t_linearisation(const Parameters& parameters);

std::unique_ptr<Relaxation> make_t_relaxation(const Graph& graph,
                                              const RelaxationSettings& settings);

}  // namespace mcsolve
