// The techniques for a graph with constraints, and what they share.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "heuristics/constrained/exchanges.hpp"
#include "heuristics/constrained/instance.hpp"
#include "heuristics/constrained/slack_bits.hpp"
#include "heuristics/cut.hpp"
#include "heuristics/plain_search.hpp"
#include "heuristics/schedule.hpp"

namespace mcsolve::constrained {

class RowSearch {
 public:
  static std::span<const Technique<RowSearch>> techniques();

  // The graph and the assignment, which is that of the rows, must outlive the search.
  RowSearch(const Graph& graph, Rows rows, const Assignment& assignment, std::uint64_t seed);
  RowSearch(const RowSearch&) = delete;
  RowSearch& operator=(const RowSearch&) = delete;

  // It must end before the techniques are chosen.
  Task<> start();
  // A search that ignores the rows, if they barely bind. Its best cut is repaired.
  PlainSearch* relaxed_search() { return relaxed_ ? &*relaxed_ : nullptr; }

  // A repair and a quick local search.
  void improve(const Sides& start, WorkMeter& meter);
  // Must precede best(). Returns the work that no task has reported.
  Work finish_call();
  // The best feasible cut so far.
  const std::optional<Cut>& best() const { return best_; }

 private:
  bool needs_flips() const;
  void offer(const std::optional<Cut>& cut);
  Sides perturbed(const Sides& sides);
  Task<> polish(Sides start);

  // One short search from a start, which is longer in later rounds. Its best feasible cut, if any.
  using Walk = Task<std::optional<Cut>> (RowSearch::*)(Sides start, std::int64_t round);
  template <Walk kWalk>
  Task<> iterate();
  Task<std::optional<Cut>> exchange_walk(Sides start, std::int64_t round);
  Task<std::optional<Cut>> oscillation_walk(Sides start, std::int64_t round);
  Task<std::optional<Cut>> chain_walk(Sides start, std::int64_t round);
  Task<> repeat_sweeps();
  Task<> repeat_coarsening();
  Task<> repair_unconstrained_cuts();

  const SlackBits slack_bits_;
  const Instance instance_;
  std::optional<ExchangeTables> exchange_tables_;
  Random random_;
  // Its slack bits are set only when a call ends.
  std::optional<Cut> best_;
  Work unreported_work_;
  std::optional<PlainSearch> relaxed_;
};

}  // namespace mcsolve::constrained
