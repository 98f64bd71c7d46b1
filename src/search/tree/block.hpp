// One of the independent parts that presolve leaves, with its incumbent and its trees.
#pragma once

#include <atomic>
#include <list>
#include <map>
#include <mutex>

#include "search/tree/tree.hpp"

namespace mcsolve {

// Safe to use from several threads.
class Block {
 public:
  // Adds the block's trivial bound, Σw⁺, to the run's total.
  Block(Run& run, const Presolved& presolved, int index, std::unique_ptr<SolutionPool> pool);

  int index() const { return state_.index; }
  const Graph& graph() const { return state_.graph; }
  const Rows& rows() const { return state_.rows; }
  const BlockStructure& structure() const { return state_.structure; }
  Incumbent& incumbent() { return state_.incumbent; }
  const Incumbent& incumbent() const { return state_.incumbent; }

  // Works on the block for a while; not for long if `others_wait`. False if no node was waiting.
  bool take_turn(bool others_wait);
  // For a thread that has found no node. False if there was nothing else to do either.
  bool use_idle_time();
  // The tree that is to be worked on now. Call update_finished() after changing its frontier.
  Tree& current_tree();
  // The same, or null while it is a lone node on a budget: another process would not keep to that.
  Tree* tree_to_lend();
  void update_finished();
  bool finished() const { return finished_; }

  bool is_infeasible() const {
    return !state_.incumbent.has_cut() && state_.bound < state_.incumbent.cutoff();
  }
  // The least value of a root relaxation.
  Decimal root_value() const;
  // Of all its trees.
  Work work() const;
  // When counting: that of the tree which has come furthest. For a block that has a cut.
  Tally tally() const;

  BlockRecord record() const;
  // Before any other use.
  void restore(BlockRecord record);
  // Likewise. It starts from what that block of the last pass learnt, if the edges are the same.
  void inherit_from(const Block& earlier);

 private:
  Tree& choose_tree();

  BlockState state_;
  std::atomic<bool> finished_ = false;

  mutable std::mutex mutex_;
  // Empty until the first choice.
  Plan plan_;
  std::list<Tree> trees_;
  Tree* current_ = nullptr;
  // The work of the current tree at which the choice is made again.
  Work budget_end_ = 0;
  Weight bound_before_turn_ = 0;
  std::map<Bound, bool> has_stalled_;
};

}  // namespace mcsolve
