// The one scheduler of the heuristics. Techniques come from tables, and take turns: the one with
// the least work for its share goes next.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "base/parameter.hpp"
#include "heuristics/task.hpp"

namespace mcsolve {

// A row of a table. A Search holds what its techniques have in common, such as the best cut.
template <typename Search>
struct Technique {
  // Of the work, relative to the others. At 0 it is off.
  Parameter share;
  // It may become true later, and is asked again at each call until then.
  bool (*applies)(const Search&);
  // Runs for ever.
  Task<> (Search::*run)();
};

constexpr Parameter share_of_work(std::string_view name, std::string_view meaning, int share) {
  return {name, meaning, Parameter::Type::kInteger, static_cast<double>(share), 0, 1000};
}

class Schedule {
 public:
  explicit Schedule(Parameters parameters) : parameters_(std::move(parameters)) {}

  // Starts those of the search's techniques that apply and are not yet running.
  template <typename Search>
  void admit(Search& search) {
    for (const Technique<Search>& technique : Search::techniques()) {
      const Key key{&search, &technique};
      if (std::ranges::find(admitted_, key) != admitted_.end() || !technique.applies(search))
        continue;
      admitted_.push_back(key);
      const double share = technique.share.value(parameters_);
      if (share > 0) running_.push_back({Runner<>((search.*technique.run)()), share});
    }
  }

  // Returns the work done. Without a technique it uses up the budget at once.
  Work run(Work budget) {
    if (running_.empty()) return std::max<Work>(budget, 0);
    const Work before = spent_;
    while (spent_ - before < budget) {
      Running& next = *std::ranges::min_element(running_, {}, &Running::work_per_share);
      spent_ += next.runner.run(std::min(budget - (spent_ - before), kWorkPerTurn));
    }
    return spent_ - before;
  }

  Work spent() const { return spent_; }

 private:
  // A technique runs for this long before another takes over, so that its data stays in the cache.
  static constexpr Work kWorkPerTurn = 50'000;

  // A search, and a row of its table.
  using Key = std::pair<const void*, const void*>;

  struct Running {
    Runner<> runner;
    double share;

    double work_per_share() const { return static_cast<double>(runner.spent()) / share; }
  };

  const Parameters parameters_;
  std::vector<Key> admitted_;
  std::vector<Running> running_;
  Work spent_ = 0;
};

}  // namespace mcsolve
