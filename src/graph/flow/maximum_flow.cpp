#include "graph/flow/maximum_flow.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <span>
#include <utility>

namespace mcsolve::flow {
namespace {

constexpr Node kNoParent = -1;
constexpr Work kWorkPerVisit = 20;
constexpr Work kWorkPerArc = 3;
// Up to this degree, reading all arcs is faster than looking for the one that is needed.
constexpr ArcIndex kMaxFullyScannedDegree = 16;
// A leaf's state, arcs and neighbours are fetched three, two and one of these steps ahead.
constexpr std::size_t kPrefetchStep = 4;

// The two forests mirror each other. Each function is written for the one that grows from the
// excesses, and multiplies labels, excesses and flows by this sign for the other.
enum Side : std::int8_t { kSource = 1, kSink = -1 };

constexpr Side other(Side side) { return side == kSource ? kSink : kSource; }
// The flow that a forest carries, on an arc that leads away from its roots, and on one towards
// them.
constexpr Direction outward(Side side) { return side == kSource ? kForward : kBackward; }
constexpr Direction inward(Side side) { return outward(other(side)); }

// One sweep in which each node passes its excess or deficit on to later nodes, first to those that
// it cancels. On a lattice in a random field, that leaves a seventh of the roots.
template <typename Capacity>
bool diffuse_excesses(Network<Capacity>& network, WorkMeter& meter) {
  for (Node v = 0; v < network.node_count(); ++v) {
    const ArcIndex first = network.first_arc(v);
    const ArcIndex end = network.first_arc(v + 1);
    for (const bool only_cancels : {true, false}) {
      for (ArcIndex arc = first; arc < end; ++arc) {
        if (network.head(arc) < v) continue;
        Capacity& received = network.excesses[network.head(arc)];
        Capacity amount =
            std::clamp<Capacity>(network.excesses[v], -network.residual(arc, kBackward),
                                 network.residual(arc, kForward));
        if (only_cancels) {
          amount = std::clamp(amount, std::min<Capacity>(-received, 0),
                              std::max<Capacity>(-received, 0));
        }
        network.push(arc, amount);
        network.excesses[v] -= amount;
        received += amount;
      }
    }
    if (!meter.charge(2 * kWorkPerArc * (end - first))) return false;
  }
  return true;
}

template <typename Capacity>
class ForestSearch {
 public:
  ForestSearch(Network<Capacity>& network, WorkMeter& meter) : network_(network), meter_(meter) {
    nodes_.reserve(network.node_count() + 1);
    for (Node v = 0; v < network.node_count(); ++v) {
      const Capacity excess = network.excesses[v];
      nodes_.push_back({network.first_arc(v), (excess > 0) - (excess < 0)});
      if (excess != 0) forest(excess > 0 ? kSource : kSink).leaves.push_back(v);
    }
    nodes_.push_back({network.first_arc(network.node_count()), 0});
  }

  // Mending a forest costs more the deeper it is, so the one that has cost less is grown.
  void run() {
    while (!forest(kSource).leaves.empty() && !forest(kSink).leaves.empty() && !meter_.stopped()) {
      if (forest(kSource).adoptions <= forest(kSink).adoptions) {
        grow<kSource>();
      } else {
        grow<kSink>();
      }
    }
  }

  // The forest that cannot grow is one side.
  std::vector<std::uint8_t> cut() {
    const bool is_source_closed = forest(kSource).leaves.empty();
    std::vector<std::uint8_t> sides(network_.node_count());
    for (Node v = 0; v < network_.node_count(); ++v)
      sides[v] = is_source_closed ? nodes_[v].label <= 0 : nodes_[v].label < 0;
    return sides;
  }

 private:
  struct NodeState {
    ArcIndex first_arc;
    // The side times the level, which is 1 at a root; 0 in neither forest.
    std::int32_t label;
    Node parent = kNoParent;
    ArcIndex arc_to_parent = 0;
  };

