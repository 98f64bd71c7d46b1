#include "bounds/t/fortet_relaxation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "bounds/t/lp_bound.hpp"

namespace mcsolve {
namespace {

// The upper bound of z. It is never active, so the duals of the rows alone give the multipliers.
constexpr double kProductUpperBound = 2;
// See Linearisation::min_gap_ratio. The pivots of a solve hardly depend on the gap, so the ratio is
// small. On the graphs of the t paper, 0 to 0.15 take the same time.
constexpr double kMinFortetGapRatio = 0.1;
// A basis is inherited only if at most this many variables have been fixed since. Otherwise
// repairing it takes more pivots than a cold start.
constexpr int kMaxFixedVariablesForWarmStart = 2;

// A basis, with the subproblem that gives its columns and rows their meaning.
struct SavedBasis final : WarmStart {
  std::size_t bytes() const override {
    return sizeof(*this) + sizeof(Vertex) * (vertices.size() + 2 * ends.size()) + basis.bytes();
  }

  std::vector<Vertex> vertices;
  std::vector<std::array<Vertex, 2>> ends;
  lp::Basis basis;
};

class FortetLinearisation final : public Linearisation {
 public:
  void load(const Subproblem& subproblem, const WarmStart* start, HalfIntegralPoint* best,
            WorkMeter& meter) override;
  void separate() override {
    if (best_ != nullptr) best_->move_to_nearest(*subproblem_, lp_.values());
  }
  std::span<const double> best_point() const override {
    return best_ != nullptr ? best_->x : lp_.values().first(subproblem_->size());
  }
  double best_value() const override { return lp_.objective() * subproblem_->unit; }
  int add_rows() override { return 0; }
  bool add_constraint(lp::Inequality constraint) override;
  std::optional<SlackIndex> constraint_in_row(lp::RowIndex row) const override;
  void read_multipliers(std::vector<double>& multipliers) const override;
  std::shared_ptr<const WarmStart> save(McCormickMultipliers) const override;
  double min_gap_ratio() const override { return kMinFortetGapRatio; }
  lp::DualSimplex& program() override { return lp_; }

 private:
  void write_columns();
  bool write_rows(WorkMeter& meter);
  void inherit(const SavedBasis& start);

  lp::DualSimplex lp_;
  const Subproblem* subproblem_ = nullptr;
  HalfIntegralPoint* best_ = nullptr;
  std::vector<lp::Column> columns_;
  lp::Basis basis_;
  // Their rows follow those of the edges.
  std::vector<SlackIndex> constraints_;
};

void FortetLinearisation::load(const Subproblem& subproblem, const WarmStart* start,
                               HalfIntegralPoint* best, WorkMeter& meter) {
  subproblem_ = &subproblem;
  best_ = best;
  write_columns();
  if (!write_rows(meter)) return;
  constraints_.clear();
  const auto* saved = dynamic_cast<const SavedBasis*>(start);
  if (saved && std::ssize(saved->vertices) - subproblem.size() <= kMaxFixedVariablesForWarmStart)
    inherit(*saved);
}

void FortetLinearisation::write_columns() {
  columns_.clear();
  for (const Weight field : subproblem_->fields)
    columns_.push_back({subproblem_->in_units(field), 0, 1});
  for (const auto& [u, v, weight] : subproblem_->edges) {
    const double size = std::abs(subproblem_->in_units(weight));
    columns_[u].cost += size;
    columns_[v].cost += subproblem_->in_units(weight);
    columns_.push_back({-2 * size, 0, kProductUpperBound});
  }
  lp_.reset(columns_);
}

// False if the meter has stopped it.
bool FortetLinearisation::write_rows(WorkMeter& meter) {
  lp::ColumnIndex z(subproblem_->size());
  for (const auto& [u, v, weight] : subproblem_->edges) {
    if (!lp_.charge_work(meter)) return false;
    const std::array<lp::Term, 3> terms{
        {{column_of(u), 1}, {column_of(v), weight > 0 ? 1.0 : -1.0}, {z, -1}}};
    lp_.add_row(terms, weight > 0 ? 1 : 0);
    ++z;
  }
  return true;
}

// The remaining columns and rows keep their order and basis status. The simplex repairs the basis
// if that leaves it singular.
void FortetLinearisation::inherit(const SavedBasis& start) {
  const auto is_free = [this](Vertex v) { return subproblem_->variable_of[v] != kNoVariable; };
  basis_.columns.clear();
  basis_.rows.clear();
  for (std::size_t i = 0; i < start.vertices.size(); ++i) {
    if (is_free(start.vertices[i])) basis_.columns.push_back(start.basis.columns[i]);
  }
  for (std::size_t e = 0; e < start.ends.size(); ++e) {
    if (!is_free(start.ends[e][0]) || !is_free(start.ends[e][1])) continue;
    basis_.columns.push_back(start.basis.columns[start.vertices.size() + e]);
    basis_.rows.push_back(start.basis.rows[e]);
  }
  lp_.set_basis(basis_);
}

bool FortetLinearisation::add_constraint(lp::Inequality constraint) {
  const std::optional<SlackIndex> slack = slack_in(constraint.derivation());
  if (!slack || std::ranges::find(constraints_, *slack) != constraints_.end()) return false;
  constraints_.push_back(*slack);
  lp_.add_row(constraint.terms(), constraint.upper());
  return true;
}

std::optional<SlackIndex> FortetLinearisation::constraint_in_row(lp::RowIndex row) const {
  if (row < std::ssize(subproblem_->edges)) return std::nullopt;
  return constraints_[row - subproblem_->edges.size()];
}

// The multipliers of z ≥ 0 and of the row sum to −cost(z), so λ = 1 − dual / |cost(z)|.
void FortetLinearisation::read_multipliers(std::vector<double>& multipliers) const {
  multipliers.clear();
  for (lp::RowIndex row(0); row < std::ssize(subproblem_->edges); ++row) {
    multipliers.push_back(1 + lp_.multiplier(row) / columns_[subproblem_->size() + row].cost);
  }
}

std::shared_ptr<const WarmStart> FortetLinearisation::save(McCormickMultipliers) const {
  auto start = std::make_shared<SavedBasis>();
  start->vertices = subproblem_->vertices;
  start->ends.reserve(subproblem_->edges.size());
  for (const Edge& edge : subproblem_->edges) {
    start->ends.push_back({subproblem_->vertices[edge.u], subproblem_->vertices[edge.v]});
  }
  start->basis = lp_.basis();
  start->basis.norms = {};
  return start;
}

}  // namespace

std::unique_ptr<Linearisation> make_fortet_linearisation() {
  return std::make_unique<FortetLinearisation>();
}

std::unique_ptr<Relaxation> make_fortet_relaxation(const Graph& graph,
                                                   const RelaxationSettings& settings) {
  return make_lp_relaxation(graph, settings, make_fortet_linearisation());
}

}  // namespace mcsolve
