#include "search/tree/tree_estimator.hpp"

#include <algorithm>

namespace mcsolve {
namespace {

// Dives take at most a quarter of the work, since they do little for the global bound.
constexpr Work kOtherWorkPerDiveWork = 3;
// More dives would hardly sharpen the mean.
constexpr Work kMaxDivesPerDoubling = 2000;
constexpr int kMinDives = 4;
// The mean forgets a dive after about this share of the tree's work, as later dives are shorter and
// vary less.
constexpr double kMemoryShare = 0.3;

}  // namespace

bool TreeEstimator::claim_dive(Work work) {
  if (work < due_at_) return false;
  due_at_ = work + work / kMaxDivesPerDoubling;
  return true;
}

void TreeEstimator::add(const Dive& dive, Work work) {
  if (remaining_) due_at_ = std::max(due_at_, work + kOtherWorkPerDiveWork * dive.work);
  const auto elapsed = static_cast<double>(std::max<Work>(work - last_work_, 0));
  last_work_ = std::max(last_work_, work);
  work_left_ -= elapsed;

  const double memory = std::min(kMemoryShare * static_cast<double>(work), mean_.work);
  const double rate = std::max(1.0 / ++dives_, std::min(elapsed / (memory + 1), 1.0 / kMinDives));
  mean_.nodes += rate * (dive.sum.nodes - mean_.nodes);
  mean_.work += rate * (dive.sum.work - mean_.work);
  work_left_ += rate * (dive.sum.work - work_left_);
  if (dives_ < kMinDives) return;
  // Near the end, the noise of earlier dives may exceed all that is left.
  const double share_left = std::max(work_left_ / mean_.work, 0.5);
  remaining_ = {share_left * mean_.nodes, share_left * mean_.work};
}

}  // namespace mcsolve
