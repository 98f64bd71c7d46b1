// A node as a search for a set of variables, some pairs of which exclude each other.
//
// Start from a *base cut*. A variable is a class, and choosing it moves that class to the other
// side; the reference never moves. The cut of a set S then weighs
//
//     base_weight + Σ_{v ∈ S} gain_v + Σ_{u < v ∈ S} coupling_uv.
//
// Two variables *conflict* if a row forbids choosing both. They also do by *dominance*, if leaving
// out one of them never loses weight and breaks no row: then a maximum cut with the fewest
// variables does not have both. So a penalty counts as a conflict only where it is strong enough,
// and otherwise stays a coupling. By the same argument, a variable that never gains is left out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "bounds/replay.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// The model takes memory quadratic in this.
inline constexpr Vertex kMaxConflictClasses = 1024;

enum class Dominance : std::uint8_t {
  // Keeps some maximum cut.
  kWeak,
  // Keeps every maximum cut.
  kStrict,
  // Keeps every cut.
  kNone,
};

// Variables are numbered from 0, those with few conflicts first.
struct ConflictModel {
  // Choosing a variable takes this much from the slack of one side of a row.
  struct Use {
    int side;
    RowValue amount;
  };
  // A side of a row that says more than its conflicts do.
  struct Side {
    RowValue slack;
    // The slack with every variable chosen that adds to it.
    RowValue greatest_slack;
  };
  static constexpr Weight kNeverDominated = INT64_MIN;

  int size() const { return static_cast<int>(gains.size()); }
  std::size_t pair(int u, int v) const { return static_cast<std::size_t>(u) * size() + v; }
  Vertex class_of(int variable) const { return replay.order[variable + 1]; }

  ConflictReplay replay;
  Weight base_weight = 0;
  std::vector<Weight> gains;
  // A variable is dominated once its gain is at most this.
  std::vector<Weight> dominated_gains;
  // By pair(). A conflict has no coupling.
  std::vector<std::uint8_t> conflicts;
  std::vector<Weight> couplings;
  std::vector<Side> sides;
  std::vector<std::vector<Use>> uses;
};

// The graph and the rows are over the classes.
ConflictModel conflict_model(const Graph& graph, const Rows& rows, Vertex reference,
                             const Sides& base_cut, Dominance dominance);

}  // namespace mcsolve
