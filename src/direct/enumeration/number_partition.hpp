// Weights of rank one, w_uv = factor·a_u·a_v. The cut whose one side sums to S then weighs
// factor·S·(Σa − S), so the problem is to split the numbers evenly. Horowitz and Sahni's method
// does that in about 2^(n/2) steps: it sorts the subset sums of each half of the numbers, and meets
// in the middle.
#pragma once

#include <optional>

#include "bounds/replay.hpp"
#include "direct/cut_visitor.hpp"
#include "graph/contraction.hpp"

namespace mcsolve {

// The two lists then take 25 MB.
inline constexpr Vertex kMaxPartitionLeafClasses = 41;

// Exact. Nothing unless the graph has such weights and at least three vertices with edges.
std::optional<NumberPartition> as_number_partition(const Graph& graph);

// The same for the contracted graph.
NumberPartition contract(const NumberPartition& partition, const Contraction& contraction);

// The two sides differ by at least 0, and by at least the largest number less all others.
Weight even_split_bound(const NumberPartition& partition);

// Karmarkar and Karp's step: the two largest numbers on opposite sides.
Decision differencing_step(const NumberPartition& partition);

// Visits each cut that reaches the threshold, with vertex 0 on side 0. False if it was stopped.
bool visit_even_splits(const NumberPartition& partition, const CutVisitor& visitor);

}  // namespace mcsolve
