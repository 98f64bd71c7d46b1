#include "lp/dual_simplex.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>
#include <utility>

#include "lp/simplex/constraint_matrix.hpp"
#include "lp/simplex/driver.hpp"
#include "lp/simplex/state.hpp"

namespace mcsolve::lp {
namespace {

void require_finite_bounds(double lower, double upper) {
  if (!std::isfinite(lower) || !std::isfinite(upper) || lower > upper) {
    throw std::invalid_argument("an LP column needs finite bounds with lower <= upper");
  }
}

// A primal cleanup needs a feasible x, which a new row or bound may cut off.
void abandon_primal_cleanup(SimplexState& state) {
  if (state.phase == Phase::kPrimalCleanup) state.phase = Phase::kStart;
}

void abandon_unfinished_factors(SimplexState& state) {
  if (state.stale == Stale::kUnfinishedFactors) state.invalidate(Stale::kFactors);
}

}  // namespace

// This file scales the program on its way in and the results on their way out, and marks what each
// change makes stale. The driver does the solving.
struct DualSimplex::Parts {
  ConstraintState& at(ColumnIndex column) { return state.iterate[bounds_of(column)]; }
  ConstraintState& at(RowIndex row) { return state.iterate[matrix.constraint_of(row)]; }

  ConstraintMatrix matrix;
  SimplexState state;
  SimplexState checkpoint;
  Counters counters;
  Work charged_work = 0;
  Driver driver{matrix, state, counters};

