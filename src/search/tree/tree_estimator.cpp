#include "search/tree/tree_estimator.hpp"

#include <algorithm>

namespace mcsolve {
namespace {

// Dives do little for the global bound, so each is followed by this multiple of its work. If the
// end is far off, the bound is what the user will get, and a rough estimate is enough.
constexpr Work kPause = 3;
constexpr Work kPauseIfFarOff = 12;
constexpr double kFarOffWorkFactor = 50;
// The race wants a first estimate early, so until then a young tree dives without a pause.
constexpr Work kMaxHurriedWork = 1'000'000'000;
// More dives would hardly sharpen the mean.
constexpr Work kMaxDivesPerDoubling = 2000;
constexpr int kMinDives = 4;
// The mean forgets a dive after about as much work as has been done, or after this share of that
// left. Later dives are shorter, and vary less.
constexpr double kMemoryShareOfWorkLeft = 0.3;

}  // namespace

bool TreeEstimator::claim_dive(Work work) {
  if (work < due_at_) return false;
  due_at_ = work + work / kMaxDivesPerDoubling;
  return true;
}

void TreeEstimator::add(const Dive& dive, Work work) {
  const auto elapsed = static_cast<double>(std::max<Work>(work - last_work_, 0));
  last_work_ = std::max(last_work_, work);
  work_left_ -= elapsed;

  const double memory = std::min(static_cast<double>(work), kMemoryShareOfWorkLeft * mean_.work);
  const double rate = std::max(1.0 / ++dives_, std::min(elapsed / (memory + 1), 1.0 / kMinDives));
  mean_.nodes += rate * (dive.sum.nodes - mean_.nodes);
  mean_.work += rate * (dive.sum.work - mean_.work);
  work_left_ += rate * (dive.sum.work - work_left_);
  const bool is_far_off = mean_.work > kFarOffWorkFactor * static_cast<double>(work);
  const bool is_young = work <= kMaxHurriedWork;
  if (is_settled_ || !is_young)
    due_at_ = std::max(due_at_, work + (is_far_off ? kPauseIfFarOff : kPause) * dive.work);
  is_settled_ = is_settled_ || dives_ >= kMinDives;
  // Where nodes are slow, a rough estimate serves a waiting user better than none.
  if (dives_ < kMinDives && (is_settled_ || is_young)) return;
  // Near the end, the noise of earlier dives may exceed all that is left.
  const double share_left = std::max(work_left_ / mean_.work, 0.5);
  remaining_ = {share_left * mean_.nodes, share_left * mean_.work};
}

}  // namespace mcsolve
