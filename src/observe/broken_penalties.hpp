// An optimum that breaks one of the user's own penalties usually shows a fault in their model.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "mcsolve/problem.hpp"
#include "search/events.hpp"

namespace mcsolve {

// The warning, if there is cause for one.
std::optional<std::string> broken_penalty_warning(const Problem& problem,
                                                  std::span<const VariableValue> optimum);

// Gives that warning to the other observers. It must stand before them, so that it speaks before
// they finish.
class PenaltyWatch : public SearchObserver {
 public:
  PenaltyWatch(const Problem& problem, std::vector<SearchObserver*> listeners)
      : problem_(problem), listeners_(std::move(listeners)) {}

  void on_presolve(const Encoding&, const Presolved& presolved) override;
  void on_finish(const Result& result, const TimeSpent&) override;

 private:
  const Problem& problem_;
  const std::vector<SearchObserver*> listeners_;
  bool has_penalties_ = false;
};

}  // namespace mcsolve
