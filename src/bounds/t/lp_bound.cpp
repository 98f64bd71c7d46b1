#include "bounds/t/lp_bound.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/rows/row_multipliers.hpp"
#include "bounds/rows/slacks.hpp"
#include "bounds/t/cutting_plane_loop.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/mccormick.hpp"
#include "bounds/t/node_loop.hpp"
#include "bounds/t/node_rows.hpp"
#include "bounds/t/parameters.hpp"
#include "bounds/t/persistency.hpp"
#include "bounds/t/subproblem.hpp"

namespace mcsolve {
namespace {

// Building a subproblem and summing its exact bound, for each of its variables and edges.
constexpr Work kWorkPerEntry = 15;
// In branching, an integral variable counts as this far from 0 or 1.
constexpr double kMinFractionality = 1e-3;

struct SavedProgram final : WarmStart {
  std::size_t bytes() const override {
    return sizeof(*this) + linearisation->bytes() + sizeof(SlackIndex) * active_rows.size();
  }

  std::shared_ptr<const WarmStart> linearisation;
  std::vector<SlackIndex> active_rows;
};

// Without constraints some optimum is half-integral and the centre is feasible, which gives
// persistency, and lets a node branch without an LP.
class LpBound final : public NodeBound {
 public:
  LpBound(const Graph& graph, const RelaxationSettings& settings,
          std::unique_ptr<Linearisation> linearisation)
      : absolute_weight_(static_cast<double>(graph.absolute_weight())),
        min_gap_ratio_(kSkipHardLps.is_on(settings.parameters) ? linearisation->min_gap_ratio()
                                                               : 0),
        linearisation_(std::move(linearisation)),
        is_constrained_(settings.has_rows()),
        slacks_(is_constrained_ ? slacks_of(*settings.rows) : std::vector<Slack>()),
        rows_(slacks_) {}

  bool is_worth_proving(PartialCut& cut, Weight cutoff) const override;
  double prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
               NodeContext& node) override;
  Proof proof() const override;
  std::shared_ptr<const WarmStart> save() const override;
  void fix_persistent(PartialCut& cut, NodeContext& node) override;
  void find_fixings(Weight cutoff, std::vector<Decision>& fixed) const override;
  void write_point(std::span<double> x) const override;
  Decision choose_branch(PartialCut& cut) const override;
  Sides rounding(PartialCut& cut) const override;

 private:
  bool load(PartialCut& cut, const SavedProgram* start, WorkMeter& meter);
  void add_row_multipliers(lp::Status status);
  Decision most_fractional(const PartialCut& cut) const;

  const double absolute_weight_;
  const double min_gap_ratio_;
  const std::unique_ptr<Linearisation> linearisation_;
  const bool is_constrained_;
  const std::vector<Slack> slacks_;
  NodeRows rows_;
  Subproblem subproblem_;
  HalfIntegralPoint best_;

  std::vector<double> multipliers_;
  std::vector<double> lp_duals_;
  std::vector<SlackDual> slack_duals_;
  RowMultipliers row_multipliers_;
  McCormickBound bound_;
  PersistencyTest persistency_;
};

// The LP's optimum is at least the centre's value, so it cannot prune if that reaches the cutoff.
// If the gap between the two is small, two easy LPs after a branching cost less than one hard LP
// now.
bool LpBound::is_worth_proving(PartialCut& cut, Weight cutoff) const {
  if (is_constrained_) return true;
  const Vertex v = choose_branch(cut).v;
  const Weight twice_decrease = std::max<Weight>(cut.free_weight(v) - std::abs(cut.field(v)), 0);
  const double decrease = static_cast<double>(twice_decrease) / 2;
  const Weight gap = cutoff - cut.twice_centre() / 2;
  return static_cast<double>(gap) > min_gap_ratio_ * decrease;
}

double LpBound::prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
                      NodeContext& node) {
  if (!load(cut, dynamic_cast<const SavedProgram*>(start), node.meter())) return HUGE_VAL;
  const lp::Status status = run_cutting_plane_loop(*linearisation_, subproblem_,
                                                   is_constrained_ ? &rows_ : nullptr, rule, node);
  linearisation_->read_multipliers(multipliers_);
  bound_.assign(subproblem_, multipliers_);
  if (is_constrained_) add_row_multipliers(status);
  node.prove(bound_.bound(), node.wants_proofs() ? proof() : Proof());
  if (is_constrained_) return bound_.value();
  if (best_.is_cut()) node.found(subproblem_.rounded(best_.x));
  return bound_.proves_optimal(best_) ? best_.value() : bound_.value();
}

