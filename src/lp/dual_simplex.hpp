// The dual simplex method with bounded variables, for the programs of model.hpp.
//
// It uses the row representation of a basis: a set of n *active* constraints, rows or column
// bounds, whose normals are the columns of an invertible n × n matrix B. (In the usual column
// representation these are the nonbasic variables and slacks.) They meet in a point x, and the
// multipliers y = B⁻¹c are dual feasible: their signs make c·x an upper bound on the optimum. A
// pivot makes one violated constraint active and releases another, and the bound falls, until x is
// feasible.
//
// B is n × n however many rows there are. Adding a row, removing an inactive row and changing a
// bound all leave B and its factors alone, which suits cutting planes and branching.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "lp/model.hpp"

namespace mcsolve::lp {

enum class Status : std::uint8_t {
  kOptimal,
  // ray() holds a Farkas proof.
  kInfeasible,
  // The objective, an upper bound, has fallen under Limits::cutoff.
  kCutOff,
  // The pivots or the work ran out. Solving again carries on from the same place.
  kLimit,
  // Numerical trouble that refactorising did not cure. The multipliers still give a safe bound.
  kFailed,
};

// The limits of one call of solve().
struct Limits {
  double cutoff = -std::numeric_limits<double>::infinity();
  std::int64_t pivots = std::numeric_limits<std::int64_t>::max();
  Work work = std::numeric_limits<Work>::max();
};

// Whether a constraint is active, and at which bound. An inactive column is a basic variable.
enum class BasisStatus : std::uint8_t { kInactive, kAtLower, kAtUpper };

struct Basis {
  std::vector<BasisStatus> columns;
  // kAtUpper or kInactive.
  std::vector<BasisStatus> rows;
  // Steepest-edge weights of the columns and then the rows. May be left empty.
  std::vector<float> norms;

  std::size_t bytes() const { return columns.size() + rows.size() + sizeof(float) * norms.size(); }
};

// Leaves seven digits of a double for the error of the solves.
inline constexpr double kDefaultDualTolerance = 1e-9;

class DualSimplex {
 public:
  DualSimplex();
  explicit DualSimplex(std::span<const Column> columns);
  DualSimplex(DualSimplex&&) noexcept;
  DualSimplex& operator=(DualSimplex&&) noexcept;
  ~DualSimplex();

  // Starts a new program, without rows, in the old one's memory.
  void reset(std::span<const Column> columns);

  int column_count() const;
  int row_count() const;
  Column column(ColumnIndex column) const;
  std::vector<Term> row_terms(RowIndex row) const;
  double row_upper(RowIndex row) const;

  // Each change keeps the basis, so the next solve starts warm.
  RowIndex add_row(std::span<const Term> terms, double upper);
  // `rows` is ascending. The others are renumbered in their order. Removing an active row is
  // allowed, but costs a factorisation.
  void remove_rows(std::span<const RowIndex> rows);
  void set_bounds(ColumnIndex column, double lower, double upper);
  void set_cost(ColumnIndex column, double cost);
  // The dual feasibility tolerance, as a fraction of the largest |cost|·range.
  void set_dual_tolerance(double fraction);

  Status solve(const Limits& limits = {});
  // The same in slices, with charge_work() after each, until the meter stops it.
  Status solve(Limits limits, WorkMeter& meter);

  // The results of the last solve, whatever its status, until the next change. They are floating
  // point: a safe bound clamps the multipliers at 0 and works out the reduced costs for itself.
  double objective() const;
  std::span<const double> values() const;
  double slack(RowIndex row) const;
  // λ ≥ 0, and 0 for an inactive row.
  double multiplier(RowIndex row) const;
  // c − λᵀA: positive at an upper bound, negative at a lower one.
  double reduced_cost(ColumnIndex column) const;
  // After kInfeasible: ρ ≥ 0, one entry a row, such that ρᵀA·x > ρᵀb all over the box.
  std::span<const double> ray() const;

  bool row_is_active(RowIndex row) const;

  Basis basis() const;
  // Rows beyond the basis's are inactive. A singular or incomplete basis is repaired.
  void set_basis(const Basis& basis);

  // For strong branching: rollback() returns to the bounds, basis, factors and solution of the last
  // checkpoint(), any number of times. In between, only set_bounds and solve may be called.
  void checkpoint();
  void rollback();

  // Totals over the object's life; reset() does not clear them.
  std::int64_t pivots() const;
  Work work() const;
  // For what others do on the program's behalf, such as finding its rows.
  void add_work(Work work);
  // Charges the work since the last call. False once the meter has stopped.
  bool charge_work(WorkMeter& meter);

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace mcsolve::lp
