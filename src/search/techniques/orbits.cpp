// Orbital branching (branching/symmetry/orbit.hpp), for as long as a path keeps finding symmetry.
#include <utility>
#include <vector>

#include "branching/symmetry/orbit.hpp"
#include "graph/propagation.hpp"
#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {
namespace {

// The SDP takes a recovered equation for granted, so it has no good bound for a node without a cut
// that obeys it. A single branching hardly ever leads there, but an orbit often does.
bool breaks_a_penalty(const Rows& equations, const ActiveNode& node, const Decision& branching,
                      std::vector<Decision> orbit) {
  if (equations.empty()) return false;
  orbit.push_back(branching);
  orbit.insert(orbit.end(), node.decisions().begin(), node.decisions().end());
  const Contraction child(node.contraction().vertex_count(), orbit);
  return child.consistent() && !Propagator(equations).propagate(child);
}

}  // namespace

Technique branch_on_orbits(Tree& tree) {
  if (!tree.traits().branches_on_orbits || tree.settings().keeps_every_cut) return {};
  return [&tree](ActiveNode& node) {
    std::int8_t& attempts = node.symmetry_attempts();
    if (attempts == 0 || !node.evaluation.branch) return false;
    const Decision branching = *node.evaluation.branch;
    Orbit orbit = orbit_of(branching, tree.graph(), tree.block().rows, node.contraction());
    node.spend(orbit.work);
    --attempts;
    if (!orbit.may_be_symmetric) attempts = 0;
    if (orbit.decisions.empty()) return false;
    attempts = kSymmetryAttempts;
    if (tree.kind() != Bound::kConflict &&
        breaks_a_penalty(tree.block().structure.penalties().equations, node, branching,
                         orbit.decisions))
      return false;
    node.symmetries = std::move(orbit.generators);
    node.orbit = std::move(orbit.decisions);
    return true;
  };
}

}  // namespace mcsolve
