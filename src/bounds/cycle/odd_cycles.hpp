// Exact separation of the cycle inequalities (Barahona and Mahjoub 1986).
//
// Take two copies of the graph, where an edge leads within a copy at length x and across at length
// 1 − x. A violated inequality is a path shorter than 1 from a vertex to its other copy. The copies
// are never built: a state is a vertex and a parity. The two halves of such a path mirror each
// other, so Dijkstra's search can stop at radius ½, and every edge that joins two branches of its
// tree with odd parity closes a cycle. The search runs on the integral components, not on single
// vertices.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/chordless.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "bounds/cycle/integral_components.hpp"
#include "graph/graph.hpp"
#include "lp/pool/cut_pool.hpp"

namespace mcsolve::cycle {

class OddCycleSeparator {
 public:
  explicit OddCycleSeparator(const Graph& graph);

  // Returns how many new inequalities it offered. Unless stopped, it offers a violated one whenever
  // some cycle inequality is violated by `min_violation`.
  int separate(Point x, double min_violation, lp::CutPool& pool, WorkMeter& meter) {
    return separate(x, x, min_violation, pool, meter);
  }
  // The same, but it offers only those that the LP's point violates too.
  int separate(Point x, Point lp_point, double min_violation, lp::CutPool& pool, WorkMeter& meter);

 private:
  // A fractional edge from one component to another.
  struct CrossEdge {
    Vertex from;
    Vertex to;
    EdgeIndex edge;
    int target_component;
    // The length at which it keeps the parity between the components' first vertices.
    double even_length;
  };

  // One step of a search: over a cross edge, changing the parity or not.
  struct Hop {
    int cross_edge;
    bool odd;
  };

  // Of the state 2·component + parity.
  struct Label {
    double distance = 0;
    // The source of the search that wrote it.
    int source = -1;
    bool settled = false;
    Hop hop{};
  };

  struct Queued {
    double distance;
    int state;

    bool operator<(const Queued& other) const {
      return distance != other.distance ? distance > other.distance : state > other.state;
    }
  };

  // A hop from `state` that closes a violated cycle.
  struct ClosingHop {
    double length;
    int state;
    Hop hop;
  };

  void separate_within_components();
  void collect_cross_edges();
  void search_from(int source);
  void scan(int source, int state);
  void close_cycle(const ClosingHop& closing);
  int state_before(int state) const;
  void offer_walk();

  const Graph& graph_;
  IntegralComponents components_;
  ChordlessCycles chordless_;

  // Of the current call.
  Point x_;
  Point lp_point_;
  double max_length_ = 0;
  lp::CutPool* pool_ = nullptr;
  WorkMeter* meter_ = nullptr;
  int offered_ = 0;
  // The edges of the cycles found. They close no further cycle, which would mostly be the same one.
  std::vector<std::uint8_t> covered_;

  std::vector<CrossEdge> cross_edges_;
  std::vector<int> first_cross_edge_;
  std::vector<int> sources_;
  std::vector<std::uint8_t> searched_;
  std::vector<Label> labels_;
  std::vector<Queued> queue_;
  std::vector<ClosingHop> closing_hops_;
  std::vector<Step> crossings_;
  std::vector<Step> walk_;
};

}  // namespace mcsolve::cycle
