// A technique is one thing that the node loop does to a node. table.cpp lists them all.
#pragma once

#include <cstdint>
#include <functional>

namespace mcsolve {

class ActiveNode;
class Tree;

// When a technique runs, and what counts as its success.
enum class Stage : std::uint8_t {
  // Before all else. It has raised the cutoff.
  kEarlyHeuristic,
  // It has fixed a pair.
  kPropagator,
  // It has taken the node on, and no relaxation is needed.
  kDirectMethod,
  // It has closed the node.
  kRelaxation,
  // Whenever a relaxation asks. It has added an inequality.
  kSeparator,
  // After the relaxations. It has found a better cut.
  kHeuristic,
  // It has changed the branching, which begins as the one that the relaxation proposes.
  kBranchingRule,
};

// Returns whether it succeeded. It serves one tree and one thread at a time, so it may keep state.
// A factory returns an empty one for a tree that it does not suit.
using Technique = std::function<bool(ActiveNode&)>;

Technique offer_neighbours_of_listed_cuts(Tree& tree);
Technique meet_tight_rows_once(Tree& tree);
Technique propagate_rows(Tree& tree);
Technique enumerate_leaves(Tree& tree);
Technique solve_relaxation(Tree& tree);
Technique bound_root_by_cliques(Tree& tree);
Technique round_by_lattice_once(Tree& tree);
Technique branch_on_orbits(Tree& tree);

Technique separate_by_plugin(Tree& tree);
Technique find_cut_by_plugin(Tree& tree);
Technique branch_by_plugin(Tree& tree);

}  // namespace mcsolve
