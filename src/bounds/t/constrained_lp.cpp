#include "bounds/t/constrained_lp.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/rows/row_multipliers.hpp"
#include "bounds/rows/slacks.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/mccormick.hpp"
#include "bounds/t/node_rows.hpp"
#include "bounds/t/subproblem.hpp"
#include "lp/pool/tailing_off.hpp"

namespace mcsolve {
namespace {

// Building a subproblem and summing its exact bound, for each of its variables and edges.
constexpr Work kWorkPerRowEntry = 15;
// About two milliseconds between two checks of the limits.
constexpr Work kWorkPerSolve = 2'000'000;
// In weight. The simplex stops this far under the target, so that the safe bound prunes as well.
constexpr double kCutoffMargin = 0.01;
// In the LP's unit: the loop has converged when a feasible point is this close to the LP's value.
constexpr double kRelativeConvergenceGap = 1e-9;
constexpr double kIntegralityTolerance = 1e-7;
// In branching, an integral variable counts as this far from 0 or 1.
constexpr double kMinFractionality = 1e-3;

// As in cutting_plane_loop.cpp: a number of rounds, and the fraction of the gap that they must
// close.
lp::TailingOff tailing_off_under(StoppingRule rule) {
  return rule == StoppingRule::kPruning ? lp::TailingOff(5, 0.2) : lp::TailingOff(30, 0.05);
}

struct SavedProgram final : WarmStart {
  std::size_t bytes() const override {
    return sizeof(*this) + linearisation->bytes() + sizeof(SlackIndex) * active_rows.size();
  }

  std::shared_ptr<const WarmStart> linearisation;
  std::vector<SlackIndex> active_rows;
};

class ConstrainedLp final : public NodeBound {
 public:
  ConstrainedLp(const Graph& graph, const Rows& rows, std::unique_ptr<Linearisation> linearisation)
      : absolute_weight_(static_cast<double>(graph.absolute_weight())),
        linearisation_(std::move(linearisation)),
        slacks_(slacks_of(rows)),
        rows_(slacks_) {}

  bool prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
             NodeContext& node) override;
  double value() const override { return bound_.value(); }
  Proof proof() const override;
  void find_fixings(Weight target, std::vector<Decision>& fixed) const override;
  Decision choose_branch(const PartialCut& cut) const override;
  Sides rounding() const override;
  std::shared_ptr<const WarmStart> save() const override;

 private:
  void load(const SavedProgram* start);
  void run_cutting_plane_loop(StoppingRule rule, NodeContext& node);
  void solve(StoppingRule rule, NodeContext& node);
  int add_violated_rows();
  bool should_stop(StoppingRule rule, double feasible_value, lp::TailingOff& tailing_off,
                   Weight target) const;
  void offer_integral_point(NodeContext& node) const;
  void sum_exact_bound();

  lp::DualSimplex& program() const { return linearisation_->program(); }
  std::span<const double> lp_point() const { return program().values().first(subproblem_.size()); }
  Sides rounded(std::span<const double> x) const;
  double in_lp_units(Weight weight) const {
    return subproblem_.in_units(weight - subproblem_.constant);
  }

  double absolute_weight_;
  std::unique_ptr<Linearisation> linearisation_;
  std::vector<Slack> slacks_;
  NodeRows rows_;
  Subproblem subproblem_;
  // Linearisation::load() wants one, but no half-integral point need be feasible.
  HalfIntegralPoint unused_point_;
  lp::Status status_ = lp::Status::kOptimal;
  bool stopped_ = false;
  Work reported_work_ = 0;
  Work row_work_ = 0;

