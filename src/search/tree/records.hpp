// The state of a search as plain values, for checkpoints and for messages between MPI ranks.
#pragma once

#include <vector>

#include "base/work.hpp"
#include "search/listing/tally.hpp"
#include "search/tree/open_node.hpp"

namespace mcsolve {

struct TreeRecord {
  Bound kind = Bound::kAuto;
  // One past the block's last vertex if an isolated vertex is added to serve as the anchor.
  Vertex anchor = 0;
  Work work = 0;
  double root_value = 0;
  OpenNodes nodes;
  // When counting: the cuts of the nodes that are closed.
  Tally tally = {};
};

// Nodes were closed because they could not beat some cut. So take the nodes first and `best` last,
// and it is at least as good as that cut.
struct BlockRecord {
  std::vector<TreeRecord> trees;
  // Empty if no feasible cut is known.
  Sides best;
  // The pool, when listing or counting.
  std::vector<Sides> listed = {};
};

}  // namespace mcsolve
