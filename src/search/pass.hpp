// One search of one integer graph:
//
//     presolve, or load a checkpoint   |   search the blocks   |   undo
#pragma once

#include <deque>
#include <memory>
#include <mutex>
#include <optional>

#include "presolve/presolve.hpp"
#include "search/checkpoint/checkpoint_saver.hpp"
#include "search/listing/combination.hpp"
#include "search/pass_plan.hpp"
#include "search/tree/block.hpp"

namespace mcsolve {

class Pass {
 public:
  // `start` tells the plan and what is known already. The run and the file, which may
  // be null, must outlive the pass.
  Pass(Run& run, CheckpointFile* file, Checkpoint start, std::string_view source);

  // Returns when every block is finished, or the run or the pass has been stopped.
  void explore();
  // If there is a checkpoint file. For any thread.
  void save_checkpoint();

  const PassPlan& plan() const { return state_.plan; }
  const Encoding& encoding() const { return *encoding_; }
  std::deque<Block>& blocks() { return blocks_; }

  // The rest is for after explore().
  bool is_finished() const;
  bool is_infeasible() const;
  PassOutcome::End end() const { return end_; }
  Work work() const;
  // The best solution that it has found, if any.
  std::optional<Solution> best_solution() const;
  double root_bound() const;
  // For a listing that has a solution, of which `best_value` is the best value.
  Listing listing(const Decimal& best_value) const;

 private:
  void find_penalties(Presolved& presolved) const;
  void begin();
  void resume(Checkpoint checkpoint);
  void warn_of_other_options(const Checkpoint& checkpoint);
  void create_blocks();
  std::unique_ptr<SolutionPool> make_pool(int block) const;
  void offer(const Sides& sides, std::string_view source);
  void end_if_due();

  Run& run_;
  CheckpointFile* const file_;
  const SolveState state_;
  const std::shared_ptr<const Encoding> encoding_;
  std::optional<ListingGoal> goal_;
  std::shared_ptr<const Presolved> presolved_;
  std::deque<Block> blocks_;
  std::optional<CheckpointSaver> saver_;

  std::mutex end_mutex_;
  PassOutcome::End end_ = PassOutcome::End::kFinished;
  const Work start_work_;
  bool has_sought_order_ = false;
  // The sum of the blocks' best cuts, and the run's work when it last rose.
  Weight value_sum_ = 0;
  std::optional<Work> work_at_last_gain_;
};

}  // namespace mcsolve
