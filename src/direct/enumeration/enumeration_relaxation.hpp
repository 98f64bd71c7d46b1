// Complete enumeration as a leaf of the tree. A node with few classes is solved by trying every
// cut; a larger one is only branched on, so that limits, threads and checkpoints work as ever.
// Weights of rank one allow leaves of nearly twice the size; see number_partition.hpp.
#pragma once

#include <memory>
#include <vector>

#include "bounds/relaxation.hpp"

namespace mcsolve {

inline constexpr Parameter kNumberPartition{"direct.number_partition",
                                            "meet in the middle where the weights have rank one"};

std::vector<Parameter> enumeration_parameters();

std::unique_ptr<Relaxation> make_enumeration(const Graph& graph,
                                             const RelaxationSettings& settings);

// About what it takes to try every cut of that many vertices.
Work enumeration_work(Vertex vertex_count, bool has_hyperedges = false);

}  // namespace mcsolve
