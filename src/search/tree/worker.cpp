#include "search/tree/worker.hpp"

#include <mutex>
#include <new>
#include <utility>

#include "base/random.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {
namespace {

// The tree's own cost of a node, which contracts the graph anew.
constexpr Work kNodeWork = 400;
constexpr Work kNodeWorkPerVertex = 2;
// Work reaches the shared counters, and the clock is read, in portions of this size. The count of
// calls guards the time limit against a part that rates its work too low.
constexpr Work kWorkPerPoll = 50'000;
constexpr int kCallsPerPoll = 128;

OpenNode child_of(const OpenNode& parent, NodeId id, Decision branching) {
  OpenNode child{.id = id,
                 .parent = parent.id,
                 .branching = branching,
                 .depth = parent.depth + 1,
                 .decisions = {},
                 .bound = parent.bound,
                 .seed = derived_seed(parent.seed, branching.opposite),
                 .symmetry_attempts = parent.symmetry_attempts,
                 .warm_start = parent.warm_start};
  child.decisions.reserve(parent.decisions.size() + 1);
  child.decisions = parent.decisions;
  child.decisions.push_back(branching);
  return child;
}

NodeEnd end_of(const OpenNode& node, NodeFate fate, double value, Weight cutoff) {
  return {fate, node.bound, value, cutoff, {}, kNoNode, kNoNode};
}

}  // namespace

Worker::Worker(Tree& tree, const Turn& turn)
    : tree_(tree),
      run_(tree.block().run),
      incumbent_(tree.block().incumbent),
      turn_(turn),
      node_work_(kNodeWork + kNodeWorkPerVertex * tree.graph().vertex_count()),
      stopwatch_(run_) {}

bool Worker::search() {
  if (!next_node()) return false;
  run_.add_busy_threads(+1);
  techniques_ = tree_.borrow_techniques();
  while (process(*node_) && spend(node_work_) && tree_.work() < turn_.until && next_node()) {
  }
  if (node_) stack_.push_back(*std::exchange(node_, std::nullopt));
  share();
  if (techniques_) tree_.return_techniques(std::move(techniques_));
  run_.add_busy_threads(-1);
  poll();
  return true;
}

// After a branching the likelier child is in hand already, and its warm start is still loaded.
bool Worker::next_node() {
  if (node_) return true;
  if (stack_.empty()) {
    if (changed_) share();
    node_ = tree_.frontier().take_for_dive(this, tree_.work(), dive_);
    if (!node_) node_ = tree_.frontier().take(this);
  } else {
    node_ = std::move(stack_.back());
    stack_.pop_back();
  }
  return node_.has_value();
}

// Closes the node in hand, or replaces it by its children. False if a limit has kept it open.
bool Worker::process(OpenNode& node) {
  const Weight cutoff = incumbent_.cutoff();
  const bool is_pruned = node.bound < cutoff && !run_.options().root_only;
  if (!is_pruned && !admit(node)) return false;
  NodeEnd end =
      is_pruned ? end_of(node, NodeFate::kPrunedByParent, static_cast<double>(node.bound), cutoff)
                : evaluate(node);
  changed_ = true;

  if (EventDispatcher& events = run_.events(); events.interests().nodes) {
    if (end.fate == NodeFate::kBranched) {
      end.first_child = run_.new_node_ids(2);
      end.second_child = end.first_child + 1;
    }
    const NodeView view = node.view(tree_.block().index);
    events.dispatch([&](SearchObserver& observer) { observer.on_node(view, end); });
  }

  if (end.fate == NodeFate::kStopped) return false;
  if (end.fate == NodeFate::kBranched) {
    branch(end);
  } else {
    node_.reset();
    if (dive_) end_dive();
  }
  return true;
}

// Only a node limit needs the exact count at every moment.
bool Worker::admit(OpenNode& node) {
  if (node.counted) return true;
  if (run_.options().node_limit) return node.counted = run_.admit_node();
  ++private_nodes_;
  return node.counted = changed_ = true;
}

