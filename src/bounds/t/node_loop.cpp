#include "bounds/t/node_loop.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "bounds/t/parameters.hpp"
#include "bounds/t/partial_cut.hpp"
#include "bounds/t/persistency.hpp"

namespace mcsolve {
namespace {

// Under constraints a node is bounded again once this fraction of its variables has been fixed.
// After fewer fixings the bound seldom prunes, and the children compute it anyway.
constexpr double kMinFixedFractionToRepeat = 0.1;
// Of propagating a conflict, where a bound takes about one unit for each pair of variables.
constexpr Work kWorkPerRow = 3;

class NodeLoop final : public Relaxation {
 public:
  NodeLoop(const Graph& graph, const RelaxationSettings& settings, std::unique_ptr<NodeBound> bound)
      : converge_(settings.converge),
        uses_dominance_(settings.allows_persistency() && !converge_ &&
                        kDominanceFixing.is_on(settings.parameters)),
        uses_persistency_(settings.allows_persistency() &&
                          kPersistencyFixing.is_on(settings.parameters)),
        uses_reduced_costs_(kReducedCostFixing.is_on(settings.parameters)),
        bound_(std::move(bound)),
        cut_(graph, settings.anchor),
        rows_(settings.has_rows() ? settings.rows : nullptr) {}

  Evaluation evaluate(NodeContext& node) override;

 private:
  bool bound_and_fix(NodeContext& node, StoppingRule rule);
  void lower_value(double bound) { evaluation_.value = std::min(evaluation_.value, bound); }
  void fix_dominated(NodeContext& node);
  void fix_by_reduced_costs(NodeContext& node);
  void propagate(NodeContext& node);
  void write_point();

  const bool converge_;
  const bool uses_dominance_;
  const bool uses_persistency_;
  const bool uses_reduced_costs_;
  std::unique_ptr<NodeBound> bound_;
  PartialCut cut_;
  // Null without constraints.
  const Rows* rows_;
  std::vector<Decision> fixed_;
  Evaluation evaluation_;
};

Evaluation NodeLoop::evaluate(NodeContext& node) {
  evaluation_ = {.value = HUGE_VAL, .branch = {}, .warm_start = {}};
  cut_.move_to(node.decisions());
  StoppingRule rule = node.depth() == 0 ? StoppingRule::kRootBound : StoppingRule::kPruning;
  if (converge_) rule = StoppingRule::kOptimum;
  while (bound_and_fix(node, rule)) rule = StoppingRule::kPruning;

  if (!node.closed() && !cut_.is_complete() && !node.meter().stopped()) {
    evaluation_.branch = bound_->choose_branch(cut_);
    if (node.wants_suggestion()) node.suggest(bound_->rounding(cut_));
  }
  if (node.wants_point() && !node.meter().stopped()) write_point();
  cut_.charge_work(node.meter());
  return std::move(evaluation_);
}

// True if it has fixed so much that it should be repeated.
bool NodeLoop::bound_and_fix(NodeContext& node, StoppingRule rule) {
  if (uses_dominance_) fix_dominated(node);
  if (cut_.is_complete()) node.found(cut_.sides());
  const Weight trivial_bound = cut_.trivial_bound();
  node.prove(trivial_bound, Proof());
  lower_value(static_cast<double>(trivial_bound));
  if (node.closed() || cut_.is_complete()) return false;
  if (rule == StoppingRule::kPruning && !bound_->is_worth_proving(cut_, node.cutoff()))
    return false;

  const WarmStart* own_start = evaluation_.warm_start.get();
  const double value = bound_->prove(cut_, own_start ? own_start : node.warm_start(), rule, node);
  lower_value(value);
  if (node.closed() || value == HUGE_VAL) return false;
  evaluation_.warm_start = bound_->save();
  if (converge_ || node.meter().stopped()) return false;

  // In this order, because persistency leaves the other reduced costs as they were.
  const double free_before = node.contraction().class_count();
  if (uses_persistency_) bound_->fix_persistent(cut_, node);
  if (uses_reduced_costs_) fix_by_reduced_costs(node);
  const double free_after = node.contraction().class_count();
  if (rows_ == nullptr) return free_after < free_before;
  if (node.closed() || free_after > (1 - kMinFixedFractionToRepeat) * free_before) return false;
  propagate(node);
  return !node.closed();
}

void NodeLoop::fix_dominated(NodeContext& node) {
  const std::span<const Decision> assigned = assign_dominated(cut_);
  if (assigned.empty()) return;
  node.fix(FixingReason::kPersistency, assigned,
           node.wants_proofs() ? dominance_proof(cut_, assigned) : Proof());
}

void NodeLoop::fix_by_reduced_costs(NodeContext& node) {
  fixed_.clear();
  bound_->find_fixings(node.cutoff(), fixed_);
  std::erase_if(fixed_, [this](const Decision& decision) { return !cut_.is_free(decision.v); });
  if (fixed_.empty()) return;
  node.fix(FixingReason::kReducedCost, fixed_, node.wants_proofs() ? bound_->proof() : Proof());
  cut_.move_to(node.decisions());
}

// Where there are very many rows they are conflicts, in which only a variable at 1 implies
// anything.
void NodeLoop::propagate(NodeContext& node) {
  const std::int64_t variables = node.contraction().class_count();
  if (kWorkPerRow * std::ssize(rows_->list) > variables * variables &&
      std::ranges::none_of(fixed_, &Decision::opposite))
    return;
  node.propagate();
  if (!node.closed()) cut_.move_to(node.decisions());
}

// A node that has solved no LP stands at the centre.
void NodeLoop::write_point() {
  std::vector<double>& x = evaluation_.point.x;
  x.assign(cut_.sides().size(), 0.5);
  if (evaluation_.warm_start) bound_->write_point(x);
  for (Vertex v = 0; v < std::ssize(x); ++v) {
    if (!cut_.is_free(v)) x[v] = cut_.sides()[v];
  }
}

}  // namespace

std::unique_ptr<Relaxation> make_node_loop(const Graph& graph, const RelaxationSettings& settings,
                                           std::unique_ptr<NodeBound> bound) {
  return std::make_unique<NodeLoop>(graph, settings, std::move(bound));
}

}  // namespace mcsolve
