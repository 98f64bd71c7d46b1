#include "bounds/rlt/rlt_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "bounds/rlt/bound.hpp"
#include "bounds/rlt/model.hpp"
#include "bounds/rlt/primal_dual.hpp"
#include "bounds/rlt/program.hpp"
#include "bounds/rlt/proof_writer.hpp"
#include "bounds/rlt/rounding.hpp"
#include "bounds/rlt/saved_iterate.hpp"
#include "bounds/t/fortet_relaxation.hpp"
#include "bounds/t/node_loop.hpp"
#include "lp/pool/tailing_off.hpp"

namespace mcsolve::rlt {
namespace {

// The dense matrices take some 80 MB a thread at this size.
constexpr Vertex kMaxVertices = 1000;
// An iteration makes two passes over the variables for each term of a general row.
constexpr std::int64_t kMaxGeneralTermsPerVertex = 32;
// A round ends with the exact bound, which costs about as much as three iterations.
constexpr int kIterationsPerRound = 10;
// In branching, no x counts as less.
constexpr double kMinBranchingValue = 1e-3;
// For each entry of the n × n matrix.
constexpr Work kLoadWorkPerEntry = 6;
constexpr Work kBoundWorkPerEntry = 3;

// A number of rounds, and the fraction of the gap that they must close. The children go on from the
// same iterate, so a node loses little by stopping early.
lp::TailingOff tailing_off_for(StoppingRule rule) {
  if (rule == StoppingRule::kOptimum) return {30, 1e-6};
  return rule == StoppingRule::kPruning ? lp::TailingOff(2, 0.2) : lp::TailingOff(30, 0.05);
}

class RltBound final : public NodeBound {
 public:
  RltBound(const Graph& graph, const Rows& rows)
      : least_weight_(graph.negative_weight()), model_(graph, rows) {}

  double prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
               NodeContext& node) override;
  Proof proof() const override { return write_proof(model_, program_, bound_.multipliers()); }
  void find_fixings(Weight cutoff, std::vector<Decision>& fixed) const override;
  void write_point(std::span<double> x) const override {
    for (Variable j = 0; j < program_.size(); ++j)
      x[program_.vertices[j]] = std::clamp(iterate_.x[0][j], 0.0F, 1.0F);
  }
  Decision choose_branch(PartialCut& cut) const override;
  Sides rounding(PartialCut&) const override {
    return round_greedily(program_, {iterate_.x[0], program_.vertices.size()});
  }
  std::shared_ptr<const WarmStart> save() const override {
    return std::make_shared<SavedIterate>(program_, iterate_, bound_.shares());
  }

 private:
  void load(PartialCut& cut, const SavedIterate* start);
  void descend(StoppingRule rule, NodeContext& node);
  Work entries() const { return Work{program_.size()} * program_.size(); }

  Weight least_weight_;
  Model model_;
  Program program_;
  PrimalDual primal_dual_;
  Iterate iterate_;
  PlaneBound bound_{model_, program_};
  std::vector<Vertex> order_;
};

double RltBound::prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
                       NodeContext& node) {
  load(cut, dynamic_cast<const SavedIterate*>(start));
  bound_.assign(iterate_);
  const bool prunes = rule != StoppingRule::kOptimum && bound_.bound() < node.cutoff();
  if (node.meter().charge((kLoadWorkPerEntry + kBoundWorkPerEntry) * entries()) && !prunes)
    descend(rule, node);
  node.prove(bound_.bound(), node.wants_proofs() ? proof() : Proof());
  return bound_.value();
}

// Colouring the largest x first puts them into the same cliques, which cuts off the parent's point.
// Equations already say what their cliques do, and new cliques would only spoil the warm start.
void RltBound::load(PartialCut& cut, const SavedIterate* start) {
  const std::span<const Vertex> free = cut.free_vertices();
  order_.assign(free.begin(), free.end());
  if (start != nullptr && model_.has_conflicts()) {
    if (std::ranges::any_of(model_.general_rows(), &GeneralSlack::is_equation)) {
      std::ranges::sort(order_, {}, [start](Vertex v) { return start->variable_of(v); });
    } else {
      std::ranges::sort(order_, {}, [start](Vertex v) { return std::pair(-start->x_of(v), v); });
    }
  }
  program_.assign(model_, cut, order_);
  iterate_.reset(program_);
  if (start != nullptr) start->restore(program_, iterate_);
}

