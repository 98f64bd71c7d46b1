#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include "cli/interrupt.hpp"
#include "observe/stopwatch.hpp"

namespace mcsolve::cli {

// Holds reading and printing to the time limit and to Ctrl-C, as the solver holds its search. Both
// get a moment of grace, in which all but huge files and lists are done whole.
class Deadline {
 public:
  // Counts from now.
  explicit Deadline(std::optional<double> time_limit = {}, double grace_seconds = 0.4)
      : time_limit_(time_limit.value_or(kNever)), grace_seconds_(grace_seconds) {}

  double seconds() const { return stopwatch_.seconds(); }
  bool has_passed() const { return interrupted() || seconds() >= time_limit_; }

  // The grace begins at the first call after the limit or the signal.
  bool allows_more() {
    const double now = seconds();
    if (has_passed()) end_ = std::min(end_, now + grace_seconds_);
    return now < end_;
  }

 private:
  static constexpr double kNever = std::numeric_limits<double>::infinity();

  Stopwatch stopwatch_;
  double time_limit_;
  double grace_seconds_;
  double end_ = kNever;
};

}  // namespace mcsolve::cli
