// Seeded random graphs, and the enumeration that tests compare with.
#pragma once

#include "base/random.hpp"
#include "graph/graph.hpp"

namespace mcsolve::testing {

struct Optimum {
  Weight weight = 0;
  Sides sides;
};

// Tries every cut; for up to about 24 vertices.
Optimum enumerate_cuts(const Graph& graph);

// G(n, p) with weights uniform in [low, high].
Graph random_graph(Random& random, Vertex vertex_count, double density, Weight low, Weight high);

// Any density, and weights of a random style: unit, ±1, small with ties, wide, one sign, or huge
// and tiny together.
Graph varied_graph(Random& random, Vertex vertex_count);

}  // namespace mcsolve::testing
