#include "base/team.hpp"

#include <algorithm>
#include <chrono>
#include <mutex>
#include <thread>

namespace mcsolve {
namespace {

using Clock = std::chrono::steady_clock;

// A helper leaves after this long, to see whether a node is waiting; or when no job has come.
constexpr std::chrono::milliseconds kLongestService{10};
constexpr std::chrono::milliseconds kLongestWait{3};

}  // namespace

void JobBoard::Job::perform(int index) noexcept {
  try {
    task(index);
  } catch (...) {
    failures[index] = std::current_exception();
  }
}

bool JobBoard::claim_request() {
  if (serving_ >= wanted_) return false;
  ++serving_;
  return true;
}

// Yielding keeps the spinning harmless where there are more threads than cores.
void JobBoard::serve() {
  const Clock::time_point start = Clock::now();
  Clock::time_point last_task = start;
  for (Clock::time_point now = start; now - start < kLongestService; now = Clock::now()) {
    if (job_count_.load(std::memory_order_relaxed) > 0 && do_one_task(nullptr)) {
      last_task = Clock::now();
    } else if (now - last_task > kLongestWait) {
      wanted_ = 0;
      break;
    } else {
      std::this_thread::yield();
    }
  }
  --serving_;
}

// The caller always has the first share, so that each share tends to stay in one core's cache.
void JobBoard::run(int count, const Task& task) {
  wanted_.store(count - 1, std::memory_order_relaxed);
  Job job{task, count, 1, count - 1};
  {
    const std::lock_guard lock(lock_);
    jobs_.push_back(&job);
    ++job_count_;
  }
  job.perform(0);
  while (do_one_task(&job)) {
  }
  while (job.unfinished > 0) std::this_thread::yield();
  for (const std::exception_ptr& failure : job.failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

bool JobBoard::do_one_task(const Job* only) {
  std::unique_lock lock(lock_);
  const auto place = only != nullptr ? std::ranges::find(jobs_, only) : jobs_.begin();
  if (place == jobs_.end()) return false;
  Job& job = **place;
  const int index = job.next++;
  if (job.next == job.count) {
    jobs_.erase(place);
    --job_count_;
  }
  lock.unlock();
  job.perform(index);
  --job.unfinished;
  return true;
}

void JobBoard::SpinLock::lock() {
  while (is_locked.test_and_set(std::memory_order_acquire)) std::this_thread::yield();
}

}  // namespace mcsolve
