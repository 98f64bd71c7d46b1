// Constraints as rows of the cycle LP. A row's y_uv is the column of the edge uv, and its x_v that
// of the edge from v to the reference. The LP's graph gets those edges, at no cost, if the
// problem's graph lacks them.
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "bounds/rows/row_multipliers.hpp"
#include "bounds/rows/slacks.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve::cycle {

class EdgeRows {
 public:
  EdgeRows(const Graph& problem, const Rows& rows);

  const Graph& problem() const { return problem_; }
  // An edge for each column. A Graph holds no zeros, so the added ones weigh 1 in it.
  const Graph& graph() const { return graph_; }
  // The true weight of each of those edges.
  std::span<const Weight> weights() const { return weights_; }
  // Of the linear rows and then the quadratic ones. Their terms name edges in place of vertices.
  std::span<const Slack> slacks() const { return slacks_; }

  // Offers the violated rows, each scaled so that its largest |coefficient| is 1.
  void separate(Point x, lp::CutPool& pool, WorkMeter& meter) const;
  // From the dual of such a row.
  SlackDual unscaled(SlackIndex slack, double dual) const {
    return {slack, dual / divisors_[slack]};
  }

 private:
  const Graph& problem_;
  std::vector<Slack> slacks_;
  Graph graph_;
  std::vector<Weight> weights_;
  std::vector<double> divisors_;
};

}  // namespace mcsolve::cycle
