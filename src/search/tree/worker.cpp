#include "search/tree/worker.hpp"

#include <mutex>
#include <new>
#include <stdexcept>
#include <utility>

#include "base/random.hpp"
#include "branching/symmetry/orbit.hpp"
#include "direct/conflict/clique_packing.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"
#include "direct/enumeration/lattice_rounding.hpp"
#include "search/strategy.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {
namespace {

// The tree's own cost of a node.
constexpr Work kNodeWork = 500;
// Work reaches the shared counters, and the clock is read, in portions of this size. The count of
// calls guards the time limit against a part that rates its work too low.
constexpr Work kWorkPerPoll = 50'000;
constexpr int kCallsPerPoll = 128;
// Lattice rounding then adds about 1 % on a graph that it does not suit.
constexpr Work kWorkPerCubeBeforeLattice = 4000;
constexpr Work kRootWorkPerPackingWork = 50;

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

// The SDP takes a recovered equation for granted, so it has no good bound for a node without a cut
// that obeys it. A single branching hardly ever leads there, but an orbit often does.
bool breaks_a_penalty(const Rows& rows, const ActiveNode& node, const Decision& branching,
                      std::vector<Decision> orbit) {
  if (rows.penalties.empty()) return false;
  Rows equations{rows.reference, {}};
  for (const Penalty& penalty : rows.penalties) equations.list.push_back(penalty.row);
  orbit.push_back(branching);
  orbit.insert(orbit.end(), node.decisions().begin(), node.decisions().end());
  const Contraction child(node.contraction().vertex_count(), orbit);
  return child.consistent() && !Propagator(equations).propagate(child);
}

NodeEnd end_of(const OpenNode& node, NodeFate fate, double value, Weight target) {
  return {fate, node.bound, value, target, {}, kNoNode, kNoNode};
}

}  // namespace

Worker::Worker(Tree& tree, const Turn& turn)
    : tree_(tree),
      run_(tree.block().run),
      incumbent_(tree.block().incumbent),
      turn_(turn),
      propagator_(tree.block().rows) {}

bool Worker::search() {
  if (!next_node()) return false;
  run_.add_busy_threads(+1);
  while (process(*node_) && spend(kNodeWork) && tree_.work() < turn_.until && next_node()) {
  }
  if (node_) stack_.push_back(*std::exchange(node_, std::nullopt));
  share();
  if (relaxation_) tree_.return_relaxation(std::move(relaxation_));
  run_.add_busy_threads(-1);
  poll();
  return true;
}

// After a branching the likelier child is in hand already, and its warm start is still loaded.
bool Worker::next_node() {
  if (node_) return true;
  if (stack_.empty()) {
    if (changed_) share();
    node_ = tree_.frontier().take(this);
  } else {
    node_ = std::move(stack_.back());
    stack_.pop_back();
  }
  return node_.has_value();
}

// Closes the node in hand, or replaces it by its children. False if a limit has kept it open.
bool Worker::process(OpenNode& node) {
  const Weight target = incumbent_.target();
  const bool overtaken = node.bound < target && !run_.options().root_only;
  if (!overtaken && !admit(node)) return false;
  NodeEnd end = overtaken
                    ? end_of(node, NodeFate::kOvertaken, static_cast<double>(node.bound), target)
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
  Evaluation evaluation;
  if (SolutionPool* const pool = incumbent_.pool()) {
    for (Work work = 1; work > 0 && active.spend(work);) work = pool->offer_neighbours();
  }
  propagate(active);
  if (!active.exhausted()) {
    evaluation = relax(active);
    if (node.depth == 0) bound_by_cliques(active);
    round_by_lattice_if_due(active);
    // The relaxation's fixings may have left one cut, which breaks a row.
    if (active.exhausted()) propagate(active);
  }
  if (!active.contraction().consistent()) {
    evaluation.value = static_cast<double>(incumbent_.weight());
  } else if (active.exhausted()) {
    const Sides only_cut = active.contraction().expand({0});
    evaluation.value = static_cast<double>(tree_.graph().cut_weight(only_cut));
    active.visit(only_cut);
    if (incumbent_.pool() != nullptr) active.close_as_enumerated();
  }
  if (evaluation.warm_start) node.warm_start = std::move(evaluation.warm_start);
  if (node.depth == 0) {
    if (tree_.kind() == Bound::kCycle) tree_.block().cycle_warm_start = node.warm_start;
    // An unfinished relaxation's value may be no bound at all.
    tree_.lower_root_value(active.stopped() ? static_cast<double>(node.bound) : evaluation.value);
    if (run_.options().root_only && !active.stopped()) tree_.set_paused(true);
  }

  const NodeFate fate = fate_of(active, node);
  if (fate == NodeFate::kEnumerated && incumbent_.pool() != nullptr) {
    private_tally_.take_from(active.tally(), incumbent_.pool()->goal().capacity);
  }
  NodeEnd end = end_of(node, fate, evaluation.value, active.target());
  if (fate == NodeFate::kEnumerated) end.replay = *active.replay();
  if (fate == NodeFate::kBranched) {
    const std::optional<Decision>& pair = evaluation.branch;
    if (!pair || active.contraction().class_of(pair->u) == active.contraction().class_of(pair->v)) {
      throw std::logic_error("a relaxation gave no undecided pair to branch on");
    }
    end.branch = *pair;
    find_orbit(active, node, end);
  }
  return end;
}

