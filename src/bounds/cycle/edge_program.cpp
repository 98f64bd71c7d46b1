#include "bounds/cycle/edge_program.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/random.hpp"
#include "bounds/rows/row_multipliers.hpp"

namespace mcsolve::cycle {
namespace {

// The simplex's multipliers carry about 15 digits.
constexpr double kMinDualTolerance = 1e-14;

// As fractions of the objective granularity (the least difference between two cut weights), summed
// over all edges: the perturbations, and the error that the dual tolerance allows. Both are too
// small to keep a bound from pruning, and the first is far above the second.
constexpr double kPerturbationPerGranularity = 0.02;
constexpr double kDualErrorPerGranularity = 1e-4;

// What the safe bound may lose against the LP's value: in fixed point, and in the LP's own sums.
constexpr double kAbsoluteMargin = 1e-6;
constexpr double kRelativeMargin = 1e-13;

// Measured. The limit on a round keeps a huge LP responsive to the time limit.
constexpr lp::CutPoolPolicy kPolicy{
    .max_rows_per_round = 100'000, .max_rows_per_column = 6, .max_row_age = 2, .max_pool_age = 20};

}  // namespace

EdgeProgram::EdgeProgram(const Graph& graph, const EdgeRows* rows)
    : graph_(graph),
      rows_(rows),
      pool_(lp_, kPolicy),
      infeasible_decrease_(2 * static_cast<double>(graph.absolute_weight() + 1)),
      safe_bound_(graph, rows),
      fixed_at_(graph.edge_count(), kFree) {
  const auto granularity =
      static_cast<double>((rows != nullptr ? rows->problem() : graph).granularity());
  const double granularity_per_edge = granularity / std::max(1, graph.edge_count());
  Random random(0);
  double heaviest = 1;
  columns_.reserve(graph.edge_count());
  for (EdgeIndex e = 0; e < graph.edge_count(); ++e) {
    const auto weight = static_cast<double>(weight_of(e));
    const double perturbation =
        kPerturbationPerGranularity * granularity_per_edge * (2 * random.uniform() - 1);
    columns_.push_back({weight + perturbation, 0.0, 1.0});
    total_perturbation_ += std::abs(perturbation);
    heaviest = std::max(heaviest, std::abs(weight));
  }
  lp_.reset(columns_);
  const double tolerance = kDualErrorPerGranularity * granularity_per_edge / heaviest;
  lp_.set_dual_tolerance(std::clamp(tolerance, kMinDualTolerance, lp::kDefaultDualTolerance));
  wide_weight_range_ = heaviest * kMinDualTolerance > granularity;
}

void EdgeProgram::use_exact_weights() {
  total_perturbation_ = 0;
  for (EdgeIndex e = 0; e < graph_.edge_count(); ++e) {
    columns_[e].cost = static_cast<double>(weight_of(e));
    if (is_free(e) || !wide_weight_range_) lp_.set_cost(column_of(e), columns_[e].cost);
  }
}

bool EdgeProgram::apply_decisions(const Contraction& contraction) {
  const Point x = lp_.values();
  bool excluded = false;
  constant_ = 0;
  for (EdgeIndex e = 0; e < graph_.edge_count(); ++e) {
    const Edge& edge = graph_.edges()[e];
    const bool fixed = contraction.class_of(edge.u) == contraction.class_of(edge.v);
    const std::int8_t value =
        fixed ? contraction.flipped(edge.u) != contraction.flipped(edge.v) : kFree;
    if (wide_weight_range_ && value == 1) constant_ += columns_[e].cost;
    if (value == fixed_at_[e]) continue;
    fixed_at_[e] = value;
    excluded =
        excluded || (fixed && std::abs(x[e] - value) > kIntegralityTolerance) || wide_weight_range_;
    lp_.set_bounds(column_of(e), fixed ? value : 0, fixed ? value : 1);
    if (wide_weight_range_) lp_.set_cost(column_of(e), fixed ? 0 : columns_[e].cost);
  }
  return excluded;
}

lp::Status EdgeProgram::solve(double cutoff, WorkMeter& meter, std::int64_t max_pivots) {
  // The LP's cutoff allows for the perturbations and for rounding, so that the safe bound prunes
  // too.
  const double rounding = kAbsoluteMargin + kRelativeMargin * std::abs(cutoff);
  const double lp_cutoff = cutoff - constant_ - total_perturbation_ - rounding;
  return status_ = lp_.solve({lp_cutoff, max_pivots}, meter);
}

double EdgeProgram::prove_and_fix(NodeContext& node, bool may_fix, WorkMeter& meter) {
  safe_bound_.start(node.wants_proofs());
  read_row_duals(lp_, status_, infeasible_decrease_, kMaxMultiplier / 2, duals_);
  for (lp::RowIndex row(0); row < lp_.row_count(); ++row) {
    if (duals_[row] > 0) safe_bound_.add(pool_.inequality_in_row(row), duals_[row]);
  }
  const Work work = safe_bound_.finish(node.contraction());
  node.prove(safe_bound_.bound(), safe_bound_.proof());
  if (may_fix && !node.closed()) {
    const std::vector<Decision> fixed = safe_bound_.fixings(node.cutoff(), node.contraction());
    if (!fixed.empty()) node.fix(FixingReason::kReducedCost, fixed, safe_bound_.proof());
  }
  meter.charge(work);
  return safe_bound_.value();
}

}  // namespace mcsolve::cycle
