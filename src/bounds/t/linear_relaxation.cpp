#include "bounds/t/linear_relaxation.hpp"

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <utility>
#include <vector>

#include "bounds/t/constrained_lp.hpp"
#include "bounds/t/constrained_relaxation.hpp"
#include "bounds/t/cutting_plane_loop.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/mccormick.hpp"
#include "bounds/t/partial_cut.hpp"
#include "bounds/t/persistency.hpp"
#include "bounds/t/subproblem.hpp"

namespace mcsolve {
namespace {

// Building a subproblem and summing its exact bound, for each of its variables and edges.
constexpr Work kWorkPerEntry = 15;

class LinearRelaxation final : public Relaxation {
 public:
  LinearRelaxation(const Graph& graph, const RelaxationSettings& settings,
                   std::unique_ptr<Linearisation> linearisation)
      : converge_(settings.converge),
        allows_persistency_(settings.allows_persistency()),
        linearisation_(std::move(linearisation)),
        cut_(graph, settings.anchor) {}

  Evaluation evaluate(NodeContext& node) override;

 private:
  void bound_and_fix(NodeContext& node);
  void fix_dominated(NodeContext& node);
  void prove_trivial_bound(NodeContext& node);
  bool is_worth_an_lp(Weight target);
  bool prove_by_lp(NodeContext& node, StoppingRule rule);
  bool fix_persistent(NodeContext& node);
  bool fix_by_reduced_costs(NodeContext& node);
  Decision choose_branch();
  Sides rounding();

