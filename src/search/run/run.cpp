#include "search/run/run.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "search/parameter_table.hpp"
#include "search/relaxations.hpp"

namespace mcsolve {
namespace {

// Often enough that an interrupt seems immediate.
constexpr double kProgressIntervalSeconds = 0.01;

}  // namespace

Run::Run(const Options& options, std::span<SearchObserver* const> observers, Tuning tuning)
    : options_(options),
      tuning_(std::move(tuning)),
      events_(observers),
      memory_(options.memory_limit, tuning_) {
  check_parameters(options.parameters);
  if (options.plugins.separate && options.bound != Bound::kAuto &&
      !relaxation_kind(options.bound).takes_inequalities) {
    events_.warn("the bound " + std::string(to_string(options.bound)) +
                 " takes no inequalities, so the plug-in 'separate' is not called");
  }
}

double Run::seconds() const {
  if (tuning_.clock) return tuning_.clock();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

void Run::begin_pass() {
  pass_ended_ = false;
  watches_gap_ = false;
  open_nodes_ = 0;
  forecast_.begin(0);
}

Progress Run::progress() const {
  Progress now{seconds(), nodes(), open_nodes_};
  totals_.describe(now);
  forecast_.describe(now, work_);
  return now;
}

void Run::add_nodes(std::int64_t count) {
  nodes_ += count;
  if (options_.node_limit && nodes_ > *options_.node_limit) out_of_nodes_ = true;
}

bool Run::admit_node() {
  std::int64_t count = nodes_;
  do {
    if (options_.node_limit && count >= *options_.node_limit) {
      out_of_nodes_ = true;
      return false;
    }
  } while (!nodes_.compare_exchange_weak(count, count + 1));
  return true;
}

bool Run::check_limits() {
  const double now = seconds();
  if (options_.time_limit && now >= *options_.time_limit) stop(Status::kTimeLimit);
  if (watches_gap_ && totals_.gap_has_reached(options_.gap)) stop(Status::kGapLimit);
  if (now >= next_progress_) report_progress(now);
  if (memory_.must_stop()) stop(Status::kMemoryLimit);
  return !stopped();
}

void Run::run_periodic_tasks() {
  for (const auto& task : periodic_tasks_) task();
}

void Run::report_progress(double now) {
  const std::unique_lock lock(progress_mutex_, std::try_to_lock);
  if (!lock || now < next_progress_) return;
  if (now >= kProgressIntervalSeconds) memory_.measure();
  forecast_.note_time(now, work_);
  std::optional<Progress> state;
  events_.dispatch([&](SearchObserver& observer) {
    if (!state) state = progress();
    if (!observer.on_progress(*state)) stop(Status::kInterrupted);
  });
  // From the end, so that a slow observer cannot take all the time.
  next_progress_ = seconds() + kProgressIntervalSeconds;
}

void Run::stop(Status reason) {
  std::call_once(first_stop_, [&] {
    stop_reason_ = reason;
    stopped_ = true;
  });
}

std::optional<Status> Run::stop_reason() const {
  if (stopped_) return stop_reason_;
  if (out_of_nodes_) return Status::kNodeLimit;
  return std::nullopt;
}

void Run::add_time(double TimeSpent::*field, double seconds) {
  const std::lock_guard lock(time_mutex_);
  time_spent_.*field += seconds;
}

void Run::add_statistics(const TechniqueStatistics& more) {
  const std::lock_guard lock(time_mutex_);
  std::vector<TechniqueStatistics>& rows = time_spent_.techniques;
  const auto row = std::ranges::find_if(rows, [&](const TechniqueStatistics& known) {
    return known.kind == more.kind && known.name == more.name;
  });
  if (row == rows.end()) return rows.push_back(more);
  row->calls += more.calls;
  row->successes += more.successes;
  row->seconds += more.seconds;
}

}  // namespace mcsolve
