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
  free_weights.clear();
  edges.clear();
  edge_indices.clear();
  Weight heaviest = 1;
  for (Variable i = 0; i < size(); ++i) variable_of[vertices[i]] = i;
  for (Variable i = 0; i < size(); ++i) {
    const Vertex v = vertices[i];
    fields.push_back(cut.field(v));
    free_weights.push_back(cut.free_weight(v));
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
  linear = fields;
  absolute_weight = 0;
  for (const auto& [u, v, weight] : edges) {
    const Weight negative_part = std::min<Weight>(weight, 0);
    linear[u] += negative_part;
    linear[v] += negative_part;
    absolute_weight += std::abs(weight);
    twice_constant -= 2 * (weight - negative_part);
  }
  for (const Weight field : fields) twice_constant -= field;
  constant = twice_constant / 2;
}

Sides Subproblem::rounded(std::span<const double> x) const {
  Sides result = sides;
  for (Variable i = 0; i < size(); ++i) result[vertices[i]] = x[i] > 0.5;
  return result;
}

}  // namespace mcsolve
