// Ties the certificate's integer graph to a quadratic problem over bits or spins.
//
// With a reference vertex r = n on side 0, the objective is exactly offset + Σ c_uv·y_uv, because
//
//     QUBO:   x_i = y_ir          x_i·x_j = (y_ir + y_jr − y_ij) / 2
//     Ising:  s_i = 1 − 2·y_ir    s_i·s_j = 1 − 2·y_ij
//
// and so is each constraint. The certificate proposes a unit and integer weights w. What they miss,
// e = c − unit·w, is zero unless the solver rounded, and it is charged to the bound in full.
#pragma once

#include <map>

#include "input.hpp"
#include "mcsolve/problem.hpp"
#include "rows.hpp"

namespace mccheck {

mcsolve::Decimal to_decimal(Integer value);

class Model {
 public:
  // Those that are not 0.
  using Errors = std::map<Pair, mcsolve::Decimal>;

  Model(const mcsolve::Problem& problem, Input& input);

  const Graph& graph() const { return graph_; }
  const Rows& rows() const { return rows_; }
  const mcsolve::Decimal& offset() const { return offset_; }
  const mcsolve::Decimal& unit() const { return unit_; }
  const Errors& errors() const { return errors_; }

  // If no cut of the graph weighs more than `cut_bound`, no solution is better than this.
  mcsolve::Decimal bound(Integer cut_bound) const;
  bool is_better(const mcsolve::Decimal& a, const mcsolve::Decimal& b) const;

 private:
  void add_row(const mcsolve::Constraint& constraint, bool has_spins);

  const mcsolve::Sense sense_;
  Graph graph_;
  mcsolve::Decimal unit_;
  mcsolve::Decimal offset_;
  Errors errors_;
  // The sum of each e that could improve the objective.
  mcsolve::Decimal margin_;
  Rows rows_;
};

// Reads a solution, verifies that it is feasible, and evaluates it from the problem's own terms.
mcsolve::Decimal read_solution_value(const mcsolve::Problem& problem, Input& input);

}  // namespace mccheck
