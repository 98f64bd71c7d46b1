// An edge with x at 0 or 1 has length 0: unmarked at 0, marked at 1. The search for odd cycles
// contracts each connected component of these integral edges to a single vertex.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "bounds/cycle/inequalities.hpp"
#include "graph/graph.hpp"

namespace mcsolve::cycle {

class IntegralComponents {
 public:
  explicit IntegralComponents(const Graph& graph);

  Work build(Point x);

  int component_count() const { return component_count_; }
  int component_of(Vertex v) const { return component_of_[v]; }
  // The parity of the marks on one walk of length 0 from the component's first vertex to v.
  bool odd(Vertex v) const { return odd_[v] != 0; }

  // Appends a walk of length 0 with the fewest edges from `from` to `to`, whose marks have the
  // given parity. One must exist, as it does for odd(from) != odd(to) within a component.
  Work append_walk(Vertex from, Vertex to, bool odd_marks, std::vector<Step>& walk);

 private:
  // The searches run in two copies of the graph: state 2v + (parity of the marks so far).
  struct Link {
    // The state reached from the even copy of the vertex.
    int state;
    EdgeIndex edge;
  };

  struct Label {
    std::int64_t search = 0;
    int previous = 0;
    EdgeIndex edge = 0;
  };

  std::span<const Link> links(Vertex v) const {
    return {links_.data() + first_link_[v], links_.data() + first_link_[v + 1]};
  }
  void label_component(Vertex first);
  int advance(int side, Work& work);

  const Graph& graph_;
  std::vector<Link> links_;
  std::vector<std::size_t> first_link_;
  std::vector<int> component_of_;
  std::vector<std::uint8_t> odd_;
  int component_count_ = 0;

  // One of each for the search from either end.
  std::vector<Label> labels_[2];
  std::vector<int> frontier_[2];
  std::vector<int> next_frontier_;
  std::int64_t search_ = 0;
};

}  // namespace mcsolve::cycle
