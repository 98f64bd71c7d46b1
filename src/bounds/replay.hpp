// Some methods search a node instead of bounding it by inequalities. Writing down such a search
// would take longer than repeating it, so a certificate holds only the choices that make it fast,
// and the checker repeats it with code of its own. All of them are about the node's classes.
#pragma once

#include <memory>
#include <variant>
#include <vector>

#include "graph/graph.hpp"

namespace mcsolve {

struct EnumerationReplay {};

struct EliminationReplay {
  std::vector<Vertex> order;
};

// See conflict/conflict_model.hpp.
struct ConflictReplay {
  // The reference, and then the variables in the order in which they are covered by cliques.
  std::vector<Vertex> order;
  Sides base_cut;
  bool uses_dominance = false;
};

// Each pair of classes c, d has the weight factor·numbers[c]·numbers[d], with factor > 0.
struct NumberPartition {
  Weight factor = 1;
  std::vector<Weight> numbers;
};

class Proof;

// See sdp/ellipsoid_search.hpp. The proof is null unless the node wants proofs.
struct EllipsoidReplay {
  std::shared_ptr<const Proof> proof;
  std::vector<Vertex> order;
};

using Replay = std::variant<EnumerationReplay, EliminationReplay, ConflictReplay, NumberPartition,
                            EllipsoidReplay>;

}  // namespace mcsolve