  // The unscaled x; empty until it is asked for.
  std::vector<double> values;
  Renumbering new_index;
};

DualSimplex::DualSimplex() : DualSimplex(std::span<const Column>()) {}
DualSimplex::DualSimplex(std::span<const Column> columns) : parts_(std::make_unique<Parts>()) {
  reset(columns);
}
DualSimplex::DualSimplex(DualSimplex&&) noexcept = default;
DualSimplex& DualSimplex::operator=(DualSimplex&&) noexcept = default;
DualSimplex::~DualSimplex() = default;

// The first basis has every column at the bound that its cost favours, which is dual feasible.
void DualSimplex::reset(std::span<const Column> columns) {
  for (const Column& column : columns) require_finite_bounds(column.lower, column.upper);
  SimplexState& state = parts_->state;
  parts_->matrix.reset(columns);
  state.costs.reset(column_count());
  state.iterate.clear();
  state.iterate.reserve(expected_constraints(columns.size()));
  for (ColumnIndex j(0); j < column_count(); ++j) {
    const double scale = parts_->matrix.scale(j);
    ConstraintState bounds{columns[j].lower / scale, columns[j].upper / scale};
    bounds.status = columns[j].cost > 0 ? BasisStatus::kAtUpper : BasisStatus::kAtLower;
    bounds.value = bounds.bound();
    state.iterate.push_back(bounds);
    state.costs.set_true_cost(j, columns[j].cost * scale);
  }
  state.off_bound.clear();
  state.first_new_row = parts_->matrix.constraint_of(RowIndex(0));
  state.invalidate(Stale::kFactors);
  state.phase = Phase::kStart;
  state.status = Status::kOptimal;
  parts_->values.clear();
  parts_->driver.reset();
  parts_->counters.work += 20 * Work{column_count()};
}

int DualSimplex::column_count() const { return parts_->matrix.column_count(); }
int DualSimplex::row_count() const { return parts_->matrix.row_count(); }

Column DualSimplex::column(ColumnIndex column) const {
  const double scale = parts_->matrix.scale(column);
  const ConstraintState& bounds = parts_->at(column);
  return {parts_->state.costs.true_costs()[column] / scale, bounds.lower * scale,
          bounds.upper * scale};
}

std::vector<Term> DualSimplex::row_terms(RowIndex row) const {
  const ConstraintMatrix& matrix = parts_->matrix;
  std::vector<Term> terms;
  for (const auto [column, value] : matrix.normal(matrix.constraint_of(row))) {
    terms.push_back({column, value * matrix.scale(row) / matrix.scale(column)});
  }
  return terms;
}

double DualSimplex::row_upper(RowIndex row) const {
  return parts_->at(row).upper * parts_->matrix.scale(row);
}

RowIndex DualSimplex::add_row(std::span<const Term> terms, double upper) {
  ConstraintMatrix& matrix = parts_->matrix;
  SimplexState& state = parts_->state;
  const ConstraintIndex k = matrix.add_row(terms);
  ConstraintState row{-kInfinity, upper / matrix.scale(k)};
  for (const auto [column, value] : matrix.normal(k)) row.value += value * parts_->at(column).value;
  state.iterate.push_back(row);
  if (k >= state.pricing.capacity()) state.invalidate(Stale::kPricing);
  abandon_primal_cleanup(state);
  parts_->counters.work += 30 + 8 * std::ssize(terms);
  return matrix.row_of(k);
}

void DualSimplex::remove_rows(std::span<const RowIndex> rows) {
  if (rows.empty()) return;
  ConstraintMatrix& matrix = parts_->matrix;
  SimplexState& state = parts_->state;
  Renumbering& new_index = parts_->new_index;
  abandon_unfinished_factors(state);
  state.invalidate(Stale::kPricing);
  new_index.assign(matrix.constraint_count(), ConstraintIndex(0));
  for (const RowIndex row : rows) {
    new_index[matrix.constraint_of(row)] = kNoConstraint;
    if (row_is_active(row)) state.invalidate(Stale::kFactors);
  }
  int kept = 0;
  int kept_before_new_rows = 0;
  for (ConstraintIndex k(0); k < matrix.constraint_count(); ++k) {
    if (new_index[k] != kNoConstraint) new_index[k] = ConstraintIndex(kept++);
    if (k < state.first_new_row) kept_before_new_rows = kept;
  }
  matrix.renumber(new_index);
  compact(state.iterate, new_index);
  if (state.stale != Stale::kFactors) state.factors.renumber(new_index);
  state.first_new_row = ConstraintIndex(kept_before_new_rows);
  parts_->counters.work += 20 * Work{kept} + 4 * matrix.entry_count();
}

void DualSimplex::set_bounds(ColumnIndex column, double lower, double upper) {
  require_finite_bounds(lower, upper);
  SimplexState& state = parts_->state;
  ConstraintState& bounds = parts_->at(column);
  bounds.lower = lower / parts_->matrix.scale(column);
  bounds.upper = upper / parts_->matrix.scale(column);
  abandon_primal_cleanup(state);
  if (bounds.active()) {
    // While the column was fixed, its multiplier was free to take either sign.
    if (bounds.dual_slack() < -state.costs.dual_tolerance()) bounds.flip();
    if (bounds.value != bounds.bound()) state.off_bound.push_back(bounds_of(column));
  } else if (state.stale == Stale::kNothing) {
    state.reprice(bounds_of(column));
  }
}

void DualSimplex::set_cost(ColumnIndex column, double cost) {
  parts_->state.costs.set_true_cost(column, cost * parts_->matrix.scale(column));
  parts_->state.phase = Phase::kStart;
}

void DualSimplex::set_dual_tolerance(double fraction) {
  parts_->state.costs.set_relative_tolerance(fraction);
  parts_->state.phase = Phase::kStart;
}

Status DualSimplex::solve(const Limits& limits) {
  parts_->values.clear();
  return parts_->driver.solve(limits);
}

Status DualSimplex::solve(Limits limits, WorkMeter& meter) {
  limits.work = WorkMeter::kBatch;
  while (true) {
    const std::int64_t pivots_before = pivots();
    const Status status = solve(limits);
    limits.pivots -= pivots() - pivots_before;
    if (!charge_work(meter) || status != Status::kLimit || limits.pivots <= 0) return status;
  }
}

// Short of the optimum, the working objective is corrected so that it bounds the true one.
double DualSimplex::objective() const {
  const SimplexState& state = parts_->state;
  if (state.status == Status::kOptimal) return state.objective_under(state.costs.true_costs());
  return state.objective_under(state.costs.costs()) + state.costs.largest_excess(state.iterate);
}

std::span<const double> DualSimplex::values() const {
  std::vector<double>& values = parts_->values;
  if (values.empty()) {
    values.resize(column_count());
    for (ColumnIndex j(0); j < column_count(); ++j)
      values[j] = parts_->at(j).value * parts_->matrix.scale(j);
  }
  return values;
}

double DualSimplex::slack(RowIndex row) const {
  return (parts_->at(row).upper - parts_->at(row).value) * parts_->matrix.scale(row);
}

double DualSimplex::multiplier(RowIndex row) const {
  return std::max(0.0, parts_->at(row).multiplier) / parts_->matrix.scale(row);
}

double DualSimplex::reduced_cost(ColumnIndex column) const {
  return parts_->at(column).multiplier / parts_->matrix.scale(column);
}

std::span<const double> DualSimplex::ray() const { return parts_->driver.ray(); }

bool DualSimplex::row_is_active(RowIndex row) const { return parts_->at(row).active(); }

Basis DualSimplex::basis() const {
  Basis basis;
  basis.columns.reserve(column_count());
  basis.rows.reserve(row_count());
  basis.norms.reserve(column_count() + row_count());
  constexpr double kLargestNorm = std::numeric_limits<float>::max();
  const auto record = [&](const ConstraintState& constraint, std::vector<BasisStatus>& statuses) {
    statuses.push_back(constraint.status);
    basis.norms.push_back(static_cast<float>(std::min(constraint.norm, kLargestNorm)));
  };
  for (ColumnIndex j(0); j < column_count(); ++j) record(parts_->at(j), basis.columns);
  for (RowIndex i(0); i < row_count(); ++i) record(parts_->at(i), basis.rows);
  return basis;
}

void DualSimplex::set_basis(const Basis& basis) {
  const int given_rows = static_cast<int>(basis.rows.size());
  if (std::ssize(basis.columns) != column_count() || given_rows > row_count()) {
    throw std::invalid_argument("the basis belongs to a program of another size");
  }
  SimplexState& state = parts_->state;
  for (ColumnIndex j(0); j < column_count(); ++j) parts_->at(j).status = basis.columns[j];
  for (RowIndex i(0); i < row_count(); ++i) {
    const bool active = i < given_rows && basis.rows[i] != BasisStatus::kInactive;
    parts_->at(i).status = active ? BasisStatus::kAtUpper : BasisStatus::kInactive;
  }
  for (ConstraintIndex k(0); k < std::ssize(state.iterate); ++k) {
    state.iterate[k].norm = k < std::ssize(basis.norms) ? basis.norms[k] : 1.0;
  }
  state.first_new_row = parts_->matrix.constraint_of(RowIndex(given_rows));
  state.off_bound.clear();
  state.invalidate(Stale::kFactors);
  state.phase = Phase::kStart;
}

void DualSimplex::checkpoint() {
  parts_->checkpoint = parts_->state;
  parts_->counters.work += 10 * Work{parts_->matrix.constraint_count()};
}

void DualSimplex::rollback() {
  parts_->state = parts_->checkpoint;
  abandon_unfinished_factors(parts_->state);
  parts_->values.clear();
  parts_->counters.work += 10 * Work{parts_->matrix.constraint_count()};
}

std::int64_t DualSimplex::pivots() const { return parts_->counters.pivots; }
Work DualSimplex::work() const { return parts_->counters.work; }
void DualSimplex::add_work(Work work) { parts_->counters.work += work; }

bool DualSimplex::charge_work(WorkMeter& meter) {
  return meter.charge(work() - std::exchange(parts_->charged_work, work()));
}

}  // namespace mcsolve::lp
