// Seeded graphs with the structure that the combinatorial methods look for.
#pragma once

#include "base/random.hpp"
#include "graph/graph.hpp"

namespace mcsolve::testing {

// With weights ±1.
Graph open_grid(Random& random, Vertex rows, Vertex columns);

// Some of the edges of a triangulation, whose vertices are shuffled. No weight exceeds `largest` in
// size.
Graph planar_graph(Random& random, Vertex size, Weight largest);

// The weights are a common factor times the products of numbers from −largest to largest.
Graph rank_one_graph(Random& random, Vertex size, Weight largest);

// A QUBO with the last vertex as its reference: gains, and penalties from too weak to strong, in
// some cases with rewards for pairs too.
Graph conflict_graph(Random& random, Vertex variable_count);

// A random permutation keeps its weights, which are then switched at random vertices.
Graph symmetric_graph(Random& random, Vertex size);

}  // namespace mcsolve::testing
