#include "search/run/forecast.hpp"

#include <algorithm>

namespace mcsolve {

void Forecast::begin(int block_count) {
  const std::lock_guard lock(mutex_);
  unfinished_.clear();
  for (int block = 0; block < block_count; ++block) {
    unfinished_.try_emplace(unfinished_.end(), block);
  }
  has_branched_ = false;
}

void Forecast::set(int block, Bound tree, Remaining remaining) {
  const std::lock_guard lock(mutex_);
  if (const auto entry = unfinished_.find(block); entry != unfinished_.end()) {
    entry->second[tree] = remaining;
  }
}

void Forecast::finish(int block) {
  const std::lock_guard lock(mutex_);
  unfinished_.erase(block);
}

void Forecast::note_time(double seconds, Work work) {
  const std::lock_guard lock(mutex_);
  if (has_branched_) return;
  start_seconds_ = seconds;
  start_work_ = work;
}

void Forecast::note_branching() {
  const std::lock_guard lock(mutex_);
  has_branched_ = true;
}

void Forecast::describe(Progress& progress, Work work) const {
  const std::lock_guard lock(mutex_);
  if (unfinished_.empty() || work <= start_work_) return;
  Remaining total;
  for (const auto& [block, trees] : unfinished_) {
    if (trees.empty()) return;
    const Remaining& least = std::ranges::min_element(trees, {}, [](const auto& tree) {
                               return tree.second.work;
                             })->second;
    total.nodes += least.nodes;
    total.work += least.work;
  }
  progress.remaining_nodes = total.nodes;
  progress.remaining_seconds =
      total.work * (progress.seconds - start_seconds_) / static_cast<double>(work - start_work_);
}

}  // namespace mcsolve
