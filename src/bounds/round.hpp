// What a relaxation tells observers after each round of solving and separating.
#pragma once

#include <cstdint>
#include <vector>

#include "graph/graph.hpp"

namespace mcsolve {

// One call of the sorting oracle. Vectors other than `order` have an entry for each vertex.
struct OracleStep {
  std::vector<double> lp_point;
  // Where the oracle was asked: between the LP point and the best point so far.
  std::vector<double> separation_point;
  // The free vertices, most decided first. Those at ½ or above form N₁, the others N₀.
  std::vector<Vertex> order;
  // The row t ≤ constant + Σ coefficient·x.
  std::vector<double> coefficients;
  double constant = 0;
  // The LP's t, and how far it exceeds the row at the LP point.
  double t = 0;
  double violation = 0;
};

struct Round {
  // The relaxation's value; an estimate, not yet a safe bound.
  double value = 0;
  int rows = 0;
  int columns = 0;
  int cuts_added = 0;
  // Simplex pivots, or evaluations of the SDP's Lagrangian.
  std::int64_t iterations = 0;
  // Only from the t bound, and only if asked for.
  const OracleStep* oracle = nullptr;
  // Calls of the t bound's oracle by Frank–Wolfe, before its first round.
  int frank_wolfe_steps = 0;
};

}  // namespace mcsolve
