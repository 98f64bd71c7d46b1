// The value and the bound of the whole problem: the sums over the blocks of the current pass, and
// what earlier passes have established. Whatever decides a status is computed exactly.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

#include "graph/graph.hpp"
#include "mcsolve/decimal.hpp"
#include "mcsolve/observer.hpp"

namespace mcsolve {

class Encoding;

// |bound − value| / max(|bound|, |value|). It is 0 only if the two are equal.
double relative_gap(const Decimal& value, const Decimal& bound);

// The sums may be changed and read by several threads.
class Totals {
 public:
  // From now on the sums count in the units of presolve's blocks, beginning at its constant. The
  // encoding must live until the next call.
  void begin(const Encoding& encoding, Weight constant, int scale);
  void set_known(std::optional<Decimal> value, std::optional<Decimal> bound);

  void add_to_value(Weight change) { value_ += change; }
  void add_to_bound(Weight change) { bound_ += change; }
  void add_blocks_without_cut(int change) { blocks_without_cut_ += change; }

  const Encoding& encoding() const { return *encoding_; }
  // It changes just when some block finds a better cut.
  Weight value_sum() const { return value_; }
  // No feasible cut of the pass's whole graph weighs more.
  Weight cut_bound() const;

  // In the problem's own sense and units. Some solution is at least as good as the value.
  std::optional<Decimal> value() const;
  Decimal bound() const;
  // Also before the first begin(), when nothing is known.
  void describe(Progress& progress) const;
  // Cheap while the sums stay as they are. It may miss a change that another thread is looking at.
  bool gap_has_reached(double limit);

 private:
  const Encoding* encoding_ = nullptr;
  int scale_ = 1;
  Weight granularity_ = 1;
  std::optional<Decimal> known_value_;
  std::optional<Decimal> known_bound_;
  std::atomic<Weight> value_ = 0;
  std::atomic<Weight> bound_ = 0;
  std::atomic<int> blocks_without_cut_ = 0;

  std::mutex gap_mutex_;
  std::optional<std::pair<Weight, Weight>> sums_tested_;
};

}  // namespace mcsolve
