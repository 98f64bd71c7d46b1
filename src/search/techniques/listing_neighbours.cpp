// The next best cuts are mostly a move away from the best, and each that is found raises the
// cutoff.
#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

Technique offer_neighbours_of_listed_cuts(Tree& tree) {
  SolutionPool* const pool = tree.block().incumbent.pool();
  if (pool == nullptr) return {};
  return [pool](ActiveNode& node) {
    const Weight cutoff = node.cutoff();
    while (pool->offer_neighbours(node.meter())) {
    }
    node.meter().flush();
    return node.cutoff() > cutoff;
  };
}

}  // namespace mcsolve
