#include "structure/penalties/broken.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <map>
#include <numeric>
#include <optional>
#include <utility>

#include "structure/penalties/residual.hpp"

namespace mcsolve {
namespace penalties {
namespace {

// Small graphs of small weights hold every shape by chance. So the edges that the penalties explain
// must take this many bits to write down, and one must be this multiple of the weights' gcd.
constexpr double kMinExplainedBits = 32;
constexpr double kMinWeightInUnits = 4;
// Conflicts are all alike, and every other edge is far lighter, within this share of their weight.
constexpr Real kMaxConflictNoise = 0.1;
// So many members must agree on a row's limits; in a row of equal coefficients, also most of them.
constexpr std::size_t kMinWitnesses = 3;
// How far from an integer a witness may put lower + upper.
constexpr Real kUnitRowTolerance = 0.1;
constexpr Real kIntegerRowTolerance = 1e-6;
constexpr Real kMaxLimit = 0x1p60;

// A variable's linear term is its field plus this multiple of its other edges: in a QUBO, in a QUBO
// of the complements, and in an Ising model.
constexpr std::array kOrientations{1, -1, 0};

using Range = std::pair<std::int64_t, std::int64_t>;

bool is_beyond_chance(const Recovery& recovery, Weight unit) {
  double bits = 0;
  double heaviest = 0;
  for (const RecoveredPenalty& penalty : recovery.penalties) {
    const auto others = static_cast<double>(penalty.members.size() - 1);
    for (const auto& [v, a] : penalty.members) {
      if (v == recovery.reference) continue;
      const auto size = static_cast<double>(penalty.weight * a * a / unit);
      heaviest = std::max(heaviest, size);
      bits += std::max(others - 1, 1.0) / 2 * std::log2(1 + size);
    }
  }
  return bits >= kMinExplainedBits && heaviest >= kMinWeightInUnits;
}

// Conflicts are what recovery makes of any heavy edges that are left over, such as those of an
// integer row with a wrong coefficient.
bool are_conflicts_clear(const Graph& graph, const Recovery& recovery, Weight unit) {
  WorkMeter meter;
  Residual residual(graph, recovery.reference, meter);
  Real least = HUGE_VAL;
  Real most = 0;
  for (const RecoveredPenalty& penalty : recovery.penalties) {
    if (penalty.shape == PenaltyShape::kIntegerRow) return false;
    residual.subtract(penalty);
    if (penalty.shape != PenaltyShape::kConflict) continue;
    least = std::min(least, penalty.weight);
    most = std::max(most, penalty.weight);
  }
  Real noise = most - least;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v != recovery.reference)
      noise = std::max<Real>(noise, std::abs(residual.heaviest(v).weight));
  }
  return noise <= kMaxConflictNoise * most && most >= kMinWeightInUnits * unit;
}

// Reads the limits of rows from the linear terms of those members that the objective leaves alone.
class LimitReader {
 public:
  LimitReader(const Graph& graph, const Recovery& recovery)
      : graph_(graph), reference_(recovery.reference), coefficients_(graph.vertex_count()) {
    for (std::size_t form = 0; form < kOrientations.size(); ++form) {
      std::vector<Real>& terms = unexplained_[form];
      terms.resize(graph.vertex_count());
      for (const auto& [u, v, weight] : graph.edges()) {
        const int factor = u == reference_ || v == reference_ ? 1 : kOrientations[form];
        for (const Vertex end : {u, v}) terms[end] += static_cast<Real>(factor * weight);
      }
      for (const RecoveredPenalty& row : recovery.penalties) {
        const std::int64_t sum = coefficient_sum(row);
        for (const auto& [v, a] : row.members)
          terms[v] -= row.weight * a * (row.lower + row.upper - offset(form, sum, a));
      }
    }
  }

  // The least and the greatest lower + upper that enough members bear out.
  std::optional<Range> limit_sums(const RecoveredPenalty& row) {
    const bool is_unit = row.shape != PenaltyShape::kIntegerRow;
    const auto [least_weight, most_weight] = weight_range(row, is_unit);
    if (least_weight <= 0) return std::nullopt;
    const Real tolerance = is_unit ? kUnitRowTolerance : kIntegerRowTolerance;
    const std::size_t needed = std::max(kMinWitnesses, is_unit ? (row.members.size() + 1) / 2 : 0);
    const std::int64_t sum = coefficient_sum(row);
    std::optional<Range> hull;
    for (std::size_t form = 0; form < kOrientations.size(); ++form) {
      std::map<Range, std::size_t> witnesses;
      for (const auto& [v, a] : row.members) {
        if (v == reference_) continue;
        const Real shift = offset(form, sum, a);
        const Real term = unexplained_[form][v] / a + row.weight * (row.lower + row.upper - shift);
        const auto [low, high] = std::minmax({term / least_weight, term / most_weight});
        if (std::max(-low, high) + std::abs(shift) > kMaxLimit) continue;
        const Range sums(std::ceil(shift + low - tolerance), std::floor(shift + high + tolerance));
        if (sums.first > sums.second || ++witnesses[sums] != needed) continue;
        const Range before = hull.value_or(sums);
        hull = {std::min(before.first, sums.first), std::max(before.second, sums.second)};
      }
    }
    return hull;
  }

