#include "python/job.hpp"

#include <chrono>
#include <stdexcept>

namespace mcsolve::python {

Job::~Job() {
  cancel();
  if (thread_.joinable()) thread_.join();
}

void Job::start_solve(std::shared_ptr<const Problem> problem, Options options, Recording recording,
                      const std::vector<std::string>& plugins) {
  problem_ = std::move(problem);
  options.plugins = plugins_for(plugins);
  start([this, options = std::move(options),
         recording = std::move(recording)](const Observer& observer) {
    result_ = solve_recorded(*problem_, options, recording, observer);
  });
}

void Job::start_root(std::shared_ptr<const Problem> problem, Options options,
                     const std::vector<std::string>& plugins) {
  problem_ = std::move(problem);
  options.plugins = plugins_for(plugins);
  start([this, options = std::move(options)](const Observer& observer) {
    root_ = measure_root(*problem_, options, observer, root_solution);
  });
}

void Job::start(std::function<void(const Observer&)> task) {
  thread_ = std::thread([this, task = std::move(task)] {
    try {
      task([this](const Progress& progress) {
        const std::lock_guard lock(mutex_);
        progress_ = progress;
        return !cancelled_;
      });
    } catch (...) {
      failure_ = std::current_exception();
    }
    const std::lock_guard lock(mutex_);
    ended_ = true;
    changed_.notify_all();
  });
}

Plugins Job::plugins_for(const std::vector<std::string>& names) {
  Plugins plugins;
  for (const std::string& name : names) {
    if (name == "branch") {
      plugins.branch = [this](const Node& node) { return ask("branch", node).branch; };
    } else if (name == "separate") {
      plugins.separate = [this](const Node& node) { return ask("separate", node).separate; };
    } else {
      plugins.heuristic = [this](const Node& node) { return ask("heuristic", node).heuristic; };
    }
  }
  return plugins;
}

Reply Job::ask(std::string_view plugin, const Node& node) {
  std::unique_lock lock(mutex_);
  if (cancelled_) return {};
  plugin_ = plugin;
  node_ = &node;
  changed_.notify_all();
  changed_.wait(lock, [&] { return node_ == nullptr; });
  return std::exchange(reply_, {});
}

void Job::cancel() {
  const std::lock_guard lock(mutex_);
  cancelled_ = true;
  node_ = nullptr;
  changed_.notify_all();
}

bool Job::wait(double seconds) {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                    [&] { return ended_ || node_ != nullptr; });
  return ended_;
}

std::optional<Progress> Job::take_progress() {
  const std::lock_guard lock(mutex_);
  return std::exchange(progress_, std::nullopt);
}

std::optional<std::string_view> Job::question() {
  const std::lock_guard lock(mutex_);
  return node_ != nullptr ? std::optional(plugin_) : std::nullopt;
}

const Node& Job::node() {
  const std::lock_guard lock(mutex_);
  if (node_ == nullptr) throw std::logic_error("no plug-in is being asked");
  return *node_;
}

void Job::reply(Reply answer) {
  const std::lock_guard lock(mutex_);
  reply_ = std::move(answer);
  node_ = nullptr;
  changed_.notify_all();
}

const RecordedResult& Job::result() const {
  if (failure_) std::rethrow_exception(failure_);
  return result_;
}

const RootValue& Job::root() const {
  if (failure_) std::rethrow_exception(failure_);
  return root_;
}

}  // namespace mcsolve::python
