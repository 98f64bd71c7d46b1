// Fork and join inside one node, for threads that have no node of their own. A job lasts from some
// microseconds up, so they wait for the next one by spinning.
#pragma once

#include <array>
#include <atomic>
#include <exception>
#include <functional>

#include <vector>

namespace mcsolve {

// More threads gain little on one node.
inline constexpr int kMaxTeamSize = 8;

// Where jobs are posted. There is one for each solve.
class JobBoard {
 public:
  using Task = std::function<void(int)>;

  int helpers() const { return serving_; }
  // Calls task(0) to task(count − 1), and passes on an exception of theirs. The caller does what no
  // helper takes.
  void run(int count, const Task& task);

  // For an idle thread: whether it should call serve(), which then takes some milliseconds.
  bool claim_request();
  void serve();

 private:
  struct Job {
    const Task& task;
    int count;
    int next;
    std::atomic<int> unfinished;
    std::array<std::exception_ptr, kMaxTeamSize> failures{};

    void perform(int index) noexcept;
  };

  // A mutex would put a thread to sleep for longer than a job lasts.
  struct SpinLock {
    void lock();
    void unlock() { is_locked.clear(std::memory_order_release); }

    std::atomic_flag is_locked;
  };

  bool do_one_task(const Job* only);

  std::atomic<int> wanted_ = 0;
  std::atomic<int> serving_ = 0;
  SpinLock lock_;
  // Those with a task that nobody has taken.
  std::vector<Job*> jobs_;
  std::atomic<int> job_count_ = 0;
};

// Splits work into a fixed number of shares. The default is one, and costs nothing.
class Team {
 public:
  Team() = default;
  Team(JobBoard& board, int size) : board_(&board), size_(size) {}

  int size() const { return size_; }

  template <typename Task>
  void run(const Task& task) const {
    if (size_ == 1) return task(0);
    board_->run(size_, std::cref(task));
  }

  // Sums part(first, count) over shares of the rows, each a multiple of `granule`.
  template <typename Part>
  auto sum_over_rows(int rows, int granule, const Part& part) const {
    if (size_ == 1) return part(0, rows);
    const auto start = [&](int share) { return rows / granule * share / size_ * granule; };
    std::array<decltype(part(0, 0)), kMaxTeamSize> sums{};
    run([&](int share) { sums[share] = part(start(share), start(share + 1) - start(share)); });
    for (int share = 1; share < size_; ++share) sums[0] += sums[share];
    return sums[0];
  }

 private:
  JobBoard* board_ = nullptr;
  int size_ = 1;
};

}  // namespace mcsolve
