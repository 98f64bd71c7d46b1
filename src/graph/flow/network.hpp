// An undirected network with a flow on it. Each node has an *excess* to send, or a deficit to fill:
// that is the s–t problem with the edges at s and t folded into the nodes.
#pragma once

#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

namespace mcsolve::flow {

using Node = std::int32_t;
// An edge as seen from one of its ends, the tail.
using ArcIndex = std::uint32_t;

inline constexpr std::int64_t kMaxNodes = std::int64_t{1} << 30;
inline constexpr std::int64_t kMaxEdges = (std::int64_t{1} << 31) - 1;

// Of flow along an arc: from its tail to its head, or back.
enum Direction : std::uint8_t { kForward, kBackward };

// Capacity is a signed integer that holds twice the sum of a node's |excess| and capacities.
template <typename Capacity>
class Network {
 public:
  // Each node must then be given as many edges as its degree says.
  explicit Network(std::vector<ArcIndex> degrees)
      : excesses(degrees.size()), next_arcs_(std::move(degrees)) {
    next_arcs_.insert(next_arcs_.begin(), {0, 0});
    std::partial_sum(next_arcs_.begin(), next_arcs_.end(), next_arcs_.begin());
    heads_.resize(next_arcs_.back());
    states_.resize(next_arcs_.back());
  }

  // The capacity is positive. Returns the arc from u to v.
  ArcIndex add_edge(Node u, Node v, Capacity capacity) {
    const ArcIndex arc = next_arcs_[u + 1]++;
    const ArcIndex twin = next_arcs_[v + 1]++;
    heads_[arc] = static_cast<std::uint32_t>(v) << kFlagBits | kFlags;
    heads_[twin] = static_cast<std::uint32_t>(u) << kFlagBits | kFlags;
    states_[arc] = {twin, capacity};
    states_[twin] = {arc, capacity};
    return arc;
  }

  Node node_count() const { return static_cast<Node>(excesses.size()); }
  // A node's arcs run up to the first of the next node.
  ArcIndex first_arc(Node v) const { return next_arcs_[v]; }
  Node head(ArcIndex arc) const { return static_cast<Node>(heads_[arc] >> kFlagBits); }
  ArcIndex twin(ArcIndex arc) const { return states_[arc].twin; }

  // What may still flow.
  Capacity residual(ArcIndex arc, Direction direction) const {
    return states_[direction == kForward ? arc : twin(arc)].residual;
  }
  // Whether that is positive.
  bool is_open(ArcIndex arc, Direction direction) const {
    return (heads_[arc] >> direction & 1) != 0;
  }
  Capacity flow(ArcIndex arc) const {
    return (residual(arc, kBackward) - residual(arc, kForward)) / 2;
  }

  // Backwards if the amount is negative. It leaves the excesses to the caller.
  void push(ArcIndex arc, Capacity amount) {
    const ArcIndex back = twin(arc);
    const std::uint32_t is_forward_open = (states_[arc].residual -= amount) > 0;
    const std::uint32_t is_backward_open = (states_[back].residual += amount) > 0;
    heads_[arc] = (heads_[arc] & ~kFlags) | is_forward_open | is_backward_open << 1;
    heads_[back] = (heads_[back] & ~kFlags) | is_backward_open | is_forward_open << 1;
  }

  [[gnu::always_inline]] void prefetch_head(ArcIndex arc) const {
    __builtin_prefetch(heads_.data() + arc);
  }
  [[gnu::always_inline]] void prefetch_residual(ArcIndex arc) const {
    __builtin_prefetch(states_.data() + arc);
  }

  // Negative for a deficit.
  std::vector<Capacity> excesses;

 private:
  static constexpr int kFlagBits = 2;
  static constexpr std::uint32_t kFlags = 3;

  struct ArcState {
    ArcIndex twin;
    Capacity residual;
  };

  // Entry v + 1 starts at the first arc of v, and adding its edges moves it to that of v + 1.
  std::vector<ArcIndex> next_arcs_;
  // Each with is_open() in its lowest bits, so that a search reads only four bytes an arc.
  std::vector<std::uint32_t> heads_;
  std::vector<ArcState> states_;
};

}  // namespace mcsolve::flow
