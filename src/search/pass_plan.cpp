#include "search/pass_plan.hpp"

#include <algorithm>

namespace mcsolve {
namespace {

// Finished passes on one grid that may each end in a truly better solution.
constexpr int kMaxRepeats = 2;

// Once the gap is within the tolerance, a further pass gets this multiple of the last one's work,
// plus a constant. Where the weights are near ties of small integers, the last one was unusually
// easy and the ties are often countless, so little is spent on them.
constexpr double kWorkFactor = 4;
constexpr double kWorkFactorForTies = 1.5;
constexpr Work kExtraWork = 2'000'000;
// Up to this size, exact leaves are likely to finish.
constexpr Vertex kMaxSmallVertices = 25;

Work limited_work(Work last_work, double factor) {
  return kExtraWork + static_cast<Work>(std::min<double>(factor * last_work, kUnlimitedWork / 2.0));
}

}  // namespace

std::shared_ptr<const Encoding> encoding_for(const Problem& problem, const PassPlan& plan) {
  auto encoding = std::make_shared<const Encoding>(problem, plan.rounding);
  if (!plan.has_exact_leaves || !encoding->is_rounded() || encoding->keeps_order()) return encoding;
  return std::make_shared<const Encoding>(problem, Rounding{Grid::kFine});
}

// Only a pass that runs to its end leaves a small gap, so one on the fine grid always does.
bool may_restart(const PassPlan& plan, const Encoding& encoding) {
  return encoding.is_rounded() && !encoding.keeps_order() && !plan.has_exact_leaves &&
         plan.rounding.grid != Grid::kFine;
}

std::optional<PassPlan> next_plan(const PassPlan& plan, const Encoding& encoding,
                                  const PassOutcome& outcome, const Solution& best,
                                  Work exact_leaf_work) {
  using enum PassOutcome::End;
  const bool is_small = encoding.graph().vertex_count() <= kMaxSmallVertices;
  if (plan.has_exact_leaves || (outcome.end == kOutOfWork && !is_small)) return std::nullopt;

  const Grid grid = plan.rounding.grid;
  const bool has_ties = grid == Grid::kRough && encoding.keeps_order();
  const Work work = limited_work(outcome.work, has_ties ? kWorkFactorForTies : kWorkFactor);
  const bool is_generous = is_small || !outcome.is_within_tolerance;
  const PassPlan exact_leaves{{}, true, 0, is_generous ? std::max(work, exact_leaf_work) : work};
  if (has_ties || outcome.end == kOutOfWork) return exact_leaves;

  PassPlan next{{grid, best}, false, plan.repeats, plan.work_limit};
  if (outcome.end == kFinished) {
    ++next.repeats;
    if (outcome.is_within_tolerance) next.work_limit = work;
  }
  const bool has_improved = best != plan.rounding.against;
  if (grid != Grid::kRough && has_improved && next.repeats <= kMaxRepeats) return next;
  if (grid == Grid::kFine) return exact_leaves;
  next.rounding.grid = grid == Grid::kRough ? Grid::kCoarse : Grid::kFine;
  next.repeats = 0;
  return next;
}

}  // namespace mcsolve
