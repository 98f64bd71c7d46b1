// Meeting in the middle on the constraints, once for a small block that has shown itself to be
// hard.
#include "direct/enumeration/tight_rows.hpp"

#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

Technique meet_tight_rows_once(Tree& tree) {
  // It then adds at most a quarter on a block that it does not suit.
  constexpr Work kPatience = 4;
  BlockState& block = tree.block();
  const Vertex size = block.graph.vertex_count();
  if (size > kMaxTightRowVertices || block.rows.list.empty() || !block.run.options().heuristics)
    return {};
  return [&tree, &block, due = kPatience * tight_rows_work(size)](ActiveNode& node) {
    if (tree.work() < due || !block.claim_once("tight rows")) return false;
    const auto sides = meet_tight_rows(block.graph, block.rows, node.meter());
    node.meter().flush();
    return sides && block.incumbent.offer(*sides, "heuristic");
  };
}

}  // namespace mcsolve
