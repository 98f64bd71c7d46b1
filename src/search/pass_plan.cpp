#include "search/pass_plan.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>
#include <vector>

#include "model/ordered_weights.hpp"

namespace mcsolve {
namespace {

// Finished passes on one grid that may each end in a truly better solution.
constexpr int kMaxRepeats = 2;
// A pass that is only to settle near ties gets at least this multiple of the last one's work.
constexpr double kWorkFactor = 8;
// Of Σ|w|.
constexpr Weight kMinLongWeight = 1'000'000'000;
constexpr Weight kMinShortening = 10'000;
// Of |value|.
constexpr double kMaxOrderStepShare = 0.05;

bool has_step_within(const OrderedWeights& ordered, const Decimal& allowed) {
  return ordered.levels.front().largest <= allowed * ordered.levels.front().multiplier;
}

bool goes_on_in_order(const Encoding& encoding, const PassOutcome& outcome) {
  const bool was_abandoned = outcome.end == PassOutcome::End::kRestarted;
  // Only has_shorter_order() ends a pass on exact weights.
  if (!encoding.is_rounded()) return was_abandoned;
  const std::optional<OrderedWeights> ordered = ordered_weights(encoding.exact_edges());
  return ordered && (!was_abandoned || has_step_within(*ordered, outcome.allowed_order_step));
}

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

Decimal allowed_order_step(const std::optional<Decimal>& value, double gap_limit) {
  const double share =
      gap_limit > 0 ? std::min(gap_limit / 2, kMaxOrderStepShare) : kMaxOrderStepShare;
  return abs(value.value_or(0)) * share;
}

bool has_shorter_order(const PassPlan& plan, const Encoding& encoding,
                       const Decimal& allowed_step) {
  const Weight total = encoding.graph().absolute_weight();
  if (plan.has_exact_leaves || encoding.is_rounded() || total < kMinLongWeight) return false;
  std::vector<Term> edges;
  for (const auto& [u, v, weight] : encoding.graph().edges())
    edges.push_back({u, v, abs(encoding.unit()) * weight});
  const std::optional<OrderedWeights> ordered = ordered_weights(edges);
  if (!ordered || !has_step_within(*ordered, allowed_step)) return false;
  Weight shorter = 0;
  for (const Weight weight : ordered->weights) shorter += std::abs(weight);
  return shorter < total / kMinShortening;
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
  if (goes_on_in_order(encoding, outcome))
    return PassPlan{.rounding = {Grid::kOrdered}, .formulation = plan.formulation};
  if (!best) return std::nullopt;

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
