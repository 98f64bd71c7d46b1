// Fortet's linearisation (1960): a column z for the product of each edge, n + m columns in all.
//
// A product that is penalised needs only its lower bounds, z ≥ 0 and one row. So a negative edge,
// whose x_u·x_v is rewarded, is written with x_u·x̄_v instead:
//
//     w > 0:   w·y = |w|·(x_u + x_v − 2z),   z ≥ x_u + x_v − 1
//     w < 0:   w·y = |w|·(x_u − x_v − 2z),   z ≥ x_u − x_v
//
// This is the textbook's LP with m rows in place of 3m.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "bounds/t/linearisation.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

std::unique_ptr<Linearisation> make_fortet_linearisation();

std::unique_ptr<Relaxation> make_fortet_relaxation(const Graph& graph,
                                                   const RelaxationSettings& settings);

}  // namespace mcsolve
