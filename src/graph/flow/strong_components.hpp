// Tarjan's method on the open arcs of a network, with a stack of its own so that long paths cannot
// overflow the call stack.
#pragma once

#include <algorithm>
#include <limits>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "graph/flow/network.hpp"

namespace mcsolve::flow {

// Calls visit(nodes) for each strong component, after all the others that it reaches, until
// the meter stops.
template <typename Capacity, typename Visit>
void visit_strong_components(const Network<Capacity>& network, WorkMeter& meter, Visit visit) {
  constexpr Work kWorkPerStep = 6;
  constexpr Node kUnreached = -1;
  constexpr Node kFinished = std::numeric_limits<Node>::max();
  struct Frame {
    Node node;
    ArcIndex next_arc;
    // The earliest place in `unfinished` that the subtree reaches.
    Node low;
  };
  std::vector<Node> places(network.node_count(), kUnreached);
  std::vector<Node> unfinished;
  std::vector<Frame> path;
  const auto enter = [&](Node v) {
    places[v] = static_cast<Node>(unfinished.size());
    unfinished.push_back(v);
    path.push_back({v, network.first_arc(v), places[v]});
  };
  for (Node root = 0; root < network.node_count(); ++root) {
    if (places[root] == kUnreached) enter(root);
    while (!path.empty()) {
      if (!meter.charge(kWorkPerStep)) return;
      Frame& frame = path.back();
      if (frame.next_arc < network.first_arc(frame.node + 1)) {
        const ArcIndex arc = frame.next_arc++;
        if (!network.is_open(arc, kForward)) continue;
        if (const Node place = places[network.head(arc)]; place != kUnreached) {
          frame.low = std::min(frame.low, place);
        } else {
          enter(network.head(arc));
        }
        continue;
      }
      const Frame done = frame;
      path.pop_back();
      if (done.low < places[done.node]) {
        path.back().low = std::min(path.back().low, done.low);
        continue;
      }
      const std::span<const Node> component = std::span(unfinished).subspan(done.low);
      visit(component);
      for (const Node v : component) places[v] = kFinished;
      unfinished.resize(done.low);
    }
  }
}

}  // namespace mcsolve::flow
