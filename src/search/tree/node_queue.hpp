// The waiting nodes of one tree, in three orders at once: by bound, by age and by depth.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "search/run/memory_gauge.hpp"
#include "search/tree/open_node.hpp"

namespace mcsolve {

enum class Pick : std::uint8_t {
  // The highest bound, and of those the newest. That brings the tree's bound down.
  kBest,
  // Depth first, which holds the queue to one more node a level.
  kNewest,
  // The highest bound, and of those the oldest: probably the most work.
  kLargest,
};

class NodeQueue {
 public:
  bool empty() const { return nodes_.empty(); }
  std::size_t size() const { return nodes_.size(); }
  const QueueBytes& bytes() const { return bytes_; }

  void push(OpenNode node);
  void drop_warm_starts();
  // Oldest first.
  OpenNodes copy() const;

  // These need a node.
  OpenNode pop(Pick pick);
  // With the probability that it had of being drawn.
  std::pair<OpenNode, double> pop_random(Random& random);
  Weight best_bound() const { return by_bound_.rbegin()->first; }

 private:
  using Ticket = std::int64_t;

  struct Entry {
    OpenNode node;
    // Where its ticket is among those of its depth.
    std::size_t place;
  };

  Ticket ticket_for(Pick pick) const;
  OpenNode remove(Ticket ticket);
  void account(const OpenNode& node, int sign);

  std::map<Ticket, Entry> nodes_;
  std::set<std::pair<Weight, Ticket>> by_bound_;
  // Only the depths that have a node.
  std::map<int, std::vector<Ticket>> by_depth_;
  Ticket next_ticket_ = 0;
  // Older nodes have lost their warm starts.
  Ticket first_warm_ = 0;
  QueueBytes bytes_;
};

}  // namespace mcsolve
