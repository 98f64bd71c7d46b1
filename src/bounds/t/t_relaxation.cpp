#include "bounds/t/t_relaxation.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/rlt/upper_planes.hpp"
#include "bounds/t/constrained_relaxation.hpp"
#include "bounds/t/linear_relaxation.hpp"
#include "bounds/t/oracle.hpp"
#include "bounds/t/row_structure.hpp"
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
// See Linearisation::min_gap_ratio. The rounds needed to prune grow like 1 / gap. Ratios from 0.8
// to 1.5 take the same time.
constexpr double kMinGapRatio = 1;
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
  void load(const Subproblem& subproblem, const WarmStart* start, HalfIntegralPoint& best) override;
  void separate() override;
  int add_rows() override { return pool_.update_lp(); }
  const OracleStep* describe_separation() override;
  bool add_constraint(lp::Inequality constraint) override {
    return pool_.force_into_lp(std::move(constraint));
  }
  std::optional<SlackIndex> constraint_in_row(lp::RowIndex row) const override {
    return slack_in(pool_.inequality_in_row(row).derivation());
  }
  double separate_feasible_point() override;
  std::span<const double> feasible_point() const override {
    return feasible_point_.empty() ? lp_point() : feasible_point_;
  }
  void read_multipliers(std::vector<double>& multipliers) const override;
  std::shared_ptr<const WarmStart> save(McCormickMultipliers multipliers) const override;
  double min_gap_ratio() const override { return kMinGapRatio; }
  lp::DualSimplex& program() override { return lp_; }
  Work work() const override { return work_ + lp_.work() + pool_.work(); }

 private:
  void write_columns();
  lp::Inequality first_row() const;
  void call_oracle();
  void improve_best();
  void improve_feasible_point();
  lp::Inequality oracle_inequality() const;

  int size() const { return subproblem_->size(); }
  lp::ColumnIndex t_column() const { return lp::ColumnIndex(size()); }
  std::span<const double> lp_point() const { return lp_.values().first(size()); }
  double lp_t() const { return lp_.values().back() * subproblem_->unit; }
  double violation() const { return lp_t() - oracle_.row().at(lp_point()); }

  lp::DualSimplex lp_;
  lp::CutPool pool_{lp_, kPolicy};
  const Subproblem* subproblem_ = nullptr;
  HalfIntegralPoint* best_ = nullptr;
  std::vector<lp::Column> columns_;
  // The objective's coefficients of x.
  std::vector<Weight> linear_;
  std::vector<double> initial_multipliers_;
  std::vector<double> separation_point_;
  // Under constraints they take the place of best_. The value is in the LP's units.
  std::vector<double> feasible_point_;
  double feasible_value_ = 0;
  SortingOracle oracle_;
  OracleStep step_;
  Work work_ = 0;
};

void TLinearisation::load(const Subproblem& subproblem, const WarmStart* start,
                          HalfIntegralPoint& best) {
  subproblem_ = &subproblem;
  best_ = &best;
  feasible_point_.clear();
  write_columns();
  initial_multipliers_.assign(subproblem.edges.size(), 0.5);
  if (const auto* inherited = static_cast<const SavedMultipliers*>(start)) {
    std::ranges::transform(subproblem.edge_indices, initial_multipliers_.begin(),
                           [inherited](EdgeIndex edge) { return inherited->multipliers[edge]; });
  }
  pool_.force_into_lp(first_row());
}

// No row is negative in the box or exceeds 2·Σ|w|, so t never meets its bounds.
void TLinearisation::write_columns() {
  linear_ = subproblem_->fields;
  Weight absolute_weight = 0;
  for (const auto& [u, v, weight] : subproblem_->edges) {
    linear_[u] += std::min<Weight>(weight, 0);
    linear_[v] += std::min<Weight>(weight, 0);
    absolute_weight += std::abs(weight);
  }
  columns_.clear();
  for (const Weight cost : linear_) columns_.push_back({subproblem_->in_units(cost), 0, 1});
  columns_.push_back({1, -1, 2 * subproblem_->in_units(absolute_weight) + 1});
  lp_.reset(columns_);
  pool_.clear();
}