  bool converge_;
  bool allows_persistency_;
  std::unique_ptr<Linearisation> linearisation_;
  PartialCut cut_;
  Subproblem subproblem_;
  HalfIntegralPoint best_;
  std::vector<double> multipliers_;
  McCormickBound bound_;
  Persistency persistency_;
  Evaluation evaluation_;
};

Evaluation LinearRelaxation::evaluate(NodeContext& node) {
  const Work work_before = cut_.work();
  evaluation_ = {.value = std::numeric_limits<double>::infinity(), .branch = {}, .warm_start = {}};
  cut_.move_to(node.decisions());
  if (converge_) {
    prove_by_lp(node, StoppingRule::kOptimum);
  } else {
    bound_and_fix(node);
  }
  if (!node.closed() && !cut_.is_complete()) {
    evaluation_.branch = choose_branch();
    if (node.wants_suggestion()) node.suggest(rounding());
  }
  node.spend(cut_.work() - work_before);
  return std::move(evaluation_);
}

void LinearRelaxation::bound_and_fix(NodeContext& node) {
  for (StoppingRule rule = node.depth() == 0 ? StoppingRule::kRootBound : StoppingRule::kPruning;;
       rule = StoppingRule::kPruning) {
    fix_dominated(node);
    prove_trivial_bound(node);
    if (node.closed() || cut_.is_complete()) return;
    if (rule == StoppingRule::kPruning && !is_worth_an_lp(node.target())) return;
    if (!prove_by_lp(node, rule) || node.closed()) return;
    // In this order, because persistency leaves the other reduced costs as they were.
    const bool persistent = allows_persistency_ && fix_persistent(node);
    const bool forced = fix_by_reduced_costs(node);
    if (!persistent && !forced) return;
  }
}

void LinearRelaxation::fix_dominated(NodeContext& node) {
  const auto assigned = allows_persistency_ ? assign_dominated(cut_) : std::span<const Decision>();
  if (!assigned.empty()) {
    node.fix(FixingReason::kPersistency, assigned,
             node.wants_proofs() ? dominance_proof(cut_, assigned) : Proof());
  }
  if (cut_.is_complete()) node.found(cut_.sides());
}

void LinearRelaxation::prove_trivial_bound(NodeContext& node) {
  const Weight bound = cut_.trivial_bound();
  node.prove(bound, Proof());
  evaluation_.value = std::min(evaluation_.value, static_cast<double>(bound));
}

// The LP's optimum is at least the centre's value, so it cannot prune if that reaches the target.
// If the gap between the two is small, two easy LPs after a branching cost less than one hard LP
// now.
bool LinearRelaxation::is_worth_an_lp(Weight target) {
  const Vertex v = choose_branch().v;
  const Weight twice_decrease = std::max<Weight>(cut_.free_weight(v) - std::abs(cut_.field(v)), 0);
  const double decrease = static_cast<double>(twice_decrease) / 2;
  const Weight gap = target - cut_.twice_centre() / 2;
  return static_cast<double>(gap) > linearisation_->min_gap_ratio() * decrease;
}

// False if the tree has asked to stop.
bool LinearRelaxation::prove_by_lp(NodeContext& node, StoppingRule rule) {
  subproblem_.assign(cut_);
  best_.move_to_centre(subproblem_);
  const Work entries = subproblem_.size() + std::ssize(subproblem_.edges);
  // Loading a huge LP and reading its result take long, and neither can pause.
  if (!node.spend(kWorkPerEntry * entries / 2)) return false;
  const WarmStart* own_start = evaluation_.warm_start.get();
  linearisation_->load(subproblem_, own_start ? own_start : node.warm_start(), best_);
  if (!node.spend(kWorkPerEntry * entries / 2)) return false;
  const bool finished = run_cutting_plane_loop(*linearisation_, subproblem_, best_, rule, node);

  linearisation_->read_multipliers(multipliers_);
  bound_.assign(subproblem_, multipliers_);
  node.prove(bound_.bound(), node.wants_proofs() ? bound_.proof(subproblem_) : Proof());
  const double value = bound_.proves_optimal(best_) ? best_.value() : bound_.value();
  evaluation_.value = std::min(evaluation_.value, value);
  if (best_.is_cut()) node.found(best_.sides(subproblem_));
  if (!node.closed()) evaluation_.warm_start = linearisation_->save(multipliers_);
  return finished;
}

bool LinearRelaxation::fix_persistent(NodeContext& node) {
  const std::span<const Decision> fixed =
      persistency_.find(subproblem_, best_, bound_.exact_multipliers());
  if (fixed.empty()) return false;
  for (const Decision& decision : fixed) cut_.assign(decision.v, decision.opposite);
  node.fix(FixingReason::kPersistency, fixed,
           node.wants_proofs() ? persistency_.proof(subproblem_) : Proof());
  return true;
}

bool LinearRelaxation::fix_by_reduced_costs(NodeContext& node) {
  const std::size_t earlier = cut_.decisions().size();
  const Weight target = node.target();
  for (Variable i = 0; i < subproblem_.size(); ++i) {
    const Vertex v = subproblem_.vertices[i];
    if (cut_.is_free(v) && bound_.can_fix(i, target)) cut_.assign(v, bound_.reduced_cost(i) > 0);
  }
  const std::span<const Decision> fixed = cut_.decisions().subspan(earlier);
  if (fixed.empty()) return false;
  node.fix(FixingReason::kReducedCost, fixed,
           node.wants_proofs() ? bound_.proof(subproblem_) : Proof());
  return true;
}

// Branches on the largest free weight, because the centre's value falls by (free weight ± field) /
// 2 in the two children.
Decision LinearRelaxation::choose_branch() {
  const auto free_weight = [this](Vertex v) { return cut_.free_weight(v); };
  const Vertex v = std::ranges::max(cut_.free_vertices(), {}, free_weight);
  return {cut_.anchor(), v, cut_.field(v) > 0};
}

// The LP leaves the free vertices at ½, which gives no hint. So each in turn greedily takes the
// side that its field favours.
Sides LinearRelaxation::rounding() {
  const std::size_t decided = cut_.decisions().size();
  for (const Vertex v : cut_.free_vertices()) cut_.assign(v, cut_.field(v) > 0);
  Sides sides = cut_.sides();
  cut_.move_to(cut_.decisions().first(decided));
  return sides;
}

}  // namespace

std::unique_ptr<Relaxation> make_linear_relaxation(const Graph& graph,
                                                   const RelaxationSettings& settings,
                                                   std::unique_ptr<Linearisation> linearisation) {
  if (settings.has_rows()) {
    return make_constrained_relaxation(
        graph, settings, make_constrained_lp(graph, *settings.rows, std::move(linearisation)));
  }
  return std::make_unique<LinearRelaxation>(graph, settings, std::move(linearisation));
}

}  // namespace mcsolve
