#include "bounds/t/cutting_plane_loop.hpp"

#include <algorithm>
#include <utility>

#include "lp/pool/tailing_off.hpp"

namespace mcsolve {
namespace {

// In the LP's unit: under constraints the loop has converged when the two values are this close.
constexpr double kRelativeConvergenceGap = 1e-9;
constexpr double kIntegralityTolerance = 1e-7;
// The work that the root may spend on improving a bound that will not change what it does.
constexpr Work kRootWorkBudget = 20'000'000;

// Each pair is a number of rounds, and the fraction of the gap that they must close. The gap
// shrinks like 1 / rounds, so below the root it pays to stop early: on the graphs of the t paper
// and on sparse QUBOs, that halves the time against the root's setting.
lp::TailingOff tailing_off_for(StoppingRule rule, bool is_constrained) {
  if (rule != StoppingRule::kPruning) return {30, 0.05};
  return is_constrained ? lp::TailingOff(5, 0.2) : lp::TailingOff(3, 0.5);
}

class CuttingPlaneLoop {
 public:
  CuttingPlaneLoop(Linearisation& linearisation, const Subproblem& subproblem, NodeRows* rows,
                   StoppingRule rule, NodeContext& node)
      : linearisation_(linearisation),
        program_(linearisation.program()),
        subproblem_(subproblem),
        rows_(rows),
        rule_(rule),
        node_(node),
        meter_(node.meter()),
        tailing_off_(tailing_off_for(rule, rows != nullptr)),
        first_work_(meter_.total()) {}

  lp::Status run();

 private:
  lp::Status solve();
  int add_violated_constraints();
  void offer_integral_point() const;
  bool should_stop();

  // Both are weights less the subproblem's constant, which may be far larger than the free weights.
  double lp_value() const { return program_.objective() * subproblem_.unit; }
  double cutoff() const { return static_cast<double>(node_.cutoff() - subproblem_.constant); }
  std::span<const double> lp_point() const { return program_.values().first(subproblem_.size()); }

  Linearisation& linearisation_;
  lp::DualSimplex& program_;
  const Subproblem& subproblem_;
  NodeRows* rows_;
  StoppingRule rule_;
  NodeContext& node_;
  WorkMeter& meter_;
  lp::TailingOff tailing_off_;
  Work first_work_;
};

lp::Status CuttingPlaneLoop::run() {
  int steps = linearisation_.write_first_row(rule_, node_.cutoff(), meter_);
  for (Round round;;) {
    const std::int64_t pivots_before = program_.pivots();
    const lp::Status status = solve();
    // Rows that are violated by less than the simplex's tolerance cause no pivot. They could be
    // added and removed for ever, so the loop ends.
    const bool no_progress = round.cuts_added > 0 && program_.pivots() == pivots_before;
    round = {.value = lp_value() + static_cast<double>(subproblem_.constant),
             .rows = program_.row_count(),
             .columns = program_.column_count(),
             .iterations = program_.pivots() - pivots_before,
             .frank_wolfe_steps = std::exchange(steps, 0)};
    if (status == lp::Status::kOptimal && !meter_.stopped()) {
      // The constraints come first, so that the linearisation separates only feasible points.
      if (rows_ != nullptr && !no_progress) round.cuts_added = add_violated_constraints();
      if (round.cuts_added == 0) {
        if (rows_ != nullptr) offer_integral_point();
        linearisation_.separate();
        if (node_.wants_oracle_steps()) round.oracle = linearisation_.describe_separation();
        if (!no_progress && !should_stop()) round.cuts_added = linearisation_.add_rows();
      }
    }
    node_.report(round);
    if (round.cuts_added == 0) return status;
  }
}

lp::Status CuttingPlaneLoop::solve() {
  lp::Limits limits;
  if (rule_ == StoppingRule::kPruning)
    limits.cutoff = (cutoff() - kCutoffMargin) / subproblem_.unit;
  const lp::Status status = program_.solve(limits, meter_);
  meter_.flush();
  return status;
}

int CuttingPlaneLoop::add_violated_constraints() {
  int added = 0;
  for (const SlackIndex slack : rows_->find_violated(lp_point(), meter_)) {
    if (linearisation_.add_constraint(rows_->inequality(slack))) ++added;
  }
  return added;
}

void CuttingPlaneLoop::offer_integral_point() const {
  const auto is_integral = [](double x) { return std::min(x, 1 - x) < kIntegralityTolerance; };
  if (std::ranges::all_of(lp_point(), is_integral)) node_.found(subproblem_.rounded(lp_point()));
}

// The relaxation's optimum lies between the value of the best point and that of the LP.
bool CuttingPlaneLoop::should_stop() {
  const double best_value = linearisation_.best_value();
  const double gap = lp_value() - best_value;
  if (gap < (rows_ != nullptr ? kRelativeConvergenceGap * subproblem_.unit : kConvergenceGap))
    return true;
  if (rule_ == StoppingRule::kOptimum) return false;

  const bool is_decided = best_value >= cutoff() || lp_value() < cutoff() - kCutoffMargin;
  const Work budget = rule_ == StoppingRule::kRootBound ? kRootWorkBudget : 0;
  if (is_decided && meter_.total() - first_work_ >= budget) return true;
  tailing_off_.record(rule_ == StoppingRule::kRootBound ? gap : lp_value() - cutoff());
  return tailing_off_.stalled(0);
}

}  // namespace

lp::Status run_cutting_plane_loop(Linearisation& linearisation, const Subproblem& subproblem,
                                  NodeRows* rows, StoppingRule rule, NodeContext& node) {
  return CuttingPlaneLoop(linearisation, subproblem, rows, rule, node).run();
}

}  // namespace mcsolve
