// The tree's own relaxation, and enumeration in its place where that is cheaper.
#include <memory>

#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {
namespace {

// Up to these sizes, enumeration takes as long as one node of the SDP or the cycle LP.
constexpr Vertex kMaxLeafClasses = 21;
constexpr Vertex kMaxLeafClassesUnderRows = 14;

// It is set up at its first node, which may never come.
Technique evaluate_by(Bound bound, Tree& tree) {
  return [bound, &tree, relaxation = std::shared_ptr<Relaxation>()](ActiveNode& node) mutable {
    if (!relaxation)
      relaxation = tree.block().run.tuning().make_relaxation(bound, tree.graph(), tree.settings());
    node.evaluation = relaxation->evaluate(node);
    if (node.meter().total() > 0) node.meter().flush();
    return node.closed() || node.replay();
  };
}

}  // namespace

Technique solve_relaxation(Tree& tree) { return evaluate_by(tree.kind(), tree); }

Technique enumerate_leaves(Tree& tree) {
  if (!tree.may_mix_bounds() || !tree.traits().has_costly_nodes) return {};
  const Vertex most = tree.block().rows.empty() ? kMaxLeafClasses : kMaxLeafClassesUnderRows;
  return [most, enumerate = evaluate_by(Bound::kEnumeration, tree)](ActiveNode& node) {
    if (node.contraction().class_count() > most) return false;
    enumerate(node);
    return true;
  };
}

}  // namespace mcsolve
