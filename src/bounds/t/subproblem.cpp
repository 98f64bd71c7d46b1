#include "bounds/t/subproblem.hpp"

#include <algorithm>
#include <cstdlib>

namespace mcsolve {

void Subproblem::assign(PartialCut& cut) {
  const std::span<const Vertex> free = cut.free_vertices();
  anchor = cut.anchor();
  sides = cut.sides();
  twice_centre = cut.twice_centre();
  vertices.assign(free.begin(), free.end());
  variable_of.assign(cut.graph().vertex_count(), kNoVariable);
  fields.clear();
  edges.clear();
  edge_indices.clear();
  Weight heaviest = 1;
  for (Variable i = 0; i < size(); ++i) variable_of[vertices[i]] = i;
  for (Variable i = 0; i < size(); ++i) {
    const Vertex v = vertices[i];
    fields.push_back(cut.field(v));
    heaviest = std::max(heaviest, std::abs(cut.field(v)) + cut.free_weight(v));
    for (const Arc& arc : cut.graph().arcs(v)) {
      const Variable j = variable_of[arc.to];
      if (j < i) continue;
      edges.push_back({i, j, arc.weight});
      edge_indices.push_back(arc.edge);
    }
  }
  unit = static_cast<double>(heaviest);
  Weight twice_constant = twice_centre;
  for (const Edge& edge : edges) twice_constant -= 2 * std::max<Weight>(edge.weight, 0);
  for (const Weight field : fields) twice_constant -= field;
  constant = twice_constant / 2;
}

}  // namespace mcsolve
