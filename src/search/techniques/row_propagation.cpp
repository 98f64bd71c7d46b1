// Fixes what the constraints imply, or closes the node with a contradiction.
#include <optional>
#include <vector>

#include "graph/propagation.hpp"
#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

Technique propagate_rows(Tree& tree) {
  const Rows& rows = tree.block().rows;
  if (rows.empty()) return {};
  const Decision contradiction{rows.reference, rows.reference, true};
  return [contradiction, propagator = Propagator(rows)](ActiveNode& node) mutable {
    if (!node.contraction().consistent()) return false;
    const std::optional<std::vector<Decision>> implied =
        propagator.propagate(node.contraction(), node.meter());
    // First, so that no claim, and so no checkpoint, ever holds the contradiction.
    node.meter().flush();
    node.fix(FixingReason::kPropagation, implied.value_or(std::vector{contradiction}), {});
    return !implied || !implied->empty();
  };
}

}  // namespace mcsolve
