#include "bounds/t/constrained_relaxation.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/t/partial_cut.hpp"
#include "graph/propagation.hpp"

namespace mcsolve {
namespace {

// A node is bounded again once this fraction of its variables has been fixed. After fewer fixings
// the bound seldom prunes, and the children compute it anyway.
constexpr double kMinFixedFractionToRepeat = 0.1;

class ConstrainedRelaxation final : public Relaxation {
 public:
  ConstrainedRelaxation(const Graph& graph, const RelaxationSettings& settings,
                        std::unique_ptr<NodeBound> bound)
      : converge_(settings.converge),
        bound_(std::move(bound)),
        cut_(graph, settings.anchor),
        propagator_(*settings.rows) {}

  Evaluation evaluate(NodeContext& node) override;

 private:
  bool bound_and_fix(NodeContext& node);
  bool fix_by_reduced_costs(NodeContext& node);
  bool propagation_pays(const NodeContext& node) const;
  void propagate(NodeContext& node);

  bool converge_;
  std::unique_ptr<NodeBound> bound_;
  PartialCut cut_;
  Propagator propagator_;
  std::vector<Decision> fixed_;
  Evaluation evaluation_;
};

Evaluation ConstrainedRelaxation::evaluate(NodeContext& node) {
  const Work work_before = cut_.work();
  evaluation_ = {.value = std::numeric_limits<double>::infinity(), .branch = {}, .warm_start = {}};
  if (bound_and_fix(node) && !node.closed()) {
    evaluation_.branch = bound_->choose_branch(cut_);
    if (node.wants_suggestion()) node.suggest(bound_->rounding());
  }
  node.spend(cut_.work() - work_before);
  return std::move(evaluation_);
}

// False if the tree has asked to stop.
bool ConstrainedRelaxation::bound_and_fix(NodeContext& node) {
  StoppingRule rule = node.depth() == 0 ? StoppingRule::kRootBound : StoppingRule::kPruning;
  if (converge_) rule = StoppingRule::kOptimum;
  for (cut_.move_to(node.decisions());; rule = StoppingRule::kPruning) {
    const Weight trivial_bound = cut_.trivial_bound();
    node.prove(trivial_bound, Proof());
    evaluation_.value = std::min(evaluation_.value, static_cast<double>(trivial_bound));
    if (node.closed()) return true;

    const WarmStart* own_start = evaluation_.warm_start.get();
    if (!bound_->prove(cut_, own_start ? own_start : node.warm_start(), rule, node)) return false;
    evaluation_.value = std::min(evaluation_.value, bound_->value());
    if (node.closed()) return true;
    evaluation_.warm_start = bound_->save();

    const double free_before = node.contraction().class_count();
    if (converge_ || !fix_by_reduced_costs(node) || node.closed()) return true;
    const bool repeat =
        node.contraction().class_count() <= (1 - kMinFixedFractionToRepeat) * free_before;
    if (repeat && propagation_pays(node)) propagate(node);
    if (node.closed()) return true;
    cut_.move_to(node.decisions());
    if (!repeat) return true;
  }
}

bool ConstrainedRelaxation::fix_by_reduced_costs(NodeContext& node) {
  fixed_.clear();
  bound_->find_fixings(node.target(), fixed_);
  if (fixed_.empty()) return false;
  node.fix(FixingReason::kReducedCost, fixed_, node.wants_proofs() ? bound_->proof() : Proof());
  return true;
}

// Where there are very many rows they are conflicts, in which only a variable at 1 implies
// anything.
bool ConstrainedRelaxation::propagation_pays(const NodeContext& node) const {
  const Work variables = node.contraction().class_count();
  return propagator_.work() <= variables * variables ||
         std::ranges::any_of(fixed_, &Decision::opposite);
}

// A contradiction is left to the bound, or to the tree's propagation in the children.
void ConstrainedRelaxation::propagate(NodeContext& node) {
  const std::optional<std::vector<Decision>> implied = propagator_.propagate(node.contraction());
  node.spend(propagator_.work());
  if (implied) node.fix(FixingReason::kPropagation, *implied, Proof());
}

}  // namespace

std::unique_ptr<Relaxation> make_constrained_relaxation(const Graph& graph,
                                                        const RelaxationSettings& settings,
                                                        std::unique_ptr<NodeBound> bound) {
  return std::make_unique<ConstrainedRelaxation>(graph, settings, std::move(bound));
}

}  // namespace mcsolve
