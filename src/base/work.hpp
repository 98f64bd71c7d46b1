#pragma once

#include <cstdint>
#include <functional>
#include <utility>

namespace mcsolve {

// Effort is counted, never timed, so that runs repeat. Each part weighs its own operations so
// that one unit takes about a nanosecond, which makes shares of work comparable between parts.
using Work = std::int64_t;

// Decades, and yet safe to add to.
inline constexpr Work kUnlimitedWork = Work{1} << 60;

// The one way in which a task accounts for its work, and learns that it must stop. Inner loops may
// charge it freely, as it reports to its owner only in batches.
class WorkMeter {
 public:
  // Takes the work since its last call, and returns false to stop the task.
  using Owner = std::function<bool(Work)>;

  // About a millisecond.
  static constexpr Work kBatch = 1'000'000;

  // Without an owner it only counts.
  explicit WorkMeter(Owner owner = {}) : owner_(std::move(owner)) {}

  // Both return false once the owner has asked to stop.
  bool charge(Work work) {
    total_ += work;
    return total_ - reported_ >= kBatch ? flush() : !stopped_;
  }
  bool flush() {
    const Work work = total_ - std::exchange(reported_, total_);
    if (owner_ && !owner_(work)) stopped_ = true;
    return !stopped_;
  }

  bool stopped() const { return stopped_; }
  Work total() const { return total_; }

 private:
  Owner owner_;
  Work total_ = 0;
  Work reported_ = 0;
  bool stopped_ = false;
};

}  // namespace mcsolve