NodeEnd Worker::evaluate(OpenNode& node) {
  ActiveNode active(*this, node, turn_.node_work_limit);
  bound(active);
  if (dive_) dive_->add_node(active.work() + node_work_);
  if (active.exhausted()) active.visit_last_cut();
  if (active.evaluation.warm_start) node.warm_start = std::move(active.evaluation.warm_start);
  active.report_point();
  if (node.depth == 0) tree_.note_root(node, active.evaluation.value, !active.stopped());

  NodeEnd end = end_of(node, active.fate(), active.evaluation.value, active.cutoff());
  if (end.fate == NodeFate::kEnumerated) {
    end.replay = *active.replay();
    if (const SolutionPool* const pool = incumbent_.pool())
      private_tally_.take_from(active.tally(), pool->goal().capacity);
  } else if (end.fate == NodeFate::kBranched) {
    techniques_->run_all(Stage::kBranchingRule, active);
    end.branch = active.branching();
    end.symmetries = std::move(active.symmetries);
    orbit_ = std::move(active.orbit);
  }
  return end;
}

void Worker::bound(ActiveNode& node) try {
  techniques_->run_all(Stage::kEarlyHeuristic, node);
  node.propagate();
  if (node.exhausted()) return;
  if (!techniques_->run_until_success(Stage::kDirectMethod, node))
    techniques_->run_all(Stage::kRelaxation, node);
  techniques_->run_all(Stage::kHeuristic, node);
  // The relaxation's fixings may have left one cut, which breaks a constraint.
  if (node.exhausted()) node.propagate();
} catch (const std::bad_alloc&) {
  // What was proven until now still holds, unless nodes were on their way to the frontier.
  if (sharing_) throw;
  techniques_.reset();
  run_.stop(Status::kMemoryLimit);
  node.stop();
}

void Worker::branch(const NodeEnd& end) {
  stack_.push_back(child_of(*node_, end.second_child, end.branch.negated()));
  node_ = child_of(*node_, end.first_child, end.branch);
  node_->decisions.insert(node_->decisions.end(), orbit_.begin(), orbit_.end());
  if (dive_) {
    dive_->weight *= 2;
    if (Random(node_->seed).coin()) std::swap(*node_, stack_.back());
  } else if (goes_best_first()) {
    stack_.push_back(*std::exchange(node_, std::nullopt));
    share();
  }
}

// A node that its parent's bound has pruned costs a little too.
void Worker::end_dive() {
  if (dive_->work == 0) dive_->add_node(node_work_);
  tree_.frontier().end_dive(*std::exchange(dive_, std::nullopt), tree_.work());
}

bool Worker::goes_best_first() const {
  return tree_.traits().has_costly_nodes && tree_.work() >= run_.tuning().work_before_best_first;
}

bool Worker::spend(Work work) {
  private_work_ += work;
  unreported_work_ += work;
  if (changed_ && private_work_ >= run_.tuning().private_work) share();
  if (unreported_work_ >= kWorkPerPoll || ++unreported_calls_ >= kCallsPerPoll) poll();
  return !run_.stopped() && !tree_.halted();
}

void Worker::poll() {
  const Work work = std::exchange(unreported_work_, 0);
  unreported_calls_ = 0;
  tree_.add_work(work);
  stopwatch_.time([&] { incumbent_.run_due_heuristics(work); });
  run_.add_work(work);
  if (run_.tuning().on_worker_poll) run_.tuning().on_worker_poll(tree_);
  if (run_.check_limits()) run_.run_periodic_tasks();
}

void Worker::share() {
  sharing_ = true;
  if (private_nodes_ > 0) run_.add_nodes(std::exchange(private_nodes_, 0));
  OpenNodes kept;
  if (node_) kept.push_back(*node_);
  std::unique_lock counting(tree_.block().tally_mutex, std::defer_lock);
  if (!private_tally_.levels().empty()) {
    counting.lock();
    tree_.tally().take_from(private_tally_, incumbent_.pool()->goal().capacity);
  }
  tree_.frontier().update(this, std::move(kept), std::exchange(stack_, {}));
  if (counting) counting.unlock();
  private_work_ = 0;
  sharing_ = changed_ = false;
}

}  // namespace mcsolve
