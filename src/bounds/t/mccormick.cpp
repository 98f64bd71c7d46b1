#include "bounds/t/mccormick.hpp"

#include <array>
#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace mcsolve {
namespace {

// A λ this close to 0 or 1 is rounded to it, since a huge weight would magnify the LP's error.
constexpr double kLambdaTolerance = 1e-13;
// The binary places of λ: more than a double holds, and λ·|w| still fits in 128 bits.
constexpr int kLambdaBits = 62;

FixedPoint magnitude(FixedPoint value) { return value < 0 ? -value : value; }

}  // namespace

void find_slopes(const Subproblem& subproblem, McCormickMultipliers multipliers,
                 std::vector<double>& slopes) {
  slopes.assign(subproblem.fields.begin(), subproblem.fields.end());
  for (std::size_t e = 0; e < multipliers.size(); ++e) {
    const auto& [u, v, weight] = subproblem.edges[e];
    const double mean = 2 * multipliers[e] - 1;
    slopes[u] += mean * std::abs(static_cast<double>(weight));
    slopes[v] += mean * static_cast<double>(weight);
  }
}

FixedPoint exact_multiplier(Weight weight, double lambda) {
  if (!(lambda > kLambdaTolerance)) return 0;
  if (lambda >= 1 - kLambdaTolerance) return to_fixed_point(std::abs(weight));
  const auto scaled = static_cast<std::int64_t>(lambda * (std::int64_t{1} << kLambdaBits));
  return (static_cast<FixedPoint>(scaled) * std::abs(weight)) >> (kLambdaBits - kFractionBits);
}

// Along the walk anchor → u → v → anchor, the steps are x_u, y_uv and x_v.
void add_triangle_inequalities(Proof& proof, Vertex anchor, const Edge& edge, FixedPoint exact) {
  const auto add = [&](bool x_u, bool y_uv, bool x_v, FixedPoint multiplier) {
    const std::array<MarkedVertex, 3> walk{{{anchor, x_u}, {edge.u, y_uv}, {edge.v, x_v}}};
    if (multiplier > 0) proof.add(InequalityKind::kCycle, walk, multiplier);
  };
  const bool positive = edge.weight > 0;
  add(false, positive, !positive, exact);
  add(true, positive, positive, to_fixed_point(std::abs(edge.weight)) - exact);
}

void McCormickBound::assign(const Subproblem& subproblem, McCormickMultipliers multipliers) {
  reduced_costs_.clear();
  for (const Weight field : subproblem.fields) reduced_costs_.push_back(to_fixed_point(field));
  exact_multipliers_.resize(multipliers.size());
  for (std::size_t e = 0; e < multipliers.size(); ++e) {
    const auto& [u, v, weight] = subproblem.edges[e];
    exact_multipliers_[e] = exact_multiplier(weight, multipliers[e]);
    const FixedPoint slope = slope_of(weight, exact_multipliers_[e]);
    reduced_costs_[u] += slope;
    reduced_costs_[v] += weight > 0 ? slope : -slope;
  }
  FixedPoint twice_bound = to_fixed_point(subproblem.twice_centre);
  for (const FixedPoint cost : reduced_costs_) twice_bound += magnitude(cost);
  exact_bound_ = twice_bound / 2;  // Every term is even.
  extra_bits_ = 0;
}

void McCormickBound::add_rows(const Subproblem& subproblem, const RowMultipliers& rows) {
  extra_bits_ = rows.extra_bits();
  for (FixedPoint& cost : reduced_costs_) cost <<= extra_bits_;
  FixedPoint twice_bound = to_fixed_point(subproblem.twice_centre) << extra_bits_;
  for (const auto& [slack, multiplier] : rows.entries()) {
    std::int64_t twice_centre = 2 * slack->form.constant;
    for (const auto& [v, a] : slack->form.terms) {
      const Variable i = subproblem.variable_of[v];
      if (i != kNoVariable) reduced_costs_[i] += multiplier * a;
      twice_centre += i != kNoVariable ? a : 2 * a * subproblem.sides[v];
    }
    twice_bound += multiplier * twice_centre;
  }
  for (const FixedPoint cost : reduced_costs_) twice_bound += magnitude(cost);
  exact_bound_ = twice_bound / 2;
}

Weight McCormickBound::bound() const { return whole_weight(exact_bound_ >> extra_bits_); }

double McCormickBound::value() const {
  return std::ldexp(static_cast<double>(exact_bound_), -kFractionBits - extra_bits_);
}

Proof McCormickBound::proof(const Subproblem& subproblem) const {
  Proof proof;
  for (std::size_t e = 0; e < exact_multipliers_.size(); ++e) {
    add_triangle_inequalities(proof, subproblem.anchor, subproblem.in_graph(subproblem.edges[e]),
                              exact_multipliers_[e]);
  }
  return proof;
}

bool McCormickBound::proves_optimal(const HalfIntegralPoint& point) const {
  return 2 * exact_bound_ < to_fixed_point(point.twice_value + 1);
}

bool McCormickBound::can_fix(Variable i, Weight cutoff) const {
  return exact_bound_ - magnitude(reduced_costs_[i]) < to_fixed_point(cutoff) << extra_bits_;
}

}  // namespace mcsolve
