// Adds up the blocks' estimates of what their trees still need, and turns work into seconds, for
// the observers.
#pragma once

#include <map>
#include <mutex>

#include "base/work.hpp"
#include "mcsolve/observer.hpp"
#include "mcsolve/options.hpp"

namespace mcsolve {

// Safe to use from several threads.
class Forecast {
 public:
  struct Remaining {
    double nodes = 0;
    double work = 0;
  };

  // A pass begins, and nothing is known of its blocks.
  void begin(int block_count);
  // A block is done when any of its trees is, so the least of their estimates counts. They are
  // ignored once the block is finished.
  void set(int block, Bound tree, Remaining remaining);
  void finish(int block);

  // The run's speed is measured from the last call before some tree has branched. Presolve and the
  // root, which leave threads idle, would understate it.
  void note_time(double seconds, Work work);
  void note_branching();

  // Fills in the estimates if every unfinished block has one. `work` is the run's until now.
  void describe(Progress& progress, Work work) const;

 private:
  mutable std::mutex mutex_;
  std::map<int, std::map<Bound, Remaining>> unfinished_;
  bool has_branched_ = false;
  double start_seconds_ = 0;
  Work start_work_ = 0;
};

}  // namespace mcsolve
