#include "free_classes.hpp"

#include <algorithm>
#include <bit>
#include <iterator>
#include <set>
#include <utility>

namespace mccheck {

void FreeClasses::Parity::add(const Parity& other) {
  Set sum;
  std::ranges::set_symmetric_difference(members, other.members, std::back_inserter(sum));
  *this = {std::move(sum), is_flipped != other.is_flipped};
}

FreeClasses::FreeClasses(const Replay& node) : count(node.graph.vertex_count), is_used_(count) {
  for (Vertex c = 0; c < count; ++c) sides_.push_back({{c}});
  for (const QuadraticRow& row : node.rows.quadratic) define_by(row, node.rows.reference);
  for (const auto& [c, d, weight] : node.graph.edges) {
    Parity is_cut = sides_[c];
    is_cut.add(sides_[d]);
    if (is_cut.is_flipped) constant += weight.raw();
    hyperedges[is_cut.members] += is_cut.is_flipped ? -weight.raw() : weight.raw();
  }
  std::erase_if(hyperedges,
                [](const auto& edge) { return edge.first.empty() || edge.second == 0; });
}

// It defines the last class of the equation but the reference, unless another definition uses that.
void FreeClasses::define_by(const QuadraticRow& row, Vertex reference) {
  const std::map<Pair, Integer>& terms = row.above_lower.coefficients;
  if (terms.size() > 2) return;
  std::set<bool> feasible_parities;
  for (unsigned pattern = 0; pattern < 1U << terms.size(); ++pattern) {
    Integer activity;
    unsigned rest = pattern;
    for (const auto& [pair, a] : terms) activity += a * (std::exchange(rest, rest / 2) % 2);
    if (row.above_lower.constant + activity >= 0 && row.below_upper.constant - activity >= 0)
      feasible_parities.insert(std::popcount(pattern) % 2 == 1);
  }
  if (feasible_parities.size() != 1) return;
  Parity others{{}, *feasible_parities.begin()};
  for (const auto& [pair, a] : terms) {
    others.add(sides_[pair.first]);
    others.add(sides_[pair.second]);
  }
  if (others.members.empty()) return;
  const Vertex defined = others.members.end()[others.members.back() == reference ? -2 : -1];
  if (is_used_[defined]) return;
  std::erase(others.members, defined);
  for (const Vertex c : others.members) is_used_[c] = true;
  sides_[defined] = std::move(others);
  --count;
}

std::vector<bool> FreeClasses::completed(std::vector<bool> sides) const {
  for (std::size_t c = 0; c < sides.size(); ++c) {
    bool side = sides_[c].is_flipped;
    for (const Vertex member : sides_[c].members) side = side != sides[member];
    sides[c] = side;
  }
  return sides;
}

// With χ = ±1 for an even or odd number, twice the sum less Σw⁻ is Σ|w| − Σ w·χ. That lies in
// [0, 2⁶⁴), and is a Walsh-Hadamard transform, whose sums may wrap around on the way.
std::vector<std::int64_t> parity_sums(const std::vector<std::pair<std::size_t, Sum>>& terms,
                                      int bits) {
  std::vector<std::uint64_t> values(std::size_t{1} << bits);
  std::int64_t negative = 0;
  for (const auto& [mask, weight] : terms) {
    values[mask] -= static_cast<std::uint64_t>(weight);
    values[0] += static_cast<std::uint64_t>(weight < 0 ? -weight : weight);
    if (weight < 0) negative += static_cast<std::int64_t>(weight);
  }
  for (std::size_t half = 1; half < values.size(); half *= 2) {
    for (std::size_t first = 0; first < values.size(); first += 2 * half) {
      for (std::size_t k = first; k < first + half; ++k) {
        const std::uint64_t other = values[k + half];
        values[k + half] = values[k] - other;
        values[k] += other;
      }
    }
  }
  std::vector<std::int64_t> sums(values.size());
  for (std::size_t k = 0; k < sums.size(); ++k)
    sums[k] = static_cast<std::int64_t>(values[k] / 2) + negative;
  return sums;
}

}  // namespace mccheck
