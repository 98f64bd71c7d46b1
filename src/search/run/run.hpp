// What all blocks and threads of one solve share: the limits, the totals and the observers.
#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <mutex>
#include <optional>
#include <vector>

#include "base/team.hpp"
#include "base/work.hpp"
#include "mcsolve/result.hpp"
#include "search/run/event_dispatcher.hpp"
#include "search/run/forecast.hpp"
#include "search/run/memory_gauge.hpp"
#include "search/run/totals.hpp"

namespace mcsolve {

class Run {
 public:
  // Starts the clock.
  Run(const Options& options, std::span<SearchObserver* const> observers, Tuning tuning);

  const Options& options() const { return options_; }
  const Tuning& tuning() const { return tuning_; }
  EventDispatcher& events() { return events_; }
  MemoryGauge& memory() { return memory_; }
  double seconds() const;

  Totals& totals() { return totals_; }
  // Whether the totals are complete, so that their gap only narrows and --gap may test it.
  void set_watches_gap(bool watches) { watches_gap_ = watches && options_.gap > 0; }
  void add_open_nodes(std::int64_t change) { open_nodes_ += change; }
  std::int64_t open_nodes() const { return open_nodes_; }
  Forecast& forecast() { return forecast_; }
  Progress progress() const;

  NodeId new_node_ids(int count) { return next_node_id_.fetch_add(count); }
  std::int64_t nodes() const { return earlier_nodes_ + nodes_; }
  // Those of earlier runs, which the node limit leaves out.
  void set_earlier_nodes(std::int64_t count) { earlier_nodes_ = count; }
  // Nodes that were evaluated without asking, which may pass the limit.
  void add_nodes(std::int64_t count);
  // Counts one more node, unless that would pass the node limit. Nodes under way may finish.
  bool admit_node();
  bool out_of_nodes() const { return out_of_nodes_; }

  void add_work(Work work) { work_ += work; }
  // Tests the limits, and reports the progress if that is due. False once the run must stop.
  bool check_limits();
  // The first reason stands.
  void stop(Status reason);
  // Stops the search as a limit would, but only until the next pass begins.
  void end_pass() { pass_ended_ = true; }
  void begin_pass();
  bool stopped() const { return stopped_ || pass_ended_; }
  std::optional<Status> stop_reason() const;
  Work work() const { return work_; }

  int thread_count() const { return thread_count_; }
  void add_threads(int change) { thread_count_ += change; }
  JobBoard& job_board() { return job_board_; }
  // Threads that hold a node, or help with one.
  int busy_threads() const { return busy_threads_; }
  void add_busy_threads(int change) { busy_threads_ += change; }

  // Held during each call of a plug-in.
  std::mutex& plugin_mutex() { return plugin_mutex_; }

  // Such as saving a checkpoint or starting a thread. Change them only while there is one thread.
  std::vector<std::function<void()>>& periodic_tasks() { return periodic_tasks_; }
  // Every searching thread calls this at least every few milliseconds.
  void run_periodic_tasks();

  // Runs `part`, and adds its time to that field if anyone wants to know.
  template <typename Part>
  auto timed(double TimeSpent::*field, const Part& part) {
    if (!events_.interests().nodes) return part();
    const double before = seconds();
    auto result = part();
    add_time(field, seconds() - before);
    return result;
  }
  void add_time(double TimeSpent::*field, double seconds);
  void add_statistics(const TechniqueStatistics& more);
  // For after the threads have ended.
  const TimeSpent& time_spent() const { return time_spent_; }

 private:
  void report_progress(double now);

  const Options& options_;
  const Tuning tuning_;
  EventDispatcher events_;
  MemoryGauge memory_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

  Totals totals_;
  Forecast forecast_;
  bool watches_gap_ = false;

  std::atomic<NodeId> next_node_id_ = 0;
  std::int64_t earlier_nodes_ = 0;
  std::atomic<std::int64_t> nodes_ = 0;
  std::atomic<std::int64_t> open_nodes_ = 0;
  std::atomic<bool> out_of_nodes_ = false;
  std::once_flag first_stop_;
  // Written once, before `stopped_` is set.
  std::optional<Status> stop_reason_;
  std::atomic<bool> stopped_ = false;
  std::atomic<bool> pass_ended_ = false;
  std::atomic<Work> work_ = 0;
  std::atomic<int> thread_count_ = 1;
  std::atomic<int> busy_threads_ = 0;
  JobBoard job_board_;
  std::vector<std::function<void()>> periodic_tasks_;

  std::mutex plugin_mutex_;
  std::mutex progress_mutex_;
  std::atomic<double> next_progress_ = 0;

  std::mutex time_mutex_;
  TimeSpent time_spent_;
};

}  // namespace mcsolve
