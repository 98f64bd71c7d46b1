// Orbital branching on pairs.
//
// Let a node branch on a decision d, and let g be a symmetry of its contracted graph and rows. If a
// cut obeys d but breaks g(d), then its image under the inverse of g breaks d, weighs the same, and
// lies in the second child. So the first child may obey the whole orbit of d.
//
// The symmetries are found afresh at each node, so a node is still no more than its decisions.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "graph/symmetry.hpp"

namespace mcsolve {

struct Orbit {
  // On the node's classes.
  std::vector<Symmetry> generators;
  // On the vertices. With the branching they imply its whole orbit, and none is implied by those
  // before it. The last may contradict them.
  std::vector<Decision> decisions;
  // False if the node has no symmetry, or is too large to tell.
  bool may_be_symmetric = false;
  Work work = 0;
};

Orbit orbit_of(const Decision& branching, const Graph& graph, const Rows& rows,
               const Contraction& contraction);

}  // namespace mcsolve