  std::vector<SlackIndex> violated_;
  std::vector<double> lp_duals_;
  std::vector<SlackDual> slack_duals_;
  std::vector<double> multipliers_;
  RowMultipliers row_multipliers_;
  McCormickBound bound_;
};

bool ConstrainedLp::prove(PartialCut& cut, const WarmStart* start, StoppingRule rule,
                          NodeContext& node) {
  subproblem_.assign(cut);
  const Work entries = subproblem_.size() + std::ssize(subproblem_.edges);
  if (!node.spend(kWorkPerRowEntry * entries + rows_.assign(subproblem_))) return false;
  load(static_cast<const SavedProgram*>(start));
  run_cutting_plane_loop(rule, node);
  sum_exact_bound();
  node.prove(bound_.bound(), node.wants_proofs() ? proof() : Proof());
  return !stopped_;
}

void ConstrainedLp::load(const SavedProgram* start) {
  linearisation_->load(subproblem_, start ? start->linearisation.get() : nullptr, unused_point_);
  if (start == nullptr) return;
  for (const SlackIndex slack : start->active_rows) {
    if (rows_.can_be_violated(slack)) linearisation_->add_constraint(rows_.inequality(slack));
  }
}

// The constraints come first, so that the linearisation separates only feasible points.
void ConstrainedLp::run_cutting_plane_loop(StoppingRule rule, NodeContext& node) {
  lp::TailingOff tailing_off = tailing_off_under(rule);
  Round round;
  do {
    const std::int64_t pivots_before = program().pivots();
    solve(rule, node);
    // Rows that are violated by less than the simplex's tolerance cause no pivot.
    const bool no_progress = round.cuts_added > 0 && program().pivots() == pivots_before;
    round = {.value = program().objective() * subproblem_.unit +
                      static_cast<double>(subproblem_.constant),
             .rows = program().row_count(),
             .columns = program().column_count(),
             .iterations = program().pivots() - pivots_before};
    if (status_ == lp::Status::kOptimal && !stopped_) {
      if (!no_progress) round.cuts_added = add_violated_rows();
      if (round.cuts_added == 0) {
        offer_integral_point(node);
        const double feasible_value = linearisation_->separate_feasible_point();
        if (node.wants_oracle_steps()) round.oracle = linearisation_->describe_separation();
        if (!no_progress && !should_stop(rule, feasible_value, tailing_off, node.target()))
          round.cuts_added = linearisation_->add_rows();
      }
    }
    node.report(round);
  } while (round.cuts_added > 0);
}

void ConstrainedLp::solve(StoppingRule rule, NodeContext& node) {
  lp::Limits limits{.work = kWorkPerSolve};
  do {
    if (rule != StoppingRule::kOptimum)
      limits.cutoff = in_lp_units(node.target()) - kCutoffMargin / subproblem_.unit;
    status_ = program().solve(limits);
    const Work earlier = std::exchange(reported_work_, linearisation_->work() + row_work_);
    stopped_ = !node.spend(reported_work_ - earlier);
  } while (status_ == lp::Status::kLimit && !stopped_);
}

int ConstrainedLp::add_violated_rows() {
  row_work_ += rows_.find_violated(lp_point(), violated_);
  int added = 0;
  for (const SlackIndex slack : violated_) {
    if (linearisation_->add_constraint(rows_.inequality(slack))) ++added;
  }
  return added;
}

// The relaxation's optimum lies between the value of a feasible point and that of the LP.
bool ConstrainedLp::should_stop(StoppingRule rule, double feasible_value,
                                lp::TailingOff& tailing_off, Weight target) const {
  const double lp_value = program().objective();
  if (lp_value - feasible_value < kRelativeConvergenceGap) return true;
  if (rule == StoppingRule::kOptimum) return false;
  const double goal = in_lp_units(target);
  if (rule == StoppingRule::kPruning && feasible_value >= goal) return true;
  tailing_off.record(lp_value - std::max(goal, feasible_value));
  return tailing_off.stalled(0);
}

void ConstrainedLp::offer_integral_point(NodeContext& node) const {
  const auto is_integral = [](double x) { return std::min(x, 1 - x) < kIntegralityTolerance; };
  if (std::ranges::all_of(lp_point(), is_integral)) node.found(rounded(lp_point()));
}

// No bound exceeds Σw⁺ and no target lies under Σw⁻, so a decrease of more than Σ|w| prunes an
// infeasible node.
void ConstrainedLp::sum_exact_bound() {
  linearisation_->read_multipliers(multipliers_);
  const double decrease = 4 * (absolute_weight_ + 1) / subproblem_.unit;
  read_row_duals(program(), status_, decrease, HUGE_VAL, lp_duals_);
  slack_duals_.clear();
  for (lp::RowIndex row(0); row < program().row_count(); ++row) {
    const std::optional<SlackIndex> slack = linearisation_->constraint_in_row(row);
    if (slack && lp_duals_[row] > 0)
      slack_duals_.push_back(rows_.unscaled(*slack, lp_duals_[row] * subproblem_.unit));
  }
  row_multipliers_.assign(slacks_, slack_duals_, 4 * absolute_weight_);
  bound_.assign(subproblem_, multipliers_);
  bound_.add_rows(subproblem_, row_multipliers_);
}

Proof ConstrainedLp::proof() const {
  Proof proof = bound_.proof(subproblem_);
  row_multipliers_.add_to(proof);
  return proof;
}

void ConstrainedLp::find_fixings(Weight target, std::vector<Decision>& fixed) const {
  for (Variable i = 0; i < subproblem_.size(); ++i) {
    if (bound_.can_fix(i, target))
      fixed.push_back({subproblem_.anchor, subproblem_.vertices[i], bound_.reduced_cost(i) > 0});
  }
}

// The linearisation's error at a vertex grows with its free weight and its distance from 0 or 1.
Decision ConstrainedLp::choose_branch(const PartialCut& cut) const {
  const std::span<const double> x = linearisation_->feasible_point();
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

Sides ConstrainedLp::rounded(std::span<const double> x) const {
  Sides sides = subproblem_.sides;
  for (Variable i = 0; i < subproblem_.size(); ++i) sides[subproblem_.vertices[i]] = x[i] > 0.5;
  return sides;
}

Sides ConstrainedLp::rounding() const { return rounded(linearisation_->feasible_point()); }

std::shared_ptr<const WarmStart> ConstrainedLp::save() const {
  auto start = std::make_shared<SavedProgram>();
  start->linearisation = linearisation_->save(multipliers_);
  for (const SlackDual& dual : slack_duals_) start->active_rows.push_back(dual.slack);
  return start;
}

}  // namespace

std::unique_ptr<NodeBound> make_constrained_lp(const Graph& graph, const Rows& rows,
                                               std::unique_ptr<Linearisation> linearisation) {
  return std::make_unique<ConstrainedLp>(graph, rows, std::move(linearisation));
}

}  // namespace mcsolve
