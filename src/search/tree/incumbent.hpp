// The best cut known of one block, and the heuristics that look for a better one. They get a share
// of the work that the bounds do, so an easy block never waits for them.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <string_view>

#include "heuristics/portfolio.hpp"
#include "search/listing/solution_pool.hpp"
#include "search/run/run.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve {

// Safe to use from several threads. Sides may carry extra vertices at their end, which it ignores.
class Incumbent {
 public:
  // Begins with the empty cut, if that is feasible. The pool is for listing solutions, or null.
  Incumbent(Run& run, int block, const BlockStructure& structure,
            std::unique_ptr<SolutionPool> pool);

  bool has_cut() const { return weight_ > no_cut_; }
  // While there is no cut, this is less than any cut could weigh, and the sides are empty.
  Weight weight() const { return weight_; }
  Sides sides() const;
  Weight granularity() const { return granularity_; }
  // The least weight of a cut worth finding: a better one, or one for the pool.
  Weight cutoff() const { return pool_ ? pool_->cutoff() : weight_ + granularity_; }
  SolutionPool* pool() const { return pool_.get(); }

  // Keeps the cut if it is feasible and better. Returns its weight if it was worth finding.
  std::optional<Weight> offer(const Sides& sides, std::string_view source);
  // Offers the local optimum that the heuristics reach from there.
  void improve(const Sides& sides, std::string_view source);
  bool wants_improvement() const;

  // Lets the heuristics catch up with that much more work on bounds.
  void run_due_heuristics(Work bound_work);
  bool heuristics_are_nearly_due() const;
  // One slice of heuristics, for a thread with nothing else to do. False if none was run.
  bool use_idle_time();
  // Frees the heuristics' memory, unless they are running. They start afresh if they are needed.
  void release_heuristics();

 private:
  void keep_if_better(const Sides& sides, Weight weight, std::string_view source);
  Work work_budget() const;
  template <typename Search>
  Work run_heuristics(std::string_view source, const Search& search);

  Run& run_;
  const int block_;
  const BlockStructure& structure_;
  const Graph& graph_;
  const Rows& rows_;
  const Weight granularity_;
  const Weight no_cut_;
  const std::unique_ptr<SolutionPool> pool_;

  mutable std::mutex best_mutex_;
  Sides sides_;
  std::atomic<Weight> weight_ = 0;

  std::mutex portfolio_mutex_;
  std::optional<Portfolio> portfolio_;
  // A thread that only fills idle time gives way to one that has a rounding to improve.
  std::atomic<bool> filling_idle_time_ = false;
  std::atomic<int> roundings_waiting_ = 0;
  std::atomic<Work> bound_work_ = 0;
  std::atomic<Work> search_work_ = 0;
  std::atomic<Work> rounding_work_ = 0;
  std::atomic<Work> search_work_at_last_gain_ = 0;
};

}  // namespace mcsolve
