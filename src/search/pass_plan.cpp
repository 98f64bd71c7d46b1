#include "search/pass_plan.hpp"

#include <algorithm>
#include <utility>

#include "model/ordered_weights.hpp"

namespace mcsolve {
namespace {

// Finished passes on one grid that may each end in a truly better solution.
constexpr int kMaxRepeats = 2;
// A pass that is only to settle near ties gets at least this multiple of the last one's work.
constexpr double kWorkFactor = 8;

}  // namespace

std::shared_ptr<const Encoding> encoding_for(
    const Problem& problem, const PassPlan& plan,
    const std::shared_ptr<const Reformulation>& reformulation) {
  auto encoding = std::make_shared<const Encoding>(problem, plan.rounding, reformulation);
  if (!plan.has_exact_leaves || !encoding->is_rounded() || encoding->keeps_order()) return encoding;
  return std::make_shared<const Encoding>(problem, Rounding{Grid::kFine}, reformulation);
}

// Only a pass that runs to its end leaves a small gap, so one on the fine grid always does.
bool may_restart(const PassPlan& plan, const Encoding& encoding) {
  return encoding.is_rounded() && !encoding.keeps_order() && !plan.has_exact_leaves &&
         (plan.rounding.grid == Grid::kRough || plan.rounding.grid == Grid::kCoarse);
}

std::optional<PassPlan> next_plan(const PassPlan& plan, const Encoding& encoding,
                                  const PassOutcome& outcome, const std::optional<Solution>& best,
                                  Work near_tie_work) {
  using enum PassOutcome::End;
  const Grid grid = plan.rounding.grid;
  // A checkpoint may come from a pass that was given less work, and no blocks.
  if (plan.has_exact_leaves && plan.work_limit < near_tie_work)
    return PassPlan{.formulation = plan.formulation};
  if (plan.has_exact_leaves || grid == Grid::kOrdered) return std::nullopt;
  if (grid == Grid::kRough && outcome.end == kOutOfWork) {
    return PassPlan{.formulation = {View::kPolynomial, plan.formulation.keeps}};
  }
  if (!best) return std::nullopt;
  if (grid == Grid::kRough && ordered_weights(encoding.exact_edges())) {
    return PassPlan{.rounding = {Grid::kOrdered}, .formulation = plan.formulation};
  }

  const auto multiple =
      static_cast<Work>(std::min<double>(kWorkFactor * outcome.work, kUnlimitedWork / 2.0));
  const Work work = std::max(near_tie_work, multiple);
  const PassPlan exact_leaves{{}, true, 0, work, plan.formulation};
  if ((grid == Grid::kRough && encoding.keeps_order()) || outcome.end == kOutOfWork)
    return exact_leaves;

  PassPlan next{{grid, *best},
                false,
                plan.repeats,
                grid == Grid::kRough ? kUnlimitedWork : plan.work_limit,
                plan.formulation};
  if (outcome.end == kFinished) {
    ++next.repeats;
    if (outcome.has_only_near_ties) next.work_limit = work;
  }
  const bool has_improved = *best != plan.rounding.against;
  if (grid != Grid::kRough && has_improved && next.repeats <= kMaxRepeats) return next;
  if (grid == Grid::kFine) return exact_leaves;
  next.rounding.grid = grid == Grid::kRough ? Grid::kCoarse : Grid::kFine;
  next.repeats = 0;
  return next;
}

}  // namespace mcsolve
