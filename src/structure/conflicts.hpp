// A block as a choice of variables, some pairs of which exclude each other.
//
// Start from a *base cut*. Choosing a variable moves its vertex to the other side; the reference
// never moves. Two variables *conflict* if a constraint forbids choosing both. They also do by
// *dominance*, if leaving out one of them never loses weight and breaks no constraint. So a penalty
// counts as a conflict only where it is strong enough.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

struct Conflicts {
  // The side of each vertex, with the reference on side 0, from which most products are losses and
  // most constraints only limit what is chosen.
  Sides base_cut;
  // The sides of constraints that allow just the sets with at most one of their variables.
  std::vector<std::vector<Vertex>> cliques;
  // Whether any other side binds, such as the lower one of a one-hot row.
  bool has_side_constraints = false;

  // The share of the pairs that conflict, among the variables that are worth choosing: if some
  // maximum cut must stay, if every maximum cut must, and if every cut must. A large block's is
  // that of a sample.
  double density = 0;
  double strict_density = 0;
  double stated_density = 0;
};

Conflicts find_conflicts(const Graph& graph, const Rows& rows, Vertex reference, WorkMeter& meter);

}  // namespace mcsolve
