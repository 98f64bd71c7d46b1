// The cycle LP itself: a column for each edge of the whole graph, and the pool of its rows. A node
// only fixes the columns of the edges within a class (graph/contraction.hpp), so every row is
// globally valid. Only constraints (edge_rows.hpp) can make the LP infeasible, since any cut that
// obeys the node's decisions satisfies the other rows.
#pragma once

#include <cstdint>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/edge_rows.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "bounds/cycle/safe_bound.hpp"
#include "bounds/relaxation.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"
#include "lp/dual_simplex.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve::cycle {

class EdgeProgram {
 public:
  // Each cost is its weight plus a tiny random perturbation. Otherwise the LP of a graph with equal
  // weights is highly dual degenerate, and its solution moves about the optimal face from round to
  // round. With rows, the graph is theirs.
  explicit EdgeProgram(const Graph& graph, const EdgeRows* rows = nullptr);
  void use_exact_weights();

  lp::DualSimplex& lp() { return lp_; }
  lp::CutPool& pool() { return pool_; }

  // Fixes the edges within classes and frees all others. True if that excludes the LP's point.
  bool apply_decisions(const Contraction& contraction);
  bool is_free(EdgeIndex edge) const { return fixed_at_[edge] == kFree; }

  // Stops early once the value is under `cutoff`.
  lp::Status solve(double cutoff, WorkMeter& meter, std::int64_t max_pivots = INT64_MAX);
  double value() const { return lp_.objective() + constant_; }

  // Gives the node the bound, and if `may_fix` the fixings, that the multipliers prove. Returns the
  // bound, unrounded.
  double prove_and_fix(NodeContext& node, bool may_fix, WorkMeter& meter);

 private:
  static constexpr std::int8_t kFree = -1;

  Weight weight_of(EdgeIndex edge) const {
    return rows_ != nullptr ? rows_->weights()[edge] : graph_.edges()[edge].weight;
  }

  const Graph& graph_;
  const EdgeRows* rows_;
  std::vector<lp::Column> columns_;
  lp::DualSimplex lp_;
  lp::CutPool pool_;
  lp::Status status_ = lp::Status::kOptimal;
  std::vector<double> duals_;
  // A bound that falls by this much prunes, whatever the cutoff.
  double infeasible_decrease_;
  SafeBound safe_bound_;
  std::vector<std::int8_t> fixed_at_;
  // Whether the range of the weights exceeds the precision of a double. The costs of fixed edges
  // then move to constant_, so that the dual tolerance, which is relative to the largest cost,
  // shrinks.
  bool wide_weight_range_ = false;
  double constant_ = 0;
  // Σ|cost − weight|.
  double total_perturbation_ = 0;
};

}  // namespace mcsolve::cycle
