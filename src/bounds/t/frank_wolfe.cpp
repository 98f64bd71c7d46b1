#include "bounds/t/frank_wolfe.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "bounds/t/mccormick.hpp"
#include "lp/pool/tailing_off.hpp"

namespace mcsolve {
namespace {

// A step, with its share of summing the multipliers; and more for each row in the hull.
constexpr Work kStepWorkPerVariable = 50;
constexpr Work kStepWorkPerEdge = 3;
// More rows save many steps where variables are persistent. They take 16 bytes an entry.
constexpr int kMaxHullEntries = 1 << 23;
constexpr int kMinHullRows = 8;

// A root that has not settled by then is one on which it crawls.
constexpr int kMaxFrankWolfeSteps = 100;

// Each pair is a number of steps, and the fraction of the gap that they must close. It pays to be
// patient, since the simplex needs far longer for what is left.
lp::TailingOff patience_for(StoppingRule rule) {
  return {rule == StoppingRule::kPruning ? 6 : 30, 0.1};
}

}  // namespace

FrankWolfe::Outcome FrankWolfe::improve(const Subproblem& subproblem,
                                        std::vector<double>& multipliers, HalfIntegralPoint& best,
                                        StoppingRule rule, Weight cutoff, WorkMeter& meter) {
  subproblem_ = &subproblem;
  multipliers_ = multipliers;
  find_slopes(subproblem, multipliers_, slopes_);
  const auto over_centre = [&](Weight twice_weight) {
    return static_cast<double>(twice_weight - subproblem.twice_centre) / 2;
  };
  const bool prunes = rule == StoppingRule::kPruning;
  const double goal = prunes ? over_centre(2 * cutoff) : 0;
  const double first_bound = excess_over_centre();
  const int n = subproblem.size();
  const int max_rows = std::clamp(kMaxHullEntries / n, kMinHullRows, MinimumNormPoint::kCapacity);
  lp::TailingOff tailing_off = patience_for(rule);
  scales_.resize(n);
  for (Variable i = 0; i < n; ++i) {
    scales_[i] = 1 / std::sqrt(static_cast<double>(subproblem.free_weights[i] + 1));
  }
  restart();

  Outcome outcome;
  double bound = first_bound;
  for (double least = bound;; least = std::min(least, bound)) {
    const double best_value = over_centre(best.twice_value);
    // With a margin, so that the LP of this one row ends the cutting-plane loop.
    outcome.is_settled = bound < best_value + kConvergenceGap - kCutoffMargin ||
                         (prunes && (bound < goal - kCutoffMargin || best_value >= goal));
    if (outcome.is_settled || outcome.steps == kMaxFrankWolfeSteps) break;
    tailing_off.record(least);
    const Work work =
        (kStepWorkPerVariable + hull_.size()) * n + kStepWorkPerEdge * std::ssize(subproblem.edges);
    if (tailing_off.stalled(std::max(best_value, goal)) || !meter.charge(work)) break;

    if (hull_.size() == max_rows) {
      merge_corral();
      restart();
    }
    ++outcome.steps;
    if (!step(best)) break;
    bound = excess_over_centre();
  }
  if (bound < first_bound) {
    merge_corral();
    multipliers.swap(multipliers_);
  }
  return outcome;
}

void FrankWolfe::restart() {
  point_.resize(slopes_.size());
  std::ranges::transform(slopes_, scales_, point_.begin(), std::multiplies());
  hull_.start_at(point_);
  rankings_[0].clear();
}

// False if the oracle's row adds nothing.
bool FrankWolfe::step(HalfIntegralPoint& best) {
  const Subproblem& subproblem = *subproblem_;
  const int n = subproblem.size();
  double largest = 0;
  for (Variable i = 0; i < n; ++i) {
    point_[i] = hull_.shortest()[i] * scales_[i];
    largest = std::max(largest, std::abs(point_[i]));
  }
  for (double& x : point_) x = 0.5 + x * (0.5 / largest);
  const TRow& row = oracle_.separate(subproblem.edges, point_);
  best.move_to_best_prefix(subproblem, oracle_);

  for (Variable i = 0; i < n; ++i) {
    point_[i] = static_cast<double>(subproblem.linear[i] + row.coefficients[i]) * scales_[i];
  }
  const int slot = hull_.add(point_);
  if (slot < 0) return false;
  rankings_[slot].assign(oracle_.ranking().begin(), oracle_.ranking().end());
  for (Variable i = 0; i < n; ++i) slopes_[i] = hull_.shortest()[i] / scales_[i];
  return true;
}

// Makes `multipliers_` those of the shortest vector.
void FrankWolfe::merge_corral() {
  double own_weight = 0;
  for (const auto [slot, weight] : hull_.corral()) own_weight += rankings_[slot].empty() * weight;
  for (double& multiplier : multipliers_) multiplier *= own_weight;
  for (const auto [slot, weight] : hull_.corral()) {
    if (!rankings_[slot].empty())
      add_multipliers(subproblem_->edges, rankings_[slot], weight, multipliers_);
  }
}

double FrankWolfe::excess_over_centre() const {
  double sum = 0;
  for (const double slope : slopes_) sum += std::abs(slope);
  return sum / 2;
}

}  // namespace mcsolve