  struct Forest {
    int top_level = 1;
    // The nodes that have entered that level. From the levels below, no open arc leaves the forest.
    std::vector<Node> leaves;
    std::int64_t adoptions = 0;
  };

  Forest& forest(Side side) { return forests_[outward(side)]; }
  ArcIndex end_arc(Node v) const { return nodes_[v + 1].first_arc; }
  Work visit_work(Node v) const {
    return kWorkPerVisit + kWorkPerArc * (end_arc(v) - nodes_[v].first_arc);
  }

  // GCC takes a function that only prefetches to have no effect, and drops the call.
  [[gnu::always_inline]] void prefetch(std::span<const Node> coming) const {
    if (coming.size() <= 3 * kPrefetchStep) return;
    __builtin_prefetch(&nodes_[coming[3 * kPrefetchStep]]);
    network_.prefetch_head(nodes_[coming[2 * kPrefetchStep]].first_arc);
    network_.prefetch_residual(nodes_[coming[2 * kPrefetchStep]].first_arc);
    const Node soon = coming[kPrefetchStep];
    for (ArcIndex arc = nodes_[soon].first_arc; arc < end_arc(soon); ++arc)
      __builtin_prefetch(&nodes_[network_.head(arc)]);
  }

  // Adds a level to one forest.
  template <Side side>
  void grow() {
    Forest& own = forest(side);
    const int label = side * own.top_level++;
    scanned_.swap(own.leaves);
    own.leaves.clear();
    for (std::size_t k = 0; k < scanned_.size(); ++k) {
      prefetch(std::span(scanned_).subspan(k));
      const Node v = scanned_[k];
      const ArcIndex end = end_arc(v);
      for (ArcIndex arc = nodes_[v].first_arc; arc < end && nodes_[v].label == label;) {
        NodeState& head = nodes_[network_.head(arc)];
        const bool leaves_forest = side * head.label <= 0;
        if (!(network_.is_open(arc, outward(side)) & leaves_forest)) {
          ++arc;
        } else if (head.label == 0) {
          head = {head.first_arc, label + side, v, network_.twin(arc)};
          own.leaves.push_back(network_.head(arc++));
        } else {
          augment<side>(v, arc);
          if (meter_.stopped()) return;
        }
      }
      if (!meter_.charge(visit_work(v))) return;
    }
  }

  template <Side side>
  void augment(Node v, ArcIndex bridge) {
    const Node head = network_.head(bridge);
    const Capacity amount = std::min({network_.residual(bridge, outward(side)), bottleneck<side>(v),
                                      bottleneck<other(side)>(head)});
    network_.push(bridge, side * amount);
    send_from_root<side>(v, amount);
    send_from_root<other(side)>(head, amount);
  }

  template <Side side>
  Capacity bottleneck(Node v) const {
    Capacity least = std::numeric_limits<Capacity>::max();
    for (; nodes_[v].parent != kNoParent; v = nodes_[v].parent) {
      // For the push that follows.
      network_.prefetch_head(nodes_[v].arc_to_parent);
      least = std::min(least, network_.residual(nodes_[v].arc_to_parent, inward(side)));
    }
    return std::min<Capacity>(least, side * network_.excesses[v]);
  }

  // And mends the forest, a generation of orphans at a time.
  template <Side side>
  void send_from_root(Node v, Capacity amount) {
    meter_.charge(kWorkPerVisit * side * nodes_[v].label);
    for (; nodes_[v].parent != kNoParent; v = nodes_[v].parent) {
      network_.push(nodes_[v].arc_to_parent, -side * amount);
      if (!network_.is_open(nodes_[v].arc_to_parent, inward(side))) add_orphan(v);
    }
    if ((network_.excesses[v] -= side * amount) == 0) add_orphan(v);
    std::reverse(orphans_.data(), orphans_.data() + orphan_count_);
    while (orphan_count_ > 0) {
      const std::size_t count = std::exchange(orphan_count_, 0);
      forest(side).adoptions += static_cast<std::int64_t>(count);
      orphans_.swap(older_orphans_);
      Work work = 0;
      for (const Node orphan : std::span(older_orphans_).first(count)) work += adopt<side>(orphan);
      if (!meter_.charge(work)) orphan_count_ = 0;
    }
  }