// The bound does not fall in every round, so tailing off is judged by the least so far.
void RltBound::descend(StoppingRule rule, NodeContext& node) {
  primal_dual_.load(program_, iterate_);
  lp::TailingOff tailing_off = tailing_off_for(rule);
  for (double least = bound_.value();; least = std::min(least, bound_.value())) {
    tailing_off.record(least);
    // At the optimum the gap is measured from the least weight of any cut.
    const Weight cutoff = rule == StoppingRule::kOptimum ? least_weight_ : node.cutoff();
    if (bound_.bound() < cutoff ||
        tailing_off.stalled(std::min(least, static_cast<double>(cutoff))))
      return;

    for (int k = 0;
         k < kIterationsPerRound && node.meter().charge(primal_dual_.work_per_iteration()); ++k)
      primal_dual_.improve(iterate_);
    bound_.assign(iterate_);
    node.report({.value = bound_.value(),
                 .rows = static_cast<int>(program_.cliques.size() + program_.rows.size()),
                 .columns = program_.size(),
                 .iterations = kIterationsPerRound});
    node.meter().charge(kBoundWorkPerEntry * entries());
    if (!node.meter().flush()) return;
  }
}

void RltBound::find_fixings(Weight cutoff, std::vector<Decision>& fixed) const {
  for (Variable j = 0; j < program_.size(); ++j) {
    if (bound_.can_fix(j, cutoff))
      fixed.push_back({model_.reference(), program_.vertices[j], bound_.reduced_cost(j) > 0});
  }
}

// Takes the variable that adds most to the bound, its x times its profit. At 0 it lowers the bound
// by about that much, and at 1 its products become linear terms, which count exactly.
Decision RltBound::choose_branch(PartialCut& cut) const {
  const int n = program_.size();
  const std::vector<Units>& largest_shares = bound_.multipliers().clique_products;
  Decision choice{};
  double best_score = 0;
  for (Variable j = 0; j < n; ++j) {
    Units profit = 1 + std::max<Units>(program_.linear[j], 0);
    for (std::size_t k = j; k < largest_shares.size(); k += n) profit += largest_shares[k];
    const double x = iterate_.x[0][j];
    const double score = std::fmax(x, kMinBranchingValue) * static_cast<double>(profit);
    if (!cut.is_free(program_.vertices[j]) || score <= best_score) continue;
    best_score = score;
    choice = {model_.reference(), program_.vertices[j], x >= 0.5};
  }
  return choice;
}

}  // namespace
}  // namespace mcsolve::rlt

namespace mcsolve {

// With fewer products than variables the objective is nearly linear, and the simplex does better.
bool suits_rlt(const Graph& graph, const Rows& rows) {
  const Vertex size = graph.vertex_count();
  if (rows.list.empty() || size > rlt::kMaxVertices) return false;
  if (graph.edge_count() - graph.degree(rows.reference) < size) return false;
  std::int64_t general_terms = 0;
  for (const Slack& slack : slacks_of(rows)) {
    if (!rlt::is_set_packing(slack)) general_terms += std::ssize(slack.form.terms);
  }
  return general_terms <= rlt::kMaxGeneralTermsPerVertex * size;
}

std::unique_ptr<Relaxation> make_rlt_relaxation(const Graph& graph,
                                                const RelaxationSettings& settings) {
  if (!settings.has_rows() || settings.rows->list.empty() ||
      graph.vertex_count() > rlt::kMaxVertices)
    return make_fortet_relaxation(graph, settings);
  return make_node_loop(graph, settings, std::make_unique<rlt::RltBound>(graph, *settings.rows));
}

}  // namespace mcsolve
