#include "bounds/t/cutting_plane_loop.hpp"

#include <utility>

#include "lp/pool/tailing_off.hpp"

namespace mcsolve {
namespace {

// In units of weight. The relaxation's optimum is a multiple of ½, so an upper bound this close to
// the value of a half-integral point proves it optimal.
constexpr double kConvergenceGap = 0.25;
// About two milliseconds between two checks of the limits.
constexpr Work kWorkBetweenLimitChecks = 2'000'000;
// The work that the root may spend on improving its bound, if it is known that it must branch.
constexpr Work kRootWorkBudget = 20'000'000;

// Each pair is a number of rounds, and the fraction of the gap that they must close. The gap
// shrinks like 1 / rounds, so below the root it pays to stop early: on the graphs of the t paper
// and on sparse QUBOs, that halves the time against the root's setting.
lp::TailingOff tailing_off_for(StoppingRule rule) {
  return rule == StoppingRule::kPruning ? lp::TailingOff(3, 0.5) : lp::TailingOff(30, 0.05);
}

class CuttingPlaneLoop {
 public:
  CuttingPlaneLoop(Linearisation& linearisation, const Subproblem& subproblem,
                   const HalfIntegralPoint& best, StoppingRule rule, NodeContext& node)
      : linearisation_(linearisation),
        subproblem_(subproblem),
        best_(best),
        rule_(rule),
        node_(node),
        tailing_off_(tailing_off_for(rule)),
        first_work_(linearisation.work()),
        reported_work_(first_work_) {}

  bool run();

 private:
  lp::Status solve();
  bool should_stop();

  // The LP's value less `weight`. The constant is subtracted first, in integers, since it may be
  // far larger than the free weights.
  double excess_over(Weight weight) const {
    return linearisation_.program().objective() * subproblem_.unit -
           static_cast<double>(weight - subproblem_.constant);
  }

  Linearisation& linearisation_;
  const Subproblem& subproblem_;
  const HalfIntegralPoint& best_;
  StoppingRule rule_;
  NodeContext& node_;
  lp::TailingOff tailing_off_;
  Work first_work_;
  Work reported_work_;
  bool stopped_ = false;
};

bool CuttingPlaneLoop::run() {
  const lp::DualSimplex& program = linearisation_.program();
  Round round;
  do {
    const std::int64_t pivots_before = program.pivots();
    const lp::Status status = solve();
    // Rows that are violated by less than the simplex's tolerance cause no pivot. They could be
    // added and removed for ever, so the loop ends.
    const bool no_progress = round.cuts_added > 0 && program.pivots() == pivots_before;
    round = {.value = excess_over(0),
             .rows = program.row_count(),
             .columns = program.column_count(),
             .iterations = program.pivots() - pivots_before};
    if (status == lp::Status::kOptimal) {
      linearisation_.separate();
      if (node_.wants_oracle_steps()) round.oracle = linearisation_.describe_separation();
      if (!no_progress && !should_stop()) round.cuts_added = linearisation_.add_rows();
    }
    node_.report(round);
  } while (round.cuts_added > 0);
  return !stopped_;
}

lp::Status CuttingPlaneLoop::solve() {
  lp::Limits limits{.work = kWorkBetweenLimitChecks};
  lp::Status status{};
  do {
    if (rule_ == StoppingRule::kPruning) {
      const auto goal = static_cast<double>(node_.target() - subproblem_.constant);
      limits.cutoff = (goal - kConvergenceGap) / subproblem_.unit;
    }
    status = linearisation_.program().solve(limits);
    const Work earlier = std::exchange(reported_work_, linearisation_.work());
    stopped_ = !node_.spend(reported_work_ - earlier);
  } while (status == lp::Status::kLimit && !stopped_);
  return status;
}

bool CuttingPlaneLoop::should_stop() {
  const Weight rounded_down = best_.twice_value / 2;
  const double gap = excess_over(rounded_down) - 0.5 * static_cast<double>(best_.twice_value % 2);
  if (stopped_ || gap < kConvergenceGap) return true;
  if (rule_ == StoppingRule::kOptimum) return false;

  const bool cannot_prune = rounded_down >= node_.target();
  const Work budget = rule_ == StoppingRule::kRootBound ? kRootWorkBudget : 0;
  if (cannot_prune && reported_work_ - first_work_ >= budget) return true;
  tailing_off_.record(rule_ == StoppingRule::kRootBound ? gap : excess_over(node_.target()));
  return tailing_off_.stalled(0);
}

}  // namespace

bool run_cutting_plane_loop(Linearisation& linearisation, const Subproblem& subproblem,
                            const HalfIntegralPoint& best, StoppingRule rule, NodeContext& node) {
  return CuttingPlaneLoop(linearisation, subproblem, best, rule, node).run();
}

}  // namespace mcsolve
