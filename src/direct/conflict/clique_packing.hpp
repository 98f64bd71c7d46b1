// A cut has at most ⌊k²/4⌋ of the edges of a clique of k vertices. On a graph that is made of large
// cliques, such as a rook graph or any line graph, these inequalities alone may give the optimum,
// while the relaxations separate only small ones.
#pragma once

#include "base/work.hpp"
#include "bounds/proof.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

struct CliquePacking {
  Weight bound;
  Proof proof;
  Work work;
};

// Greedily picks cliques that share no edge, each with one positive weight throughout. It stops
// once it has done `max_work`.
CliquePacking pack_cliques(const Graph& graph, Work max_work);

}  // namespace mcsolve
