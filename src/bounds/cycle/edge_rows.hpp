// Linear constraints as rows of the cycle LP. A row's x_v is the column of the edge between v and
// the reference, so the LP's graph gets that edge, at no cost, if the problem's graph lacks it.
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
  // Of a vertex that occurs in a row.
  EdgeIndex edge_to_reference(Vertex v) const { return edge_to_reference_[v]; }
  std::span<const Slack> slacks() const { return slacks_; }

  // Offers the violated rows, each scaled so that its largest |coefficient| is 1. Returns the work.
  Work separate(Point x, lp::CutPool& pool) const;
  // From the dual of such a row.
  SlackDual unscaled(SlackIndex slack, double dual) const {
    return {slack, dual / divisors_[slack]};
  }

 private:
  const Graph& problem_;
  std::vector<Slack> slacks_;
  Graph graph_;
  std::vector<Weight> weights_;
  std::vector<EdgeIndex> edge_to_reference_;
  std::vector<double> divisors_;
};

}  // namespace mcsolve::cycle
