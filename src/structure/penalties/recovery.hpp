// Recovers the constraints that a modeller has written as penalties. With spins s = ±1, the penalty
// P·(Σ a·x − lower)·(Σ a·x − upper) is P/4·(Σ a_v·s_v)² plus a constant, if the sum takes in the
// reference vertex with the coefficient lower + upper − Σ a. So it adds P·a_u·a_v to every edge of
// a clique, whatever the order and the switching of the vertices.
//
// Recovery is a guess. The graph keeps its weights, and no proof depends on what is found.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/parameter.hpp"
#include "base/work.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

inline constexpr Parameter kPenaltyRecovery{"presolve.penalties",
                                            "recover constraints that are written as penalties"};

enum class PenaltyShape : std::uint8_t {
  // Exactly one, or at most one, of some variables or their complements.
  kOneHot,
  kCardinality,
  kIntegerRow,
  // xy − 2xz − 2yz + 3z for z = xy, which is the row 0 ≤ x + y − 2z ≤ 1.
  kProduct,
  kConflict,
};

// lower ≤ Σ coefficient·side ≤ upper, where the limits differ by at most one. They add up to the
// sum of the coefficients, so the row holds in a cut just if it holds in its mirror image.
struct RecoveredPenalty {
  struct Member {
    Vertex vertex;
    std::int64_t coefficient;
  };

  PenaltyShape shape;
  std::vector<Member> members;
  long double weight = 0;
  std::int64_t lower = 0;
  std::int64_t upper = 0;

  bool is_equation() const { return lower == upper; }
};

struct Recovery {
  std::vector<RecoveredPenalty> penalties;
  Vertex reference = 0;
  // False if the penalties are the whole graph, so that no objective competes with them.
  bool has_objective = false;
};

// In linear time, up to a logarithm. Without a reference vertex, the heaviest serves as one.
// Rounding may have erased the objective, so in a rounded graph a square is a penalty even alone.
// Finds nothing if the meter stops it.
Recovery recover_penalties(const Graph& graph, std::optional<Vertex> reference, bool is_rounded,
                           WorkMeter& meter);

}  // namespace mcsolve
