// A block's recovered penalties as the SDP takes them (structure/square_split.hpp):
//
//     cut = constant + cut of the rest − Σ weight·F².
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "sdp/constraints/linear_system.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve {

struct PenaltySquare {
  // F in spins (sdp/constraints/linear_system.hpp), with the reference first.
  std::vector<sdp::SpinTerm> form;
  Weight weight;
};

class PenaltySquares {
 public:
  // Nothing if the block has no penalties, or if they are too mild to trouble the solver.
  static std::optional<PenaltySquares> of(const BlockStructure& structure);

  std::span<const PenaltySquare> list() const { return list_; }
  const SquareSplit& split() const { return *split_; }
  Vertex reference() const { return penalties_.equations.reference; }

  // The objective may pull a lone row with a weak penalty away from its right-hand side. This
  // splits off the square around another integer, which leaves the identity exact.
  bool move_right_hand_side(int shift, WorkMeter& meter);

 private:
  explicit PenaltySquares(const BlockStructure& structure);
  void list_squares();

  const Graph* graph_;
  BlockPenalties penalties_;
  // The block's, or else the one after a move.
  const SquareSplit* split_;
  std::unique_ptr<SquareSplit> moved_split_;
  std::vector<PenaltySquare> list_;
};

}  // namespace mcsolve
