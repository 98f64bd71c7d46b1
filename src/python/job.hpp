// A solve on a thread of its own. Python polls it, and so can handle signals and run callbacks and
// plug-ins on the caller's thread. The solver's threads never touch the interpreter.
#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include "mcsolve/observer.hpp"
#include "mcsolve/plugins.hpp"
#include "observe/root_value.hpp"
#include "python/recorded_solve.hpp"

namespace mcsolve::python {

// What a plug-in returns. Each fills in its own part, or nothing.
struct Reply {
  std::optional<std::pair<int, int>> branch = {};
  std::vector<Inequality> separate = {};
  std::optional<std::vector<int>> heuristic = {};
};

class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  ~Job();

  // Of "branch", "separate" and "heuristic", those that Python will answer.
  void start_solve(std::shared_ptr<const Problem> problem, Options options, Recording recording,
                   const std::vector<std::string>& plugins);
  void start_root(std::shared_ptr<const Problem> problem, Options options,
                  const std::vector<std::string>& plugins);

  // From now on, plug-ins are not asked.
  void cancel();
  // True if the task has ended. It returns early if a plug-in is asked.
  bool wait(double seconds);
  // The latest progress, unless it has been taken already.
  std::optional<Progress> take_progress();

  // The name of the plug-in that the solver waits for, if any. Until reply() or cancel(), node() is
  // what it is asked about.
  std::optional<std::string_view> question();
  const Node& node();
  void reply(Reply answer);

  // These throw what the task threw.
  const RecordedResult& result() const;
  const RootValue& root() const;
  const std::shared_ptr<const Problem>& problem() const { return problem_; }

 private:
  void start(std::function<void(const Observer&)> task);
  Plugins plugins_for(const std::vector<std::string>& names);
  Reply ask(std::string_view plugin, const Node& node);

  std::shared_ptr<const Problem> problem_;
  RecordedResult result_;
  RootValue root_;
  std::exception_ptr failure_;

  std::mutex mutex_;
  std::condition_variable changed_;
  bool cancelled_ = false;
  bool ended_ = false;
  std::optional<Progress> progress_;
  std::string_view plugin_;
  // Null unless a plug-in is being asked. The solver asks one at a time.
  const Node* node_ = nullptr;
  Reply reply_;
  std::thread thread_;
};

}  // namespace mcsolve::python
