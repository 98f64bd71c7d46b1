#include "search/tree/block.hpp"

#include <algorithm>
#include <utility>

#include "presolve/presolve.hpp"

namespace mcsolve {
namespace {

// Blocks that wait for one another change places this often, between nodes.
constexpr Work kTurnWork = 50'000'000;
// Stopping a node wastes some of its work, so that is done only after this much.
constexpr Work kMinNodeWorkLimit = 500'000'000;

Weight bound_of(const Tree& tree) { return tree.frontier().bound(); }

// A relaxation may prove its bound only as it stops. Until the thread that holds a tree's only node
// has put it back, the tree would be judged by a bound that its work has long passed.
bool outcome_pending(const Tree& tree) {
  return tree.frontier().open_nodes() == 1 && tree.frontier().waiting_nodes() == 0;
}

}  // namespace

Block::Block(Run& run, const Presolved& presolved, int index, std::unique_ptr<SolutionPool> pool)
    : state_(run, index, presolved.blocks()[index], presolved.block_rows(index),
             presolved.block_penalties(index), std::move(pool)) {
  state_.presolved = &presolved;
  run.totals().add_to_bound(state_.bound);
}

bool Block::take_turn(bool others_wait) {
  std::unique_lock lock(mutex_);
  Tree& tree = choose_tree();
  const Work work = tree.work();
  Turn turn{.until = budget_end_, .node_work_limit = budget_end_ - work};
  lock.unlock();
  if (turn.node_work_limit <= 0) return false;
  if (others_wait && !state_.run.options().root_only) {
    turn.until = std::min(turn.until, work + kTurnWork);
    turn.node_work_limit = std::min(turn.node_work_limit, std::max(kMinNodeWorkLimit, work));
  }
  if (!tree.take_turn(turn)) return false;
  update_finished();
  return true;
}

// Heuristics that are nearly due come first, or the node's own thread would stop to run them.
bool Block::use_idle_time() {
  Run& run = state_.run;
  if (state_.incumbent.heuristics_are_nearly_due() && state_.incumbent.use_idle_time()) return true;
  if (!run.job_board().claim_request()) return state_.incumbent.use_idle_time();
  run.add_busy_threads(+1);
  run.job_board().serve();
  run.add_busy_threads(-1);
  return true;
}

Tree& Block::current_tree() {
  const std::lock_guard lock(mutex_);
  return choose_tree();
}

Tree* Block::tree_to_lend() {
  const std::lock_guard lock(mutex_);
  Tree& tree = choose_tree();
  return budget_end_ < kUnlimitedWork && tree.frontier().open_nodes() == 1 ? nullptr : &tree;
}

void Block::update_finished() {
  const std::lock_guard lock(mutex_);
  if (finished_ || std::ranges::none_of(trees_, &Tree::finished)) return;
  finished_ = true;
  for (Tree& tree : trees_) tree.set_paused(true);
  state_.incumbent.release_heuristics();
  if (is_infeasible()) state_.run.end_pass();
}

Decimal Block::root_value() const {
  const std::lock_guard lock(mutex_);
  auto value = static_cast<double>(state_.graph.positive_weight());
  for (const Tree& tree : trees_) value = std::min(value, tree.root_value());
  // Fixings discard cuts up to the incumbent, so a root's value may lie under it.
  const Decimal incumbent = state_.incumbent.weight();
  return value > static_cast<double>(state_.incumbent.weight()) ? Decimal(value) : incumbent;
}

Work Block::work() const {
  const std::lock_guard lock(mutex_);
  Work work = 0;
  for (const Tree& tree : trees_) work += tree.work();
  return work;
}

Tally Block::tally() const {
  const SolutionPool& pool = *state_.incumbent.pool();
  const Decimal best = pool.cuts().front().score;
  const std::scoped_lock lock(mutex_, state_.tally_mutex);
  Tally fullest;
  for (const Tree& tree : trees_) {
    Tally tally = tree.tally();
    tally.drop_below(best - pool.goal().within.value_or(0));
    if (tree.finished()) return tally;
    if (tally.total() > fullest.total()) fullest = std::move(tally);
  }
  // A heuristic may have found the best cut in a node that is still open.
  if (!fullest.levels().contains(best)) fullest.add(best, 1, pool.goal().capacity);
  return fullest;
}

BlockRecord Block::record() const {
  BlockRecord record;
  const std::scoped_lock lock(mutex_, state_.tally_mutex);
  for (const Tree& tree : trees_) record.trees.push_back(tree.record());
  if (const SolutionPool* const pool = state_.incumbent.pool()) {
    for (const PooledCut& cut : pool->cuts())
      record.listed.push_back(cut.sides(graph().vertex_count()));
  }
  record.best = state_.incumbent.sides();
  return record;
}

void Block::restore(BlockRecord record) {
  if (!record.best.empty()) state_.incumbent.offer(record.best, "checkpoint");
  for (const Sides& sides : record.listed) state_.incumbent.offer(sides, "checkpoint");
  for (TreeRecord& tree : record.trees) {
    // Up to version 2, a checkpoint called the RLT bound t.
    if (tree.kind == Bound::kT && state_.run.options().bound == Bound::kAuto &&
        t_means_rlt(graph(), settings_for(state_, tree.anchor)))
      tree.kind = Bound::kRlt;
    trees_.emplace_back(state_, std::move(tree), "");
  }
  update_finished();
}

void Block::inherit_from(const Block& earlier) {
  const auto have_same_ends = [](const Edge& a, const Edge& b) { return a.u == b.u && a.v == b.v; };
  if (rows().empty() && earlier.rows().empty() &&
      std::ranges::equal(graph().edges(), earlier.graph().edges(), have_same_ends)) {
    state_.root_warm_start = earlier.state_.root_warm_start;
  }
}

// Needs the mutex.
Tree& Block::choose_tree() {
  // Once the incumbent has reached a tree's bound, that tree has only to discard its nodes.
  if (!trees_.empty() && state_.bound < state_.incumbent.cutoff()) {
    budget_end_ = kUnlimitedWork;
    return *(current_ = &*std::ranges::min_element(trees_, {}, bound_of));
  }
  if (current_ != nullptr && (current_->work() < budget_end_ || outcome_pending(*current_))) {
    return *current_;
  }

  if (current_ != nullptr) {
    const bool is_unchanged = bound_of(*current_) == bound_before_turn_;
    has_stalled_[current_->kind()] = is_unchanged && current_->frontier().open_nodes() == 1;
  }
  std::vector<TreeState> states;
  states.reserve(trees_.size());
  for (const Tree& tree : trees_) {
    states.push_back(
        {tree.kind(),
         bound_of(tree) - std::max(state_.incumbent.weight(), bound_of(tree) - kMaxTotalWeight),
         tree.work(), tree.frontier().remaining_work(), has_stalled_[tree.kind()]});
  }
  if (plan_.empty()) {
    WorkMeter meter([this](Work) { return state_.run.check_limits(); });
    plan_ = plan_for(state_.run.options().bound, settings_for(state_, 0), meter);
  }
  const Choice choice = state_.run.tuning().strategy(plan_, states);
  const auto chosen = std::ranges::find(trees_, choice.kind, &Tree::kind);
  current_ =
      chosen != trees_.end()
          ? &*chosen
          : &trees_.emplace_back(state_, new_tree_record(state_, choice.kind), choice.reason);
  bound_before_turn_ = bound_of(*current_);
  budget_end_ = current_->work() + choice.work_budget;
  return *current_;
}

}  // namespace mcsolve
