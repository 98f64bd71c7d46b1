// Basis reduction, once for a tree of the SDP that has shown itself to be hard.
#include "direct/enumeration/lattice_rounding.hpp"

#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

Technique round_by_lattice_once(Tree& tree) {
  // It then adds at most 5 % on a graph that it does not suit.
  constexpr Work kTreeWorkPerCube = 800;
  const Work size = tree.graph().vertex_count();
  BlockState& block = tree.block();
  if (tree.kind() != Bound::kSdpCuts || size > kMaxLatticeVertices ||
      !block.run.options().heuristics || !block.rows.empty())
    return {};
  return [&tree, &block, due = kTreeWorkPerCube * size * size * size](ActiveNode& node) {
    if (tree.work() < due || !block.claim_once("lattice rounding")) return false;
    const Weight before = block.incumbent.weight();
    const auto sides = round_by_lattice(tree.graph(), node.meter());
    node.meter().flush();
    if (sides) block.incumbent.improve(*sides, "rounding");
    return block.incumbent.weight() > before;
  };
}

}  // namespace mcsolve
