#include "bounds/sdp/penalty_squares.hpp"

#include <cmath>
#include <utility>

namespace mcsolve {
namespace {

// A square adds the eigenvalue weight·|a|² to W. The solver copes with that by itself up to this
// multiple of the norm of a row of W.
constexpr double kMinEigenvaluePerRowNorm = 6;

bool outweigh(const BlockPenalties& penalties, const Graph& rest) {
  double eigenvalues = 0;
  for (std::size_t k = 0; k < penalties.weights.size(); ++k) {
    for (const auto& [v, a] : penalties.equations.list[k].terms)
      eigenvalues +=
          static_cast<double>(penalties.weights[k]) * std::pow(static_cast<double>(a), 2);
  }
  const Vertex reference = penalties.equations.reference;
  double square_norms = 0;
  for (const auto& [u, v, weight] : rest.edges())
    square_norms += u != reference && v != reference ? 2 * std::pow(weight, 2) : 0;
  return eigenvalues / static_cast<double>(penalties.weights.size()) >=
         kMinEigenvaluePerRowNorm * std::sqrt(square_norms / rest.vertex_count());
}

}  // namespace

std::optional<PenaltySquares> PenaltySquares::of(const BlockStructure& structure) {
  const SquareSplit* const split = structure.square_split();
  if (split == nullptr || !outweigh(structure.penalties(), split->rest)) return std::nullopt;
  return PenaltySquares(structure);
}

PenaltySquares::PenaltySquares(const BlockStructure& structure)
    : graph_(&structure.graph()),
      penalties_(structure.penalties()),
      split_(structure.square_split()) {
  list_squares();
}

void PenaltySquares::list_squares() {
  list_.clear();
  for (const Row& row : penalties_.equations.list) {
    std::vector<sdp::SpinTerm> form{{reference(), -2 * static_cast<std::int64_t>(row.lower)}};
    for (const auto& [v, a] : row.terms) {
      form.front().coefficient += static_cast<std::int64_t>(a);
      form.push_back({v, -static_cast<std::int64_t>(a)});
    }
    list_.push_back({std::move(form), penalties_.weights[list_.size()]});
  }
}

bool PenaltySquares::move_right_hand_side(int shift, WorkMeter& meter) {
  BlockPenalties moved = penalties_;
  Row& row = moved.equations.list.front();
  row.upper = row.lower += shift;
  std::optional<SquareSplit> split = split_off_squares(*graph_, moved, meter);
  if (!split || !outweigh(moved, split->rest)) return false;
  penalties_ = std::move(moved);
  moved_split_ = std::make_unique<SquareSplit>(std::move(*split));
  split_ = moved_split_.get();
  list_squares();
  return true;
}

}  // namespace mcsolve
