#pragma once

#include <utility>
#include <vector>

#include "base/random.hpp"
#include "graph/graph.hpp"

namespace mcsolve::testing {

// max Σ c_i·x_i − 2·P·Σ x_i·x_j over the conflicts, with c in [1, P], as a cut whose last vertex
// stands for x = 0.
inline Graph independent_set_model(const Graph& conflicts, Random& random, Weight penalty) {
  const Vertex zero = conflicts.vertex_count();
  std::vector<Edge> edges;
  for (const Edge& conflict : conflicts.edges()) edges.push_back({conflict.u, conflict.v, penalty});
  for (Vertex v = 0; v < zero; ++v) {
    edges.push_back({v, zero, random.between(1, penalty) - penalty * conflicts.degree(v)});
  }
  return {zero + 1, std::move(edges)};
}

}  // namespace mcsolve::testing