 private:
  std::int64_t coefficient_sum(const RecoveredPenalty& row) const {
    std::int64_t sum = 0;
    for (const auto& [v, a] : row.members) sum += v == reference_ ? 0 : a;
    return sum;
  }

  // A row adds weight·a·(lower + upper − offset) to the linear term of a member.
  static Real offset(std::size_t form, std::int64_t sum, std::int64_t a) {
    return static_cast<Real>(sum - kOrientations[form] * (sum - a));
  }

  // With equal coefficients, any weight between those of the pairs may be the true one, the rest
  // being objective. Unequal coefficients leave no such doubt.
  std::pair<Real, Real> weight_range(const RecoveredPenalty& row, bool is_unit) {
    for (const auto& [v, a] : row.members) coefficients_[v] = v == reference_ ? 0 : a;
    std::vector<Real> weights;
    for (const Member& member : row.members) {
      const auto a = static_cast<Real>(coefficients_[member.vertex]);
      if (a == 0) continue;
      for (const auto& [v, edge, weight] : graph_.arcs(member.vertex)) {
        if (v < member.vertex && coefficients_[v] != 0)
          weights.push_back(static_cast<Real>(weight) / (a * coefficients_[v]));
      }
    }
    for (const Member& member : row.members) coefficients_[member.vertex] = 0;
    if (weights.empty()) return {};
    if (!is_unit) return {median_of(weights), median_of(weights)};
    const auto [least, most] = std::ranges::minmax(weights);
    return {least, most};
  }

  const Graph& graph_;
  const Vertex reference_;
  // For each orientation, the linear terms less what the recovered rows put there.
  std::array<std::vector<Real>, kOrientations.size()> unexplained_;
  std::vector<std::int64_t> coefficients_;
};

// Not if a flip that costs nothing would bring it nearer to holding: an equally good solution may
// then keep it, as in an independent set whose penalty equals its reward.
bool is_broken(const BrokenPenalty& row, const Sides& sides, Vertex reference,
               const std::vector<Weight>& flip_gains) {
  const auto violation = [&](std::int64_t activity) {
    return std::max({row.lower - activity, activity - row.upper, {}});
  };
  std::int64_t activity = 0;
  for (const auto& [v, a] : row.penalty->members) activity += a * sides[v];
  const auto repairs = [&](const Member& member) {
    const auto [v, a] = member;
    return v != reference && flip_gains[v] == 0 &&
           violation(activity + (sides[v] != 0 ? -a : a)) < violation(activity);
  };
  return violation(activity) > 0 && std::ranges::none_of(row.penalty->members, repairs);
}

}  // namespace
}  // namespace penalties

std::vector<BrokenPenalty> broken_penalties(const Graph& graph, const Recovery& recovery,
                                            const Sides& sides) {
  Weight unit = 0;
  for (const Edge& edge : graph.edges()) unit = std::gcd(unit, edge.weight);
  if (!recovery.has_objective || !penalties::is_beyond_chance(recovery, unit)) return {};
  std::vector<Weight> flip_gains(sides.size());
  for (const auto& [u, v, weight] : graph.edges()) {
    for (const Vertex end : {u, v}) flip_gains[end] += sides[u] == sides[v] ? weight : -weight;
  }
  penalties::LimitReader reader(graph, recovery);
  const bool trusts_conflicts = penalties::are_conflicts_clear(graph, recovery, unit);
  std::vector<BrokenPenalty> broken;
  for (const RecoveredPenalty& penalty : recovery.penalties) {
    if (penalty.shape == PenaltyShape::kConflict && !trusts_conflicts) continue;
    BrokenPenalty row{&penalty, penalty.lower, penalty.upper};
    // The shape of a product or a conflict leaves its limits no choice.
    if (penalty.shape != PenaltyShape::kProduct && penalty.shape != PenaltyShape::kConflict) {
      const auto sums = reader.limit_sums(penalty);
      if (!sums) continue;
      row.lower = round_down(sums->first, 2) / 2;
      row.upper = round_down(sums->second + 1, 2) / 2;
    }
    if (penalties::is_broken(row, sides, recovery.reference, flip_gains)) broken.push_back(row);
  }
  return broken;
}

}  // namespace mcsolve
