// Biconnected components (blocks) that share an articulation vertex are independent: the cut of one
// can be mirrored until they agree on that vertex. So each gets its own copy of it, which turns
// blocks into connected components. They are found by the depth-first search of Hopcroft and
// Tarjan, with an explicit stack so that long paths cannot overflow the call stack.
#include <algorithm>
#include <utility>
#include <vector>

#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

class BlockSearch {
 public:
  explicit BlockSearch(PresolveContext& context)
      : context_(context), order_(context.graph.vertex_count()) {}

  // Records a split for every block of the component but one, each after its descendants.
  void search_from(Vertex root);

  bool visited(Vertex v) const { return order_[v] != 0; }
  std::vector<Split>& splits() { return splits_; }

 private:
  struct Frame {
    Vertex vertex;
    int next_link;
    // The earliest vertex that an edge from the subtree reaches.
    int low;
    int first_unassigned;
  };

  void enter(Vertex v) {
    order_[v] = ++visit_count_;
    path_.push_back({v, 0, order_[v], static_cast<int>(unassigned_.size())});
    if (context_.is_pinned(v)) last_pinned_ = static_cast<int>(unassigned_.size());
    unassigned_.push_back(v);
  }
  void leave();

  PresolveContext& context_;
  std::vector<int> order_;
  int visit_count_ = 0;
  std::vector<Frame> path_;
  std::vector<Vertex> unassigned_;
  // The place in `unassigned_` of the latest pinned vertex. A piece that holds one stays attached.
  int last_pinned_ = -1;
  std::vector<Split> splits_;
};

void BlockSearch::leave() {
  const Frame child = path_.back();
  path_.pop_back();
  if (path_.empty()) return;
  Frame& parent = path_.back();
  parent.low = std::min(parent.low, child.low);
  if (child.low < order_[parent.vertex] || last_pinned_ >= child.first_unassigned) return;
  splits_.push_back({parent.vertex,
                     parent.vertex,
                     {unassigned_.begin() + child.first_unassigned, unassigned_.end()}});
  unassigned_.resize(child.first_unassigned);
}

void BlockSearch::search_from(Vertex root) {
  last_pinned_ = -1;
  enter(root);
  while (!path_.empty()) {
    Frame& frame = path_.back();
    const std::span<const Link> links = context_.graph.links(frame.vertex);
    while (frame.next_link < std::ssize(links) && visited(links[frame.next_link].to)) {
      frame.low = std::min(frame.low, order_[links[frame.next_link++].to]);
    }
    if (frame.next_link < std::ssize(links)) {
      enter(links[frame.next_link].to);
    } else {
      if (!context_.meter.charge(30 + 3 * std::ssize(links))) return;
      leave();
    }
  }
  if (last_pinned_ < 0) splits_.pop_back();
}

void detach(PresolveContext& context, Split split) {
  WorkingGraph& graph = context.graph;
  split.copy = graph.add_vertex();
  for (const Vertex v : split.piece) {
    const Weight weight = graph.weight(v, split.joint);
    graph.add_weight(v, split.joint, -weight);
    graph.add_weight(v, split.copy, weight);
  }
  context.meter.charge(100 * std::ssize(split.piece));
  context.steps.emplace_back(std::move(split));
}

}  // namespace

void split_blocks(PresolveContext& context) {
  BlockSearch search(context);
  for (Vertex v = 0; v < context.graph.vertex_count() && !context.meter.stopped(); ++v) {
    if (context.graph.degree(v) > 0 && !search.visited(v)) search.search_from(v);
  }
  for (Split& split : search.splits()) {
    if (!context.meter.stopped()) detach(context, std::move(split));
  }
}

}  // namespace mcsolve