// The convex combination of the oracle's rows whose McCormick multipliers are initial_multipliers_.
lp::Inequality TLinearisation::first_row() const {
  std::vector<lp::Term> terms(size() + 1);
  for (Variable i = 0; i < size(); ++i) terms[i] = {column_of(i), 0};
  terms.back() = {t_column(), 1};
  double constant = 0;
  for (std::size_t e = 0; e < initial_multipliers_.size(); ++e) {
    const auto& [u, v, weight] = subproblem_->edges[e];
    const double alpha = subproblem_->in_units(std::max<Weight>(weight, 0));
    const double beta = subproblem_->in_units(-2 * std::min<Weight>(weight, 0));
    const double lambda = initial_multipliers_[e];
    const double one_minus_lambda = 1 - lambda;
    terms[u].coefficient -= alpha * (lambda - one_minus_lambda) + beta * lambda;
    terms[v].coefficient -= alpha * (lambda - one_minus_lambda) + beta * one_minus_lambda;
    constant += 2 * alpha * one_minus_lambda;
  }
  return {std::move(terms), constant};
}

// Most of the LP's variables are at 0 or 1, where the oracle would see only ties. A variable with a
// larger |reduced cost| is therefore placed further from ½, which halves the rounds.
void TLinearisation::separate() {
  const std::span<const double> x = lp_point();
  separation_point_.resize(size());
  for (Variable i = 0; i < size(); ++i) {
    const double tie_broken = 0.5 + (x[i] - 0.5 + lp_.reduced_cost(column_of(i))) / 3;
    separation_point_[i] = (1 - kInOutStepFraction) * best_->x[i] + kInOutStepFraction * tie_broken;
  }
  call_oracle();
  improve_best();
  if (violation() < kMinViolation * subproblem_->unit) {
    separation_point_.assign(x.begin(), x.end());
    call_oracle();
    improve_best();
  }
  pool_.offer(oracle_inequality());
}

// Both ends of the step satisfy the constraints, and so does every point between them.
double TLinearisation::separate_feasible_point() {
  const std::span<const double> x = lp_point();
  for (const double step : {kConstrainedStepFraction, 1.0}) {
    const std::span<const double> inner = feasible_point();
    separation_point_.resize(size());
    for (Variable i = 0; i < size(); ++i) separation_point_[i] = std::lerp(inner[i], x[i], step);
    call_oracle();
    improve_feasible_point();
    if (violation() >= kMinViolation * subproblem_->unit) break;
  }
  pool_.offer(oracle_inequality());
  return feasible_value_;
}

void TLinearisation::improve_feasible_point() {
  const std::vector<double>& x = separation_point_;
  const double value =
      std::inner_product(x.begin(), x.end(), linear_.begin(), oracle_.row().at(x)) /
      subproblem_->unit;
  if (!feasible_point_.empty() && value <= feasible_value_) return;
  feasible_point_ = x;
  feasible_value_ = value;
}

void TLinearisation::call_oracle() {
  oracle_.separate(subproblem_->edges, separation_point_);
  work_ += kWorkPerVariable * size() + kWorkPerEdge * std::ssize(subproblem_->edges);
}

// A row is tight at each of the n points that fix a prefix of its order as its split says, and
// leave the other variables at ½. So one pass finds the best of them.
void TLinearisation::improve_best() {
  const Ranking ranking = oracle_.ranking();
  Weight twice_value = subproblem_->twice_centre;
  int best_length = 0;
  for (const Variable i : oracle_.order()) {
    const Weight slope = linear_[i] + oracle_.row().coefficients[i];
    twice_value += ranking[i].in_n1 ? slope : -slope;
    if (twice_value >= best_->twice_value) {
      best_->twice_value = twice_value;
      best_length = ranking[i].rank + 1;
    }
  }
  if (best_length == 0) return;
  for (Variable i = 0; i < size(); ++i) {
    best_->x[i] = ranking[i].rank < best_length ? ranking[i].in_n1 : 0.5;
  }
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

std::unique_ptr<Linearisation> make_t_linearisation() { return std::make_unique<TLinearisation>(); }

std::unique_ptr<Relaxation> make_t_relaxation(const Graph& graph,
                                              const RelaxationSettings& settings) {
  if (settings.has_rows() && !settings.converge && suits_upper_planes(graph, *settings.rows)) {
    return make_constrained_relaxation(graph, settings, make_upper_planes(graph, *settings.rows));
  }
  return make_linear_relaxation(graph, settings, make_t_linearisation());
}

}  // namespace mcsolve
