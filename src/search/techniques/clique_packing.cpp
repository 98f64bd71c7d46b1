// For a root that the relaxation has left open, at a small part of its cost.
#include "direct/conflict/clique_packing.hpp"

#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

Technique bound_root_by_cliques(Tree& tree) {
  constexpr Work kRootWorkPerPackingWork = 50;
  if (!tree.may_mix_bounds()) return {};
  return [&tree](ActiveNode& node) {
    if (node.depth() > 0 || node.closed() || node.replay()) return false;
    const CliquePacking packing = pack_cliques(tree.graph(), node.work() / kRootWorkPerPackingWork);
    node.prove(packing.bound, packing.proof);
    node.spend(packing.work);
    return node.closed();
  };
}

}  // namespace mcsolve
