#include "bounds/cycle/safe_bound.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>

#include "bounds/cycle/inequalities.hpp"
#include "bounds/cycle/parity_union_find.hpp"
#include "bounds/relaxation.hpp"

namespace mcsolve::cycle {
namespace {

constexpr EdgeIndex kEnd = -1;
constexpr double kFixedPointOne = 0x1p32;
static_assert(kFractionBits == 32);

FixedPoint round_down(double multiplier) {
  if (multiplier < 0x1p30) return static_cast<std::int64_t>(multiplier * kFixedPointOne);
  return static_cast<FixedPoint>(std::min(multiplier, kMaxMultiplier) * kFixedPointOne);
}

}  // namespace

void SafeBound::start(bool with_proof) {
  with_proof_ = with_proof;
  proof_ = {};
  total_ = 0;
  reduced_costs_.resize(graph_.edge_count());
  if (rows_ == nullptr) {
    std::ranges::transform(graph_.edges(), reduced_costs_.begin(), to_fixed_point, &Edge::weight);
  } else {
    std::ranges::transform(rows_->weights(), reduced_costs_.begin(), to_fixed_point);
    slack_duals_.clear();
    magnitude_ = static_cast<double>(rows_->problem().absolute_weight());
  }
  work_ = 15 * Work{graph_.edge_count()};
}

void SafeBound::add(const lp::Inequality& inequality, double multiplier) {
  if (!(multiplier * kFixedPointOne >= 1)) return;
  if (rows_ != nullptr) {
    if (const std::optional<SlackIndex> slack = slack_in(inequality.derivation())) {
      slack_duals_.push_back(rows_->unscaled(*slack, multiplier));
      return;
    }
  }
  // A hypermetric inequality counts as so many entries of ±1.
  constexpr double kHypermetricSize = kMaxHypermetricNorm * kMaxHypermetricNorm;
  const bool is_user_cut = is_hypermetric(inequality);
  if (is_user_cut) multiplier = std::min(multiplier, kMaxMultiplier / kHypermetricSize);
  magnitude_ += 2 * multiplier *
                (is_user_cut ? kHypermetricSize : static_cast<double>(inequality.terms().size()));
  const FixedPoint exact = round_down(multiplier);
  total_ += exact * static_cast<std::int64_t>(inequality.upper());
  for (const auto [edge, coefficient] : inequality.terms()) {
    reduced_costs_[edge] -= exact * static_cast<std::int64_t>(coefficient);
  }
  if (with_proof_) add_to_proof(inequality, exact, proof_);
  work_ += 20 + 3 * std::ssize(inequality.terms());
}

void SafeBound::add_rows() {
  row_multipliers_.assign(rows_->slacks(), slack_duals_, magnitude_);
  total_ <<= row_multipliers_.extra_bits();
  for (FixedPoint& cost : reduced_costs_) cost <<= row_multipliers_.extra_bits();
  for (const auto& [slack, multiplier] : row_multipliers_.entries()) {
    total_ += multiplier * slack->form.constant;
    for (const auto& [edge, a] : slack->form.terms) reduced_costs_[edge] += multiplier * a;
    work_ += 20 + 3 * std::ssize(slack->form.terms);
  }
  if (with_proof_) row_multipliers_.add_to(proof_);
}

// An edge whose ends are flipped differently is cut exactly when the representatives are not.
void SafeBound::group_by_class(const Contraction& contraction) {
  first_edge_.assign(contraction.class_count(), kEnd);
  next_edge_.resize(graph_.edge_count());
  for (EdgeIndex e = 0; e < graph_.edge_count(); ++e) {
    const Edge& edge = graph_.edges()[e];
    if (contraction.flipped(edge.u) != contraction.flipped(edge.v)) {
      total_ += reduced_costs_[e];
      reduced_costs_[e] = -reduced_costs_[e];
    }
    const Vertex a = contraction.class_of(edge.u);
    const Vertex b = contraction.class_of(edge.v);
    if (a == b || reduced_costs_[e] == 0) continue;
    next_edge_[e] = first_edge_[std::min(a, b)];
    first_edge_[std::min(a, b)] = e;
  }
}

Work SafeBound::finish(const Contraction& contraction) {
  if (rows_ != nullptr) add_rows();
  group_by_class(contraction);
  pairs_.clear();
  pair_with_.assign(contraction.class_count(), -1);
  for (Vertex a = 0; a < contraction.class_count(); ++a) {
    const int first_pair = static_cast<int>(pairs_.size());
    for (EdgeIndex e = first_edge_[a]; e != kEnd; e = next_edge_[e]) {
      const Edge& edge = graph_.edges()[e];
      const Vertex b = std::max(contraction.class_of(edge.u), contraction.class_of(edge.v));
      if (pair_with_[b] < first_pair) {
        pair_with_[b] = static_cast<int>(pairs_.size());
        pairs_.push_back({contraction.representative(a), contraction.representative(b), 0});
      }
      pairs_[pair_with_[b]].reduced_cost += reduced_costs_[e];
    }
  }
  for (const Pair& pair : pairs_) total_ += std::max<FixedPoint>(pair.reduced_cost, 0);
  return work_;
}

Weight SafeBound::bound() const { return whole_weight(total_ >> row_multipliers_.extra_bits()); }

double SafeBound::value() const {
  return std::ldexp(static_cast<double>(total_), -kFractionBits - row_multipliers_.extra_bits());
}

std::vector<Decision> SafeBound::fixings(Weight cutoff, const Contraction& contraction) const {
  const FixedPoint goal = to_fixed_point(cutoff) << row_multipliers_.extra_bits();
  const FixedPoint gap = std::max<FixedPoint>(total_ - goal, 0);
  std::vector<Decision> fixed;
  for (const auto& [u, v, reduced_cost] : pairs_) {
    if (reduced_cost > gap || -reduced_cost > gap) fixed.push_back({u, v, reduced_cost > 0});
  }
  if (fixed.empty()) return fixed;
  ParityUnionFind union_find(contraction.vertex_count());
  std::size_t kept = 0;
  for (const Decision decision : fixed) {
    if (union_find.impose(decision) != ParityUnionFind::Verdict::kImplied) fixed[kept++] = decision;
  }
  fixed.resize(kept);
  return fixed;
}

}  // namespace mcsolve::cycle
