// Separation of odd-clique inequalities, which is NP-hard, so by local search.
//
// Let z_uv = 1 − 2·x_uv stand for σ_u·σ_v. The inequality of a signed clique says that the square
// (Σ s·σ)² = size + 2·Σ s_u·s_v·z_uv is at least 1. From a seed edge, the search greedily adds the
// common neighbour and sign that lower this left side most. At each odd size it also tries to
// replace each member by the best alternative.
#pragma once

#include <cstddef>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "bounds/proof.hpp"
#include "graph/graph.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve::cycle {

class CliqueSeparator {
 public:
  explicit CliqueSeparator(const Graph& graph);

  // Returns how many new inequalities it offered. When the budget runs out, the next call continues
  // with the next seed.
  int separate(Point x, double min_violation, Work budget, lp::CutPool& pool, WorkMeter& meter);

 private:
  // A vertex adjacent to the whole clique.
  struct Candidate {
    Vertex vertex;
    // Σ s_u·z_uv over the clique.
    double interaction;
  };

  bool start(const Edge& seed);
  bool grow(double min_violation);
  void improve();
  void rebuild();
  void add_best();
  void add(MarkedVertex member);

  const Graph& graph_;
  // The edges that may lie in a clique of five; the others are removed as they are met.
  std::vector<EdgeIndex> seeds_;
  std::size_t next_seed_ = 0;

  Point x_;
  Work work_ = 0;
  std::vector<MarkedVertex> clique_;
  double left_side_ = 0;
  std::vector<Candidate> candidates_;
  std::vector<MarkedVertex> members_;
  std::vector<MarkedVertex> best_;
};

}  // namespace mcsolve::cycle
