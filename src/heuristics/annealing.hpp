// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983). A sweep visits each vertex and moves
// it if gain + T·E ≥ 0, with E drawn from the exponential distribution: that is Metropolis's rule.
// The temperature T falls from sweep to sweep. A visit reads only the arcs of its vertex, and
// serves 32 independent replicas at once, one in each 16-bit lane of a vector.
#pragma once

#include "base/random.hpp"
#include "heuristics/ensemble.hpp"
#include "heuristics/task.hpp"

namespace mcsolve {

// The replicas after that many sweeps from random starts, the best first as far as weights rounded
// to 16 bits can tell. The graph must have an edge.
Task<Ensemble> anneal(const Graph& graph, std::int64_t sweeps, Random& random);

// Population annealing: the same, but as the temperature falls, copies of the best replicas replace
// the worst, and vertices of high degree are kept hotter than the rest. Long runs end much higher
// on large graphs, and with replicas that are much alike.
Task<Ensemble> anneal_population(const Graph& graph, std::int64_t sweeps, Random& random);

// Annealing from a start that is right on a large scale, such as the rounding of a tight
// relaxation. It begins cold enough to keep that.
Task<Ensemble> reanneal(const Graph& graph, const Sides& start, std::int64_t sweeps,
                        Random& random);

}  // namespace mcsolve
