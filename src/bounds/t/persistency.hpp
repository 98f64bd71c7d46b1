// Persistency (Hammer, Hansen and Simeone 1984): where an optimum of the relaxation is 0 or 1, some
// maximum cut agrees with it. An LP's optimum is only approximate, so each fixing is verified
// exactly.
//
// Give each vertex of a set S a side. Imposing those sides on any cut loses nothing if no part of S
// can gain by leaving them, even when every edge from S to the other free vertices counts against
// it. The gain of a vertex is at most
//
//     its field, signed away from its side,
//     + |w| for each edge that leaves S, or that lies within S and is frustrated by the sides,
//     + its slope under the multipliers of mccormick.hpp for each other edge within S.
//
// Gains are integers, so it is enough that the positive ones of these bounds sum to less than 1.
#pragma once

#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/partial_cut.hpp"
#include "bounds/t/subproblem.hpp"
#include "graph/contraction.hpp"

namespace mcsolve {

class PersistencyTest {
 public:
  // Those of the point's integral variables that the multipliers prove persistent, perhaps none.
  std::span<const Decision> find(const Subproblem& subproblem, const HalfIntegralPoint& point,
                                 std::span<const FixedPoint> multipliers);
  // Of the last find().
  Proof proof(const Subproblem& subproblem) const;

 private:
  static constexpr int kOutside = -1;

  bool within(const Edge& edge) const {
    return sides_[edge.u] != kOutside && sides_[edge.v] != kOutside;
  }
  FixedPoint bound_gains(const Subproblem& subproblem, std::span<const FixedPoint> multipliers);

  // For each variable: 0, 1 or kOutside.
  std::vector<int> sides_;
  std::vector<FixedPoint> gains_;
  std::vector<FixedPoint> exact_multipliers_;
  std::vector<Decision> decisions_;
};

// The case that needs no LP: assigns each dominated vertex, which may leave others dominated.
// Returns the new decisions.
std::span<const Decision> assign_dominated(PartialCut& cut);
// The proof for the decisions that assign_dominated has just returned.
Proof dominance_proof(const PartialCut& cut, std::span<const Decision> assigned);

}  // namespace mcsolve
