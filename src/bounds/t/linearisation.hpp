// What sets t and Fortet apart: the LP that each writes for a subproblem.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/round.hpp"
#include "bounds/rows/slacks.hpp"
#include "bounds/t/half_integral_point.hpp"
#include "bounds/t/mccormick.hpp"
#include "bounds/t/node_bound.hpp"
#include "bounds/t/subproblem.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/pool/inequality.hpp"

namespace mcsolve {

// The LP's first columns are the subproblem's x. Its objective is the cut less the subproblem's
// constant, in the subproblem's unit.
class Linearisation {
 public:
  virtual ~Linearisation() = default;

  // Writes the LP, unless the meter stops it. `start` is null, or what save() returned for a
  // subproblem with these variables and perhaps more. `best` is null under constraints, where no
  // half-integral point need be feasible. It and the subproblem stay in use until the next load.
  virtual void load(const Subproblem& subproblem, const WarmStart* start, HalfIntegralPoint* best,
                    WorkMeter& meter) = 0;
  // Before the first solve. Returns the number of Frank–Wolfe steps that it took.
  virtual int write_first_row(StoppingRule, Weight /*cutoff*/, WorkMeter&) { return 0; }

  // After an optimal solve whose point satisfies the constraints: improves the best point, and
  // looks for rows that the LP's point violates.
  virtual void separate() = 0;
  // The best feasible x since the load, or the LP's if there has been none.
  virtual std::span<const double> best_point() const = 0;
  // After separate(): the objective there, in weight.
  virtual double best_value() const = 0;
  // Moves those rows into the LP and returns their number. The LP is untouched if there are none.
  virtual int add_rows() = 0;
  // The last separation, if it asked the oracle.
  virtual const OracleStep* describe_separation() { return nullptr; }

  // Makes a constraint (node_rows.hpp) a row of the LP. False if it is one already.
  virtual bool add_constraint(lp::Inequality constraint) = 0;
  virtual std::optional<SlackIndex> constraint_in_row(lp::RowIndex row) const = 0;

  // After any solve: the McCormick multipliers that its duals give.
  virtual void read_multipliers(std::vector<double>& multipliers) const = 0;
  virtual std::shared_ptr<const WarmStart> save(McCormickMultipliers multipliers) const = 0;

  // A node solves its LP only if (cutoff − centre's value) exceeds this many times the decrease of
  // the centre's value that a branching is sure to bring. Otherwise it branches at once.
  virtual double min_gap_ratio() const = 0;

  virtual lp::DualSimplex& program() = 0;
};

inline lp::ColumnIndex column_of(Variable i) { return lp::ColumnIndex(i); }

}  // namespace mcsolve