  Node* room_for_orphans(std::size_t count) {
    if (orphans_.size() < orphan_count_ + count) orphans_.resize(2 * (orphan_count_ + count));
    return orphans_.data() + orphan_count_;
  }

  void add_orphan(Node v) {
    *room_for_orphans(1) = v;
    ++orphan_count_;
  }

  // Looks for a parent that keeps the level, from the last parent on. All such searches at one
  // level together read each arc about once.
  template <Side side>
  bool keeps_level(Node v) {
    NodeState& node = nodes_[v];
    if (node.parent == kNoParent) return false;
    for (ArcIndex& arc = node.arc_to_parent; arc < end_arc(v); ++arc) {
      node.parent = network_.head(arc);
      if (network_.is_open(arc, inward(side)) && nodes_[node.parent].label == node.label - side)
        return true;
    }
    return false;
  }

  // If the orphan's level rises, its children become orphans. Most of the time is spent here, and
  // no test on a neighbour can be predicted, so the loop has no branch.
  template <Side side>
  Work adopt(Node v) {
    NodeState& node = nodes_[v];
    const int old_level = side * node.label;
    const ArcIndex end = end_arc(v);
    if (old_level == 0 || (end - node.first_arc > kMaxFullyScannedDegree && keeps_level<side>(v)))
      return kWorkPerVisit;
    Forest& own = forest(side);
    Node* const children = room_for_orphans(end - node.first_arc);
    std::size_t child_count = 0;
    // The depth, which is the level less one, and beneath it the arc. A node of another forest or
    // behind a full arc gets a huge depth.
    std::uint64_t best = static_cast<std::uint64_t>(own.top_level - 1) << 32;
    for (ArcIndex arc = node.first_arc; arc < end; ++arc) {
      const NodeState& head = nodes_[network_.head(arc)];
      const std::uint32_t if_full =
          static_cast<std::uint32_t>(network_.is_open(arc, inward(side))) - 1;
      const std::uint64_t depth = static_cast<std::uint32_t>(side * head.label - 1) | if_full;
      best = std::min(best, depth << 32 | arc);
      children[child_count] = network_.head(arc);
      child_count += head.parent == v;
      network_.prefetch_head(head.first_arc);
    }
    const int level = static_cast<int>(best >> 32) + 2;
    const bool stays = level <= own.top_level;
    node.arc_to_parent = static_cast<ArcIndex>(best);
    node.parent = stays ? network_.head(node.arc_to_parent) : kNoParent;
    node.label = stays ? side * level : 0;
    orphan_count_ += level > old_level ? child_count : 0;
    if (level == own.top_level && level > old_level) own.leaves.push_back(v);
    return visit_work(v);
  }

  Network<Capacity>& network_;
  WorkMeter& meter_;
  std::vector<NodeState> nodes_;
  std::array<Forest, 2> forests_;
  std::vector<Node> scanned_;
  // The first orphan_count_ entries wait for a parent, some of them more than once.
  std::vector<Node> orphans_;
  std::size_t orphan_count_ = 0;
  std::vector<Node> older_orphans_;
};

}  // namespace

template <typename Capacity>
std::optional<std::vector<std::uint8_t>> maximise_flow(Network<Capacity>& network,
                                                       WorkMeter& meter) {
  if (!diffuse_excesses(network, meter)) return std::nullopt;
  ForestSearch<Capacity> search(network, meter);
  search.run();
  if (meter.stopped()) return std::nullopt;
  return search.cut();
}

template std::optional<std::vector<std::uint8_t>> maximise_flow(Network<std::int32_t>&, WorkMeter&);
template std::optional<std::vector<std::uint8_t>> maximise_flow(Network<std::int64_t>&, WorkMeter&);

}  // namespace mcsolve::flow
