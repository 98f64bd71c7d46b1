// The table of bounds: what the tree must know of each, and how to make one.
#pragma once

#include <memory>

#include "bounds/relaxation.hpp"
#include "branching/pairs.hpp"
#include "mcsolve/options.hpp"

namespace mcsolve {

struct RelaxationKind {
  Bound bound;
  std::unique_ptr<Relaxation> (*make)(const Graph&, const RelaxationSettings&);
  // The decisions that it can obey.
  Pairs pairs = Pairs::kAny;
  // A node costs more than setting up an enumeration.
  bool has_costly_nodes = false;
  // A node costs more than looking for its symmetries.
  bool branches_on_orbits = false;
  // It calls NodeContext::separate().
  bool takes_inequalities = false;
  // The warm start of its root holds for any weights on the same edges.
  bool root_suits_other_weights = false;
};

// Under most constraints, a search by t takes the stronger RLT bound in its place.
bool t_means_rlt(const Graph& graph, const RelaxationSettings& settings);

// Both are for any bound but kAuto.
const RelaxationKind& relaxation_kind(Bound bound);
std::unique_ptr<Relaxation> make_relaxation(Bound bound, const Graph& graph,
                                            const RelaxationSettings& settings);

}  // namespace mcsolve
