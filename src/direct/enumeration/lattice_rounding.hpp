// Finds a cut that weights of low rank hide from local search, as in a Wishart planted instance or
// a system of equations that was squared.
//
// For spins s and any diagonal D, a maximum cut minimises sᵀ(W + D)s. If W is a sum of squares that
// some s makes zero, then the SDP's dual finds a D for which W + D is semidefinite with s in its
// large null space. In that norm s is an unusually short vector of the lattice of integer vectors
// whose entries have one parity, and Lenstra, Lenstra and Lovász's basis reduction finds such
// vectors.
#pragma once

#include <optional>

#include "base/work.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// Basis reduction grows too weak and too slow beyond this.
inline constexpr Vertex kMaxLatticeVertices = 130;

// The heaviest cut that it meets, if any. It gives up early if the null space is small.
std::optional<Sides> round_by_lattice(const Graph& graph, WorkMeter& meter);

}  // namespace mcsolve
