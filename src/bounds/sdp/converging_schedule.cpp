#include <algorithm>

#include "bounds/sdp/schedule.hpp"

namespace mcsolve {
namespace {

// Without inequalities, convergence is tested after every round.
constexpr int kRoundsPerConvergenceTest = 5;
// Of L-BFGS.
constexpr int kStepsPerRound = 20;
// The first and the last barrier gap. The last adds less than a millionth to the bound.
constexpr double kFirstGapPermille = 0.5;
constexpr double kFinalGapPermille = 0.0005;
// A decrease of the estimate under this, between two tests, counts as convergence at any gap.
constexpr double kNegligibleDecreasePermille = 0.02;
constexpr int kMaxConvergingRounds = 1000;
constexpr int kPolishingRounds = 10;

}  // namespace

ConvergingSchedule::ConvergingSchedule(const NodeProfile& profile)
    : profile_(profile),
      plan_{profile.with_inequalities, kStepsPerRound, kFirstGapPermille * profile.field_permille,
            1} {}

// Path following: the gap is quartered whenever the estimate has fallen by less than a quarter of
// it since the last test.
bool ConvergingSchedule::advance(double estimate, double /*cutoff*/, bool /*affords_bound*/) {
  plan_.proves_bound = false;
  if (plan_.barrier_gap <= kFinalGapPermille * profile_.field_permille ||
      ++round_ > kMaxConvergingRounds) {
    plan_.separate = false;
    plan_.rho_scale /= 2;
    return ++polishing_rounds_ <= kPolishingRounds;
  }
  if (!profile_.with_inequalities || round_ % kRoundsPerConvergenceTest == 0) {
    const double tolerance =
        std::max(plan_.barrier_gap / 4, kNegligibleDecreasePermille * profile_.field_permille);
    if (estimate_at_last_test_ - estimate < tolerance) {
      plan_.barrier_gap /= 4;
      plan_.proves_bound = true;
    }
    estimate_at_last_test_ = estimate;
  }
  return true;
}

}  // namespace mcsolve
