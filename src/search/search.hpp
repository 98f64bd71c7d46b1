// One solve: its passes (pass_plan.hpp), the best that they have found and proven, and the result.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <span>

#include "mcsolve/problem.hpp"
#include "search/pass.hpp"

namespace mcsolve {

class Search {
 public:
  // Prepares the first pass. The problem, the options and the observers must outlive it.
  Search(const Problem& problem, const Options& options, std::span<SearchObserver* const> observers,
         Tuning tuning = {});

  // Returns when nothing is left to do, or the run has stopped.
  void explore();
  Result finish();

  // The two halves of explore(), for a thread that lends nodes to other processes meanwhile. The
  // second prepares another pass, and returns false if none is needed.
  void explore_pass() { pass_->explore(); }
  bool next_pass();

  Run& run() { return run_; }
  // Of the current pass.
  std::deque<Block>& blocks() { return pass_->blocks(); }
  bool has_exact_leaves() const { return pass_->plan().has_exact_leaves; }
  // If there is a checkpoint file. For any thread.
  void save_checkpoint() { pass_->save_checkpoint(); }

 private:
  void begin_pass(Checkpoint start, std::string_view source);
  void keep_if_better(Solution solution);
  void collect_from_pass();
  bool has_only_near_ties() const;
  Status status() const;
  void add_listing(Result& result);
  double root_bound() const;

  const Problem& problem_;
  Run run_;
  std::optional<CheckpointFile> file_;
  std::unique_ptr<Pass> pass_;

  SolveState state_;
  // The objective at `state_.best`.
  std::optional<Decimal> value_;
  bool pass_is_collected_ = false;
};

}  // namespace mcsolve
