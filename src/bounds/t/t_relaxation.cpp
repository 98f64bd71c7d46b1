#include "bounds/t/t_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/t/flow_multipliers.hpp"
#include "bounds/t/frank_wolfe.hpp"
#include "bounds/t/lp_bound.hpp"
#include "bounds/t/oracle.hpp"
#include "bounds/t/parameters.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve {
namespace {

// The separation point lies this fraction of the way from the best point to the LP's. Under ⅓, the
// row found is tight at the best point.
constexpr double kInOutStepFraction = 0.1;
// Likewise under constraints, where the best point is fractional and moves only by such steps.
constexpr double kConstrainedStepFraction = 0.25;
// A smaller violation, in the LP's units, is rounding error.
constexpr double kMinViolation = 1e-10;
// The rows are dense, and one that has gone slack is seldom needed again.
constexpr lp::CutPoolPolicy kPolicy{
    .min_efficacy = kMinViolation, .max_row_age = 3, .max_pool_age = 20};
// See Linearisation::min_gap_ratio. Ratios from 0.2 to 0.5 take the same time.
constexpr double kMinGapRatio = 0.4;
// A smaller LP needs so few rounds that Frank–Wolfe saves nothing.
constexpr int kMinFrankWolfeVariables = 8;
// Up to this size, cutting planes finish in a few milliseconds what Frank–Wolfe has left.
constexpr int kMaxVariablesWithoutFlow = 50;
// The oracle's sorting and summing, for each variable and each edge.
constexpr Work kWorkPerVariable = 40;
constexpr Work kWorkPerEdge = 3;

// A row's derivation is its ranking, one integer for each position. The first row has none.
std::int32_t packed(Position position) { return 2 * position.rank + position.in_n1; }
Position unpacked(std::int32_t code) { return {code / 2, code % 2 != 0}; }

struct SavedMultipliers final : WarmStart {
  std::size_t bytes() const override { return sizeof(*this) + sizeof(float) * multipliers.size(); }

  // By the index of the edge in the whole graph.
  std::vector<float> multipliers;
};

class TLinearisation final : public Linearisation {
 public:
  explicit TLinearisation(const Parameters& parameters)
      : uses_frank_wolfe_(kFrankWolfe.is_on(parameters)),
        uses_flow_(kFlowFallback.is_on(parameters)) {}

  void load(const Subproblem& subproblem, const WarmStart* start, HalfIntegralPoint* best,
            WorkMeter& meter) override;
  int write_first_row(StoppingRule rule, Weight cutoff, WorkMeter& meter) override;
  void separate() override;
  std::span<const double> best_point() const override {
    if (best_ != nullptr) return best_->x;
    return feasible_point_.empty() ? lp_point() : feasible_point_;
  }
  double best_value() const override {
    return best_ != nullptr ? best_->free_value(*subproblem_) : feasible_value_;
  }
  int add_rows() override { return pool_.update_lp(); }
  const OracleStep* describe_separation() override;
  bool add_constraint(lp::Inequality constraint) override {
    return pool_.force_into_lp(std::move(constraint));
  }
  std::optional<SlackIndex> constraint_in_row(lp::RowIndex row) const override {
    return slack_in(pool_.inequality_in_row(row).derivation());
  }
  void read_multipliers(std::vector<double>& multipliers) const override;
  std::shared_ptr<const WarmStart> save(McCormickMultipliers multipliers) const override;
  double min_gap_ratio() const override { return kMinGapRatio; }
  lp::DualSimplex& program() override { return lp_; }

 private:
  void write_columns();
  void move_between_best_and_lp_point();
  void call_oracle();
  void improve_feasible_point();
  lp::Inequality oracle_inequality() const;

  int size() const { return subproblem_->size(); }
  lp::ColumnIndex t_column() const { return lp::ColumnIndex(size()); }
  std::span<const double> lp_point() const { return lp_.values().first(size()); }
  double lp_t() const { return lp_.values().back() * subproblem_->unit; }
  double violation() const { return lp_t() - oracle_.row().at(lp_point()); }

