// Orbital branching (branching/symmetry/orbit.hpp), for as long as a path keeps finding symmetry.
#include <utility>

#include "branching/symmetry/orbit.hpp"
#include "search/techniques/technique.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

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
    node.symmetries = std::move(orbit.generators);
    node.orbit = std::move(orbit.decisions);
    return true;
  };
}

}  // namespace mcsolve
