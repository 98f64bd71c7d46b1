#include "direct/conflict/conflict_relaxation.hpp"

#include <algorithm>

#include "direct/conflict/conflict_model.hpp"
#include "direct/conflict/set_search.hpp"
#include "direct/cut_visitor.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve {
namespace {

constexpr Work kModelWorkPerEdge = 30;
constexpr Work kSetupWorkPerRow = 200;
constexpr Work kSetupWorkPerPair = 8;
// The size of the nodes that are searched outright shrinks by this factor when one takes too long.
// It grows by one variable when a node of nearly that size takes this share of the work allowed.
constexpr double kLeafShrinkFactor = 0.85;
constexpr double kEasyLeafWorkShare = 0.25;

Dominance dominance_for(const RelaxationSettings& settings) {
  // The model knows nothing of quadratic rows, which only the visitor tests.
  if (settings.has_rows() && !settings.rows->quadratic.empty()) return Dominance::kNone;
  if (!settings.keeps_every_cut) return Dominance::kWeak;
  return settings.wants_only_optima ? Dominance::kStrict : Dominance::kNone;
}

Sides base_cut_for(const Graph& graph, const RelaxationSettings& settings) {
  if (settings.structure != nullptr && settings.structure->reference() == settings.anchor &&
      settings.structure->graph().vertex_count() == graph.vertex_count()) {
    return settings.structure->conflicts().base_cut;
  }
  const Rows none;
  WorkMeter meter;
  return find_conflicts(graph, settings.has_rows() ? *settings.rows : none, settings.anchor, meter)
      .base_cut;
}

class ConflictRelaxation final : public Relaxation {
 public:
  ConflictRelaxation(const Graph& graph, const RelaxationSettings& settings, Work max_leaf_work)
      : graph_(graph),
        settings_(settings),
        base_cut_(base_cut_for(graph, settings)),
        max_leaf_work_(max_leaf_work) {}

  Evaluation evaluate(NodeContext& node) override {
    const Contraction& contraction = node.contraction();
    const ContractedGraph rest = contract(graph_, contraction);
    const Weight trivial_bound = rest.constant + rest.graph.positive_weight();
    node.prove(trivial_bound, {});
    Evaluation evaluation{static_cast<double>(trivial_bound),
                          heaviest_class_branching(rest.graph, contraction, settings_.anchor),
                          {}};
    if (!node.spend(setup_work()) || node.closed() ||
        contraction.class_count() > kMaxConflictClasses)
      return evaluation;

    const ConflictModel model = conflict_model(
        rest.graph, open_rows(settings_, contraction), contraction.class_of(settings_.anchor),
        base_cut_over(contraction), dominance_for(settings_));
    const Weight base_weight = rest.constant + model.base_weight;
    const Weight bound =
        base_weight + std::min(clique_cover_bound(model), trivial_bound - base_weight);
    Proof proof;
    proof.replay = model.replay;
    node.prove(bound, proof);
    evaluation.value = static_cast<double>(bound);
    if (model.size() > 0) {
      const Vertex most_conflicts = contraction.representative(model.class_of(model.size() - 1));
      evaluation.branch = {settings_.anchor, most_conflicts, base_cut_[most_conflicts] != 0};
    }
    if (!node.spend(kSetupWorkPerPair * model.size() * model.size()) || node.closed() ||
        settings_.converge)
      return evaluation;

    if (model.size() <= max_leaf_size_ && search(model, node, rest.constant))
      node.close_as_searched(model.replay);
    return evaluation;
  }

 private:
  Work setup_work() const {
    const Work rows = settings_.has_rows() ? std::ssize(settings_.rows->list) : 0;
    return kModelWorkPerEdge * graph_.edge_count() + kSetupWorkPerRow * rows;
  }

  // The anchor stays on side 0.
  Sides base_cut_over(const Contraction& contraction) const {
    Sides sides(contraction.class_count());
    for (Vertex c = 0; c < contraction.class_count(); ++c)
      sides[c] = base_cut_[contraction.representative(c)];
    sides[contraction.class_of(settings_.anchor)] = contraction.flipped(settings_.anchor);
    return sides;
  }

  // Whether it has finished.
  bool search(const ConflictModel& model, NodeContext& node, Weight constant) {
    Work work = 0;
    WorkMeter meter(
        [&](Work more) { return node.spend(more) && (work += more) <= max_leaf_work_; });
    const CutVisitor of_node = visitor_for(node, constant);
    const bool finished = visit_heavy_sets(model, {of_node.threshold, of_node.visit, meter});
    meter.flush();
    const auto smaller = [](int size) { return static_cast<int>(kLeafShrinkFactor * size); };
    if (work > max_leaf_work_) {
      max_leaf_size_ = smaller(model.size());
    } else if (model.size() >= smaller(max_leaf_size_) &&
               static_cast<double>(work) <
                   kEasyLeafWorkShare * static_cast<double>(max_leaf_work_)) {
      ++max_leaf_size_;
    }
    return finished;
  }

  const Graph& graph_;
  const RelaxationSettings settings_;
  const Sides base_cut_;
  const Work max_leaf_work_;
  int max_leaf_size_ = kMaxConflictClasses;
};

}  // namespace

std::unique_ptr<Relaxation> make_conflict_relaxation(const Graph& graph,
                                                     const RelaxationSettings& settings,
                                                     Work max_leaf_work) {
  return std::make_unique<ConflictRelaxation>(graph, settings, max_leaf_work);
}

}  // namespace mcsolve
