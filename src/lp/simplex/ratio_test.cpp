#include "lp/simplex/ratio_test.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcsolve::lp {
namespace {

// A pivot under this fraction of the largest one passed is refused in favour of a shorter step.
constexpr double kMinRelativePivot = 0.01;
// A group is found by a scan of all the breakpoints that are left, until there have been this many.
// A long row may flip nearly all its columns, which that way would take quadratic time.
constexpr std::size_t kGroupsBeforeSorting = 16;

}  // namespace

Entry<ConstraintIndex> DualRatioTest::choose(const Iterate& iterate,
                                             SparseView<ConstraintIndex> tableau_row, double sign,
                                             double slope, double dual_tolerance) {
  flips_.clear();
  collect(iterate, tableau_row, sign, slope, dual_tolerance);
  if (!pass_groups(slope)) return {kNoConstraint, 0.0};
  const Group group = last_stable_group();
  for (int i = 0; i < group.begin; ++i) flips_.push_back(breakpoints_[i].entry.index);
  return breakpoints_[group.best].entry;
}

// Skips the breakpoints beyond one that alone would bring the slope to 0.
void DualRatioTest::collect(const Iterate& iterate, SparseView<ConstraintIndex> tableau_row,
                            double sign, double slope, double dual_tolerance) {
  breakpoints_.clear();
  double step_limit = kInfinity;
  for (const Entry<ConstraintIndex>& entry : tableau_row) {
    const ConstraintState& state = iterate[entry.index];
    const double magnitude = sign * state.sign() * entry.value;
    if (magnitude < kPivotTolerance || state.fixed()) continue;
    const double slack = state.dual_slack();
    if (slack > step_limit * magnitude) continue;
    const double step = std::max(slack, 0.0) / magnitude;
    const double max_step = std::max(slack + dual_tolerance, 0.0) / magnitude;
    const double slope_loss = magnitude * state.range();
    if (slope_loss >= slope) step_limit = std::min(step_limit, max_step);
    breakpoints_.push_back({entry, magnitude, step, max_step, slope_loss});
  }
  std::erase_if(breakpoints_, [&](const Breakpoint& point) { return point.step > step_limit; });
}

// False if the slope is still positive after the last breakpoint.
bool DualRatioTest::pass_groups(double slope) {
  groups_.clear();
  const int count = static_cast<int>(breakpoints_.size());
  for (int end = 0; end < count;) {
    if (groups_.size() == kGroupsBeforeSorting) {
      std::ranges::stable_sort(std::span(breakpoints_).subspan(end), {}, &Breakpoint::step);
    }
    const bool is_sorted = groups_.size() >= kGroupsBeforeSorting;
    double harris_step = kInfinity;
    int last = end;
    for (; last < count && !(is_sorted && breakpoints_[last].step > harris_step); ++last) {
      harris_step = std::min(harris_step, breakpoints_[last].max_step);
    }
    Group group{end, end};
    for (int i = end; i < last; ++i) {
      if (breakpoints_[i].step > harris_step) continue;
      std::swap(breakpoints_[i], breakpoints_[end]);
      slope -= breakpoints_[end].slope_loss;
      if (breakpoints_[end].magnitude > breakpoints_[group.best].magnitude) group.best = end;
      ++end;
    }
    if (end == group.begin) return false;  // Only NaN gets here.
    groups_.push_back(group);
    if (slope <= kPrimalTolerance) return true;
  }
  return false;
}

DualRatioTest::Group DualRatioTest::last_stable_group() const {
  double largest = 0;
  for (const Group& group : groups_)
    largest = std::max(largest, breakpoints_[group.best].magnitude);
  const auto stable = [&](const Group& group) {
    return breakpoints_[group.best].magnitude >= kMinRelativePivot * largest;
  };
  return *std::find_if(groups_.rbegin(), groups_.rend(), stable);
}

Entry<ConstraintIndex> primal_ratio_test(const Iterate& iterate,
                                         SparseView<ConstraintIndex> tableau_column, double sign,
                                         double max_step) {
  const auto blocks = [&](const Entry<ConstraintIndex>& change) {
    return !iterate[change.index].active() && std::abs(change.value) >= kPivotTolerance;
  };
  const auto distance_to_bound = [&](const Entry<ConstraintIndex>& change) {
    const ConstraintState& state = iterate[change.index];
    return sign * change.value > 0 ? state.upper - state.value : state.value - state.lower;
  };
  double harris_step = kInfinity;
  for (const Entry<ConstraintIndex>& change : tableau_column) {
    if (!blocks(change)) continue;
    harris_step = std::min(
        harris_step, (distance_to_bound(change) + kPrimalTolerance / 2) / std::abs(change.value));
  }
  Entry<ConstraintIndex> best{kNoConstraint, 0.0};
  if (max_step <= harris_step) return best;
  for (const Entry<ConstraintIndex>& change : tableau_column) {
    const double magnitude = std::abs(change.value);
    if (blocks(change) && distance_to_bound(change) / magnitude <= harris_step &&
        magnitude > std::abs(best.value)) {
      best = change;
    }
  }
  return best;
}

}  // namespace mcsolve::lp
