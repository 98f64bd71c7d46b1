// Orbital branching (branching/symmetry/orbit.hpp), for as long as a path keeps finding symmetry.
#include <utility>

#include "branching/symmetry/orbit.hpp"
#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {
namespace {

// Turns decisions on representatives into the same ones on the anchor itself. False if one leaves
// out the anchor's class, as it may once no constraint binds.
bool restate_at_anchor(Vertex anchor, const Contraction& contraction,
                       std::vector<Decision>& decisions) {
  const Vertex representative = contraction.representative(contraction.class_of(anchor));
  for (Decision& decision : decisions) {
    if (decision.u != representative && decision.v != representative) return false;
    decision = {anchor, decision.u == representative ? decision.v : decision.u,
                decision.opposite != contraction.flipped(anchor)};
  }
  return true;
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
    if (tree.traits().pairs == Pairs::kAtAnchor &&
        !restate_at_anchor(tree.anchor(), node.contraction(), orbit.decisions))
      return false;
    attempts = kSymmetryAttempts;
    node.symmetries = std::move(orbit.generators);
    node.orbit = std::move(orbit.decisions);
    return true;
  };
}

}  // namespace mcsolve
