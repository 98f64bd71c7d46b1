// Holds a search to its memory limit. The waiting nodes are counted to the byte. All else (graphs,
// LPs, factors) is known only from how the process has grown, and the nodes may use the rest:
//
//     node allowance = limit − (growth of the process − the most that the nodes ever held).
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "search/run/tuning.hpp"

namespace mcsolve {

struct QueueBytes {
  std::int64_t nodes = 0;
  std::int64_t warm_starts = 0;
};

// Safe to use from several threads, except that only one at a time may measure.
class MemoryGauge {
 public:
  MemoryGauge(std::optional<double> megabytes, const Tuning& tuning);

  void account(const QueueBytes& before, const QueueBytes& after);
  // Looks at the process.
  void measure();

  std::int64_t queued() const { return nodes_ + warm_starts_; }

  // The stages, in the order in which they set in. The first is only advice.
  bool is_crowded() const { return queued() > node_allowance_ / 3 || nodes_ > kCrowdedNodeBytes; }
  bool must_drop_warm_starts() const { return queued() > node_allowance_ / 2; }
  bool must_go_depth_first() const { return nodes_ > node_allowance_ / 2; }
  bool must_stop() const { return nodes_ > node_allowance_; }

  // Supposing that it needs as much as each of those that run now.
  bool allows_another_thread(int threads) const { return others_ / threads < node_allowance_ / 2; }

 private:
  // Over 100,000 nodes. More would slow the queue and the last checkpoint, and hardly help the
  // bound.
  static constexpr std::int64_t kCrowdedNodeBytes = std::int64_t{64} << 20;

  void set_limit(double bytes);

  const Tuning& tuning_;
  // The default is looked up at the first measurement, which an easy solve never makes.
  std::optional<std::int64_t> limit_;
  std::int64_t resident_at_start_ = 0;

  std::atomic<std::int64_t> node_allowance_;
  // All that is not a waiting node.
  std::atomic<std::int64_t> others_ = 0;
  std::atomic<std::int64_t> nodes_ = 0;
  std::atomic<std::int64_t> warm_starts_ = 0;
  std::atomic<std::int64_t> most_queued_ = 0;
};

}  // namespace mcsolve
