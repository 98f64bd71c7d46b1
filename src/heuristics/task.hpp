// A search must stop when its share of the work is spent and carry on later. Coroutines let it be
// written as if it never stopped: `co_yield work` reports work done and is a place to pause, and
// `co_await task` calls another such search. A Runner drives the outermost one.
#pragma once

#include <coroutine>
#include <memory>
#include <utility>

#include "base/work.hpp"

namespace mcsolve {

// A loop that may run long pauses about this often: a fraction of the shortest useful budget.
inline constexpr Work kWorkBetweenPauses = 5'000;

// What a chain of tasks, each awaiting the next, has in common.
struct TaskChain {
  std::coroutine_handle<> innermost;
  Work spent = 0;
};

struct TaskPromise {
  TaskChain* chain = nullptr;
  std::coroutine_handle<> caller;

  std::suspend_always initial_suspend() const { return {}; }
  std::suspend_always yield_value(Work work) const {
    chain->spent += work;
    return {};
  }
  std::suspend_always final_suspend() const noexcept {
    chain->innermost = caller;
    return {};
  }
  // The chain ends, and the exception leaves through Runner::run.
  void unhandled_exception() const {
    chain->innermost = nullptr;
    throw;
  }
};

template <typename Result>
struct TaskResult {
  Result result;
  void return_value(Result value) { result = std::move(value); }
  Result take() { return std::move(result); }
};

template <>
struct TaskResult<void> {
  void return_void() const {}
  void take() const {}
};

// Whatever a task takes by reference must outlive it.
template <typename Result = void>
class [[nodiscard]] Task {
 public:
  struct promise_type : TaskPromise, TaskResult<Result> {
    Task get_return_object() { return Task(Handle::from_promise(*this)); }
  };

  Task(Task&& other) noexcept : handle_(std::exchange(other.handle_, nullptr)) {}
  ~Task() {
    if (handle_) handle_.destroy();
  }

  void join(TaskChain& chain) {
    handle_.promise().chain = &chain;
    handle_.promise().caller = std::exchange(chain.innermost, handle_);
  }

  bool await_ready() const { return false; }
  template <typename Promise>
  void await_suspend(std::coroutine_handle<Promise> caller) {
    join(*caller.promise().chain);
  }
  Result await_resume() { return handle_.promise().take(); }

 private:
  using Handle = std::coroutine_handle<promise_type>;
  explicit Task(Handle handle) : handle_(handle) {}

  Handle handle_;
};

template <typename Result = void>
class Runner {
 public:
  explicit Runner(Task<Result> task) : task_(std::move(task)) { task_.join(*chain_); }

  // Runs to the first pause at or past the budget, or to the end. Returns the work done.
  Work run(Work budget) {
    const Work before = spent();
    while (!finished() && spent() - before < budget) chain_->innermost.resume();
    return spent() - before;
  }

  bool finished() const { return !chain_->innermost; }
  Work spent() const { return chain_->spent; }

  // Runs to the end. The result can be taken only once.
  Result finish() {
    while (!finished()) chain_->innermost.resume();
    return task_.await_resume();
  }

 private:
  std::unique_ptr<TaskChain> chain_ = std::make_unique<TaskChain>();
  Task<Result> task_;
};

}  // namespace mcsolve
