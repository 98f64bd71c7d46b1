#include "search/tree/active_node.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "search/tree/worker.hpp"

namespace mcsolve {

ActiveNode::ActiveNode(Worker& worker, OpenNode& node, Work work_limit)
    : worker_(worker),
      block_(worker.tree().block()),
      node_(node),
      contraction_(worker.tree().graph().vertex_count(), node.decisions),
      work_limit_(work_limit) {}

Weight ActiveNode::cutoff() const { return block_.incumbent.cutoff(); }

bool ActiveNode::closed() const {
  return !block_.run.options().root_only && (node_.bound < cutoff() || exhausted());
}

bool ActiveNode::spend(Work work) {
  work_ += work;
  if (!worker_.spend(work) || work_ > work_limit_) stopped_ = true;
  return !stopped_;
}

Team ActiveNode::team(int size) {
  Run& run = block_.run;
  if (const int forced = run.tuning().team_size) return {run.job_board(), forced};
  if (size == 1) return {};
  const int spare_threads = run.thread_count() - run.busy_threads() + run.job_board().helpers();
  return {run.job_board(), std::clamp(1 + spare_threads, 1, size)};
}

double ActiveNode::seconds_left() const {
  const std::optional<double>& limit = block_.run.options().time_limit;
  return limit ? *limit - block_.run.seconds() : HUGE_VAL;
}

bool ActiveNode::wants_tight_bound() const {
  constexpr double kFarOffWorkFactor = 10;
  // A dive must cost what the bulk of the tree will, or a high estimate would feed on itself.
  if (worker_.is_diving()) return false;
  const Tree& tree = worker_.tree();
  return block_.is_whole() && tree.work() >= block_.run.tuning().work_before_best_first &&
         tree.frontier().remaining_work().value_or(HUGE_VAL) >
             kFarOffWorkFactor * static_cast<double>(tree.work());
}

void ActiveNode::keep(const std::shared_ptr<const WarmStart>& state) {
  node_.warm_start = state;
  worker_.note_change();
}

void ActiveNode::prove(Weight bound, const Proof& proof) {
  // No cut lies between two multiples of the granularity, or under −kMaxTotalWeight.
  bound = round_down(std::max(bound, -kMaxTotalWeight - 1), block_.incumbent.granularity());
  // A later proof of the same integer is nearer the dual optimum.
  if (bound > node_.bound || (bound == node_.bound && !block_.run.events().interests().points))
    return;
  if (wants_proofs()) {
    block_.run.events().dispatch(
        [&](SearchObserver& observer) { observer.on_bound(view(), bound, proof); });
  }
  node_.bound = bound;
  worker_.note_change();
}

void ActiveNode::fix(FixingReason reason, std::span<const Decision> fixed, const Proof& proof) {
  if (fixed.empty()) return;
  if (EventDispatcher& events = block_.run.events(); events.interests().nodes) {
    events.dispatch(
        [&](SearchObserver& observer) { observer.on_fixing(view(), reason, fixed, proof); });
  }
  node_.decisions.insert(node_.decisions.end(), fixed.begin(), fixed.end());
  worker_.note_change();
  contraction_ = Contraction(contraction_.vertex_count(), node_.decisions);
}

void ActiveNode::propagate() { worker_.techniques().run_all(Stage::kPropagator, *this); }

bool ActiveNode::wants_proofs() const { return block_.run.events().interests().proofs; }

void ActiveNode::found(const Sides& sides) { block_.incumbent.offer(sides, "tree"); }

void ActiveNode::visit(const Sides& sides, const Decimal& multiplicity) {
  const std::optional<Weight> weight = block_.incumbent.offer(sides, "tree");
  const SolutionPool* const pool = block_.incumbent.pool();
  if (!weight || pool == nullptr || !pool->goal().counts || !pool->is_canonical(sides)) return;
  tally_.add(pool->scorer().score(sides, *weight), multiplicity, pool->goal().capacity);
}

void ActiveNode::suggest(const Sides& sides) {
  stopwatch().time([&] { block_.incumbent.improve(sides, "rounding"); });
}

bool ActiveNode::wants_suggestion() const { return block_.incumbent.wants_improvement(); }

void ActiveNode::report(const Round& round) {
  if (EventDispatcher& events = block_.run.events(); events.interests().nodes) {
    events.dispatch([&](SearchObserver& observer) { observer.on_round(view(), round); });
  }
}

bool ActiveNode::wants_oracle_steps() const { return block_.run.events().interests().oracle_steps; }

bool ActiveNode::wants_point() const {
  return !block_.run.options().plugins.empty() || block_.run.events().interests().points;
}

bool ActiveNode::has_separators() const { return worker_.techniques().has(Stage::kSeparator); }

std::vector<Hypermetric> ActiveNode::separate(const RelaxedPoint& point) {
  separated_ = &point;
  worker_.techniques().run_all(Stage::kSeparator, *this);
  separated_ = nullptr;
  return std::exchange(inequalities, {});
}

void ActiveNode::report_point() const {
  if (EventDispatcher& events = block_.run.events(); events.interests().points)
    events.dispatch([&](SearchObserver& observer) { observer.on_point(view(), evaluation.point); });
}

Stopwatch& ActiveNode::stopwatch() const { return worker_.stopwatch(); }

void ActiveNode::visit_last_cut() {
  if (!contraction_.consistent()) {
    evaluation.value = static_cast<double>(block_.incumbent.weight());
    return;
  }
  const Sides last_cut = contraction_.expand({0});
  evaluation.value = static_cast<double>(worker_.tree().graph().cut_weight(last_cut));
  visit(last_cut);
  if (block_.incumbent.pool() != nullptr) close_as_enumerated();
}

NodeFate ActiveNode::fate() const {
  if (replay_) return NodeFate::kEnumerated;
  if (node_.bound < cutoff()) return NodeFate::kPruned;
  if (exhausted()) return NodeFate::kExhausted;
  return stopped_ || block_.run.options().root_only ? NodeFate::kStopped : NodeFate::kBranched;
}

Decision ActiveNode::branching() const {
  const std::optional<Decision>& pair = evaluation.branch;
  if (!pair || contraction_.class_of(pair->u) == contraction_.class_of(pair->v))
    throw std::logic_error("a relaxation gave no undecided pair to branch on");
  return *pair;
}

NodeView ActiveNode::view() const { return node_.view(block_.index); }

}  // namespace mcsolve