void Worker::propagate(ActiveNode& active) {
  const Rows& rows = tree_.block().rows;
  if (rows.empty() || !active.contraction().consistent()) return;
  const std::optional<std::vector<Decision>> implied = propagator_.propagate(active.contraction());
  // First, so that no claim, and so no checkpoint, ever holds the contradiction.
  active.spend(propagator_.work());
  const Decision contradiction{rows.reference, rows.reference, true};
  active.fix(FixingReason::kPropagation, implied.value_or(std::vector{contradiction}), {});
}

// Only for a root that the relaxation has left open, and at a small part of its cost.
void Worker::bound_by_cliques(ActiveNode& active) {
  const Options& options = run_.options();
  if (options.bound != Bound::kAuto || options.root_only || active.closed() || active.replay())
    return;
  const CliquePacking packing =
      pack_cliques(tree_.graph(), active.work() / kRootWorkPerPackingWork);
  active.prove(packing.bound, packing.proof);
  active.spend(packing.work);
}

void Worker::round_by_lattice_if_due(ActiveNode& active) {
  const Work size = tree_.graph().vertex_count();
  if (tree_.kind() != Bound::kSdpCuts || size > kMaxLatticeVertices || !run_.options().heuristics ||
      !tree_.block().rows.empty() ||
      tree_.work() < kWorkPerCubeBeforeLattice * size * size * size ||
      !tree_.claim_lattice_rounding())
    return;
  const auto sides = round_by_lattice(tree_.graph(), [&](Work work) { return active.spend(work); });
  if (sides) incumbent_.improve(*sides, "rounding");
}

bool Worker::is_leaf(const ActiveNode& active) const {
  return active.contraction().class_count() <=
         max_leaf_classes(tree_.kind(), tree_.block().rows, run_.options());
}

Evaluation Worker::relax(ActiveNode& active) try {
  heuristic_seconds_ = 0;
  Evaluation evaluation = run_.timed(&TimeSpent::bounds, [&] {
    if (is_leaf(active)) {
      if (!leaf_solver_) leaf_solver_ = make_enumeration(tree_.graph(), tree_.settings());
      return leaf_solver_->evaluate(active);
    }
    if (!relaxation_) relaxation_ = tree_.borrow_relaxation();
    return relaxation_->evaluate(active);
  });
  if (active.meter().total() > 0) active.meter().flush();
  if (heuristic_seconds_ > 0) run_.add_time(&TimeSpent::bounds, -heuristic_seconds_);
  return evaluation;
} catch (const std::bad_alloc&) {
  // What was proven until now still holds, unless nodes were on their way to the frontier.
  if (sharing_) throw;
  relaxation_.reset();
  run_.stop(Status::kMemoryLimit);
  active.stop();
  return {};
}

NodeFate Worker::fate_of(const ActiveNode& active, const OpenNode& node) const {
  if (active.replay()) return NodeFate::kEnumerated;
  if (node.bound < active.target()) return NodeFate::kPruned;
  if (active.exhausted()) return NodeFate::kExhausted;
  return active.stopped() || run_.options().root_only ? NodeFate::kStopped : NodeFate::kBranched;
}

void Worker::find_orbit(ActiveNode& active, OpenNode& node, NodeEnd& end) {
  if (node.symmetry_attempts == 0 || !branches_on_orbits(tree_.kind()) ||
      tree_.settings().keeps_every_cut)
    return;
  Orbit orbit = orbit_of(end.branch, tree_.graph(), tree_.block().rows, active.contraction());
  active.spend(orbit.work);
  --node.symmetry_attempts;
  if (!orbit.may_be_symmetric) node.symmetry_attempts = 0;
  if (orbit.decisions.empty()) return;
  node.symmetry_attempts = kSymmetryAttempts;
  if (tree_.kind() != Bound::kConflict &&
      breaks_a_penalty(tree_.block().rows, active, end.branch, orbit.decisions))
    return;
  end.symmetries = std::move(orbit.generators);
  orbit_ = std::move(orbit.decisions);
}

void Worker::branch(const NodeEnd& end) {
  stack_.push_back(child_of(*node_, end.second_child, end.branch.negated()));
  node_ = child_of(*node_, end.first_child, end.branch);
  node_->decisions.insert(node_->decisions.end(), orbit_.begin(), orbit_.end());
  orbit_.clear();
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
  time_as_heuristic([&] { incumbent_.run_due_heuristics(work); });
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
  tree_.frontier().update_estimate(tree_.work());
  private_work_ = 0;
  sharing_ = changed_ = false;
}

}  // namespace mcsolve