// False if the meter has stopped it.
bool LpBound::load(PartialCut& cut, const SavedProgram* start, WorkMeter& meter) {
  subproblem_.assign(cut);
  best_.move_to_centre(subproblem_);
  rows_.assign(subproblem_, meter);
  if (!meter.charge(kWorkPerEntry * (subproblem_.size() + std::ssize(subproblem_.edges))))
    return false;
  linearisation_->load(subproblem_, start ? start->linearisation.get() : nullptr,
                       is_constrained_ ? nullptr : &best_, meter);
  if (start == nullptr || meter.stopped()) return !meter.stopped();
  for (const SlackIndex slack : start->active_rows) {
    if (rows_.can_be_violated(slack)) linearisation_->add_constraint(rows_.inequality(slack));
  }
  return true;
}

// No bound exceeds Σw⁺ and no cutoff lies under Σw⁻, so a decrease of more than Σ|w| prunes an
// infeasible node.
void LpBound::add_row_multipliers(lp::Status status) {
  const lp::DualSimplex& program = linearisation_->program();
  const double decrease = 4 * (absolute_weight_ + 1) / subproblem_.unit;
  read_row_duals(program, status, decrease, HUGE_VAL, lp_duals_);
  slack_duals_.clear();
  for (lp::RowIndex row(0); row < program.row_count(); ++row) {
    const std::optional<SlackIndex> slack = linearisation_->constraint_in_row(row);
    if (slack && lp_duals_[row] > 0)
      slack_duals_.push_back(rows_.unscaled(*slack, lp_duals_[row] * subproblem_.unit));
  }
  row_multipliers_.assign(slacks_, slack_duals_, 4 * absolute_weight_);
  bound_.add_rows(subproblem_, row_multipliers_);
}

Proof LpBound::proof() const {
  Proof proof = bound_.proof(subproblem_);
  row_multipliers_.add_to(proof);
  return proof;
}

std::shared_ptr<const WarmStart> LpBound::save() const {
  auto start = std::make_shared<SavedProgram>();
  start->linearisation = linearisation_->save(multipliers_);
  for (const SlackDual& dual : slack_duals_) start->active_rows.push_back(dual.slack);
  return start;
}

void LpBound::fix_persistent(PartialCut& cut, NodeContext& node) {
  const std::span<const Decision> fixed =
      persistency_.find(subproblem_, best_, bound_.exact_multipliers());
  if (fixed.empty()) return;
  node.fix(FixingReason::kPersistency, fixed,
           node.wants_proofs() ? persistency_.proof(subproblem_) : Proof());
  cut.move_to(node.decisions());
}

void LpBound::find_fixings(Weight cutoff, std::vector<Decision>& fixed) const {
  for (Variable i = 0; i < subproblem_.size(); ++i) {
    if (bound_.can_fix(i, cutoff))
      fixed.push_back({subproblem_.anchor, subproblem_.vertices[i], bound_.reduced_cost(i) > 0});
  }
}

void LpBound::write_point(std::span<double> x) const {
  const std::span<const double> point = linearisation_->best_point();
  for (Variable i = 0; i < subproblem_.size(); ++i) x[subproblem_.vertices[i]] = point[i];
}

// The largest free weight, because the centre's value falls by (free weight ± field) / 2 in the two
// children.
Decision LpBound::choose_branch(PartialCut& cut) const {
  if (is_constrained_) return most_fractional(cut);
  const auto free_weight = [&cut](Vertex v) { return cut.free_weight(v); };
  const Vertex v = std::ranges::max(cut.free_vertices(), {}, free_weight);
  return {cut.anchor(), v, cut.field(v) > 0};
}

// The linearisation's error at a vertex grows with its free weight and its distance from 0 or 1.
Decision LpBound::most_fractional(const PartialCut& cut) const {
  const std::span<const double> x = linearisation_->best_point();
  Decision choice{};
  double best_score = -1;
  for (Variable i = 0; i < subproblem_.size(); ++i) {
    const Vertex v = subproblem_.vertices[i];
    const double fractionality = std::fmax(std::min(x[i], 1 - x[i]), kMinFractionality);
    const double score = fractionality * static_cast<double>(cut.free_weight(v) + 1);
    if (!cut.is_free(v) || score <= best_score) continue;
    best_score = score;
    choice = {subproblem_.anchor, v, x[i] >= 0.5};
  }
  return choice;
}

// Without constraints the LP leaves the free vertices at ½, which gives no hint. So each in turn
// greedily takes the side that its field favours.
Sides LpBound::rounding(PartialCut& cut) const {
  if (is_constrained_) return subproblem_.rounded(linearisation_->best_point());
  const std::size_t decided = cut.decisions().size();
  for (const Vertex v : cut.free_vertices()) cut.assign(v, cut.field(v) > 0);
  Sides sides = cut.sides();
  cut.move_to(cut.decisions().first(decided));
  return sides;
}

}  // namespace

std::unique_ptr<Relaxation> make_lp_relaxation(const Graph& graph,
                                               const RelaxationSettings& settings,
                                               std::unique_ptr<Linearisation> linearisation) {
  return make_node_loop(graph, settings,
                        std::make_unique<LpBound>(graph, settings, std::move(linearisation)));
}

}  // namespace mcsolve