  const bool uses_frank_wolfe_;
  const bool uses_flow_;
  lp::DualSimplex lp_;
  lp::CutPool pool_{lp_, kPolicy};
  const Subproblem* subproblem_ = nullptr;
  HalfIntegralPoint* best_ = nullptr;
  std::vector<lp::Column> columns_;
  std::vector<double> initial_multipliers_;
  std::vector<double> separation_point_;
  // Under constraints they take the place of best_.
  std::vector<double> feasible_point_;
  double feasible_value_ = 0;
  SortingOracle oracle_;
  FrankWolfe frank_wolfe_;
  OracleStep step_;
  std::vector<double> slopes_;
};

void TLinearisation::load(const Subproblem& subproblem, const WarmStart* start,
                          HalfIntegralPoint* best, WorkMeter&) {
  subproblem_ = &subproblem;
  best_ = best;
  feasible_point_.clear();
  write_columns();
  initial_multipliers_.assign(subproblem.edges.size(), 0.5);
  if (const auto* inherited = dynamic_cast<const SavedMultipliers*>(start)) {
    std::ranges::transform(subproblem.edge_indices, initial_multipliers_.begin(),
                           [inherited](EdgeIndex edge) { return inherited->multipliers[edge]; });
  }
}

// No row is negative in the box or exceeds 2·Σ|w|, so t never meets its bounds.
void TLinearisation::write_columns() {
  columns_.clear();
  for (const Weight cost : subproblem_->linear)
    columns_.push_back({subproblem_->in_units(cost), 0, 1});
  columns_.push_back({1, -1, 2 * subproblem_->in_units(subproblem_->absolute_weight) + 1});
  lp_.reset(columns_);
  pool_.clear();
}

// It is the convex combination of the oracle's rows whose McCormick multipliers are
// initial_multipliers_. Like each of them, it is Σ|w| at the centre.
int TLinearisation::write_first_row(StoppingRule rule, Weight cutoff, WorkMeter& meter) {
  FrankWolfe::Outcome outcome;
  if (uses_frank_wolfe_ && best_ != nullptr && size() >= kMinFrankWolfeVariables) {
    outcome = frank_wolfe_.improve(*subproblem_, initial_multipliers_, *best_, rule, cutoff, meter);
    if (!outcome.is_settled && uses_flow_ && rule != StoppingRule::kPruning &&
        size() > kMaxVariablesWithoutFlow)
      find_multipliers_by_flow(*subproblem_, initial_multipliers_, *best_, meter);
  }
  find_slopes(*subproblem_, initial_multipliers_, slopes_);
  std::vector<lp::Term> terms(size() + 1);
  double constant = subproblem_->in_units(subproblem_->absolute_weight);
  for (Variable i = 0; i < size(); ++i) {
    const double slope =
        (slopes_[i] - static_cast<double>(subproblem_->linear[i])) / subproblem_->unit;
    terms[i] = {column_of(i), -slope};
    constant -= slope / 2;
  }
  terms.back() = {t_column(), 1};
  pool_.force_into_lp({std::move(terms), constant});
  return outcome.steps;
}

void TLinearisation::separate() {
  move_between_best_and_lp_point();
  call_oracle();
  if (violation() < kMinViolation * subproblem_->unit) {
    separation_point_.assign(lp_point().begin(), lp_point().end());
    call_oracle();
  }
  pool_.offer(oracle_inequality());
}

// Most of the LP's variables are at 0 or 1, where the oracle would see only ties. A variable with a
// larger |reduced cost| is therefore placed further from ½, which halves the rounds. Under
// constraints the point must stay on the line between the two, where they all hold.
void TLinearisation::move_between_best_and_lp_point() {
  const std::span<const double> inner = best_point();
  const std::span<const double> x = lp_point();
  separation_point_.resize(size());
  for (Variable i = 0; i < size(); ++i) {
    const double tie_broken = 0.5 + (x[i] - 0.5 + lp_.reduced_cost(column_of(i))) / 3;
    separation_point_[i] =
        best_ != nullptr ? (1 - kInOutStepFraction) * inner[i] + kInOutStepFraction * tie_broken
                         : std::lerp(inner[i], x[i], kConstrainedStepFraction);
  }
}

void TLinearisation::call_oracle() {
  oracle_.separate(subproblem_->edges, separation_point_);
  lp_.add_work(kWorkPerVariable * size() + kWorkPerEdge * std::ssize(subproblem_->edges));
  if (best_ != nullptr) {
    best_->move_to_best_prefix(*subproblem_, oracle_);
  } else {
    improve_feasible_point();
  }
}

void TLinearisation::improve_feasible_point() {
  const std::vector<double>& x = separation_point_;
  const double value =
      std::inner_product(x.begin(), x.end(), subproblem_->linear.begin(), oracle_.row().at(x));
  if (!feasible_point_.empty() && value <= feasible_value_) return;
  feasible_point_ = x;
  feasible_value_ = value;
}

lp::Inequality TLinearisation::oracle_inequality() const {
  const TRow& row = oracle_.row();
  std::vector<lp::Term> terms(size() + 1);
  for (Variable i = 0; i < size(); ++i)
    terms[i] = {column_of(i), -subproblem_->in_units(row.coefficients[i])};
  terms.back() = {t_column(), 1};
  std::vector<std::int32_t> derivation(size());
  std::ranges::transform(oracle_.ranking(), derivation.begin(), packed);
  return {std::move(terms), subproblem_->in_units(row.constant), std::move(derivation)};
}

const OracleStep* TLinearisation::describe_separation() {
  step_.lp_point.assign(subproblem_->sides.begin(), subproblem_->sides.end());
  step_.separation_point = step_.lp_point;
  step_.coefficients.assign(subproblem_->sides.size(), 0);
  step_.order.clear();
  for (const Variable i : oracle_.order()) {
    const Vertex v = subproblem_->vertices[i];
    step_.order.push_back(v);
    step_.lp_point[v] = lp_point()[i];
    step_.separation_point[v] = separation_point_[i];
    step_.coefficients[v] = static_cast<double>(oracle_.row().coefficients[i]);
  }
  step_.constant = static_cast<double>(oracle_.row().constant);
  step_.t = lp_t();
  step_.violation = violation();
  return &step_;
}

// t has cost 1, so the duals sum to 1. An edge's λ is the sum of the duals of the rows that take z
// ≥ 0 for it.
void TLinearisation::read_multipliers(std::vector<double>& multipliers) const {
  const std::vector<Edge>& edges = subproblem_->edges;
  multipliers.assign(edges.size(), 0);
  double total = 0;
  for (lp::RowIndex row(0); row < lp_.row_count(); ++row) {
    const double dual = lp_.multiplier(row);
    if (dual <= 0 || constraint_in_row(row)) continue;
    total += dual;
    const std::span<const std::int32_t> derivation = pool_.inequality_in_row(row).derivation();
    for (std::size_t e = 0; e < edges.size(); ++e) {
      const auto& [u, v, weight] = edges[e];
      multipliers[e] +=
          dual * (derivation.empty() ? initial_multipliers_[e]
                                     : takes_nonnegativity(weight, unpacked(derivation[u]),
                                                           unpacked(derivation[v])));
    }
  }
  for (std::size_t e = 0; e < edges.size(); ++e) {
    multipliers[e] = total > 0 ? multipliers[e] / total : initial_multipliers_[e];
  }
}

std::shared_ptr<const WarmStart> TLinearisation::save(McCormickMultipliers multipliers) const {
  auto start = std::make_shared<SavedMultipliers>();
  if (!multipliers.empty()) start->multipliers.resize(subproblem_->edge_indices.back() + 1);
  for (std::size_t e = 0; e < multipliers.size(); ++e) {
    start->multipliers[subproblem_->edge_indices[e]] = static_cast<float>(multipliers[e]);
  }
  return start;
}

}  // namespace

std::unique_ptr<Linearisation> make_t_linearisation(const Parameters& parameters) {
  return std::make_unique<TLinearisation>(parameters);
}

std::unique_ptr<Relaxation> make_t_relaxation(const Graph& graph,
                                              const RelaxationSettings& settings) {
  return make_lp_relaxation(graph, settings, make_t_linearisation(settings.parameters));
}

}  // namespace mcsolve
