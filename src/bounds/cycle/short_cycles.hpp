// Triangles and chordless 4-cycles do most of the work of the cycle LP, and there are few enough in
// a sparse graph to list them once and scan the list in every round.
#pragma once

#include <array>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "graph/graph.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve::cycle {

class ShortCycleSeparator {
 public:
  explicit ShortCycleSeparator(const Graph& graph);

  // Offers, for each edge, the most violated listed cycle through it. Returns how many were new.
  int separate(Point x, double min_violation, lp::CutPool& pool, WorkMeter& meter);

 private:
  // The edges in order round the cycle; a triangle ends with kNoEdge.
  using Cycle = std::array<EdgeIndex, 4>;
  static constexpr EdgeIndex kNoEdge = -1;

  // A path from the vertex being listed, over `middle`, to `end`.
  struct Wedge {
    Vertex end;
    Vertex middle;
    EdgeIndex first;
    EdgeIndex second;
  };

  struct Best {
    double violation = 0;
    int cycle = -1;
  };

  bool ranks_below(Vertex u, Vertex v) const;
  Work list_at(Vertex top);
  Work pair_wedges();
  lp::Inequality most_violated_inequality(const Cycle& cycle, Point x) const;

  const Graph& graph_;
  std::vector<Cycle> cycles_;
  // Listing can be interrupted, and then goes on from here.
  Vertex next_vertex_ = 0;

  std::vector<EdgeIndex> edge_from_top_;
  std::vector<Wedge> wedges_;
  std::vector<Best> best_through_;
  std::vector<int> chosen_;
};

}  // namespace mcsolve::cycle
