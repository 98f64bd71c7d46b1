#pragma once

#include "search/run/run.hpp"

namespace mcsolve {

// Times the parts of one thread's work, which may nest. It stands still unless an observer follows
// the nodes, as a node may take less time than reading the clock.
class Stopwatch {
 public:
  explicit Stopwatch(Run& run) : run_(run), is_on_(run.events().interests().nodes) {}

  // Runs the part, and returns its seconds without those of the parts that were timed inside it.
  template <typename Part>
  double time(const Part& part) {
    if (!is_on_) {
      part();
      return 0;
    }
    const double start = untimed_seconds();
    part();
    const double own = untimed_seconds() - start;
    timed_seconds_ += own;
    return own;
  }

 private:
  double untimed_seconds() const { return run_.seconds() - timed_seconds_; }

  const Run& run_;
  const bool is_on_;
  double timed_seconds_ = 0;
};

}  // namespace mcsolve
