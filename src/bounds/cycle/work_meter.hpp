// Reports work to the tree in batches, so that inner loops can check the limits cheaply.
#pragma once

#include <utility>

#include "base/work.hpp"
#include "bounds/relaxation.hpp"

namespace mcsolve::cycle {

class WorkMeter {
 public:
  // About a millisecond.
  static constexpr Work kBatchWork = 1'000'000;

  // Without a node it only counts.
  explicit WorkMeter(NodeContext* node = nullptr) : node_(node) {}

  // False once the tree has asked to stop.
  bool charge(Work work) {
    total_ += work;
    if (total_ - reported_ >= kBatchWork) flush();
    return !stopped_;
  }

  void flush() {
    const Work work = total_ - std::exchange(reported_, total_);
    if (node_ != nullptr && !node_->spend(work)) stopped_ = true;
  }

  bool stopped() const { return stopped_; }
  Work total() const { return total_; }

 private:
  NodeContext* node_;
  Work total_ = 0;
  Work reported_ = 0;
  bool stopped_ = false;
};

}  // namespace mcsolve::cycle
