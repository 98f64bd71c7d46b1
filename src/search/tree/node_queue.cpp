#include "search/tree/node_queue.hpp"

#include <iterator>

namespace mcsolve {
namespace {

// The links of one entry in each index, and the allocator's share.
constexpr std::size_t kIndexBytes = 144;

}  // namespace

void NodeQueue::push(OpenNode node) {
  account(node, +1);
  by_bound_.emplace(node.bound, next_ticket_);
  std::vector<Ticket>& level = by_depth_[node.depth];
  nodes_.emplace_hint(nodes_.end(), next_ticket_, Entry{std::move(node), level.size()});
  level.push_back(next_ticket_++);
}

OpenNode NodeQueue::pop(Pick pick) { return remove(ticket_for(pick)); }

// Half of the draws give each node the same chance, which suits a queue of equals. The others give
// it to each depth, for the few shallow nodes that may hold most of the work.
std::pair<OpenNode, double> NodeQueue::pop_random(Random& random) {
  auto level = by_depth_.begin();
  if (random.coin()) {
    std::advance(level, random.below(by_depth_.size()));
  } else {
    for (std::size_t rank = random.below(size()); rank >= level->second.size(); ++level)
      rank -= level->second.size();
  }
  const std::vector<Ticket>& tickets = level->second;
  const double probability = 0.5 / static_cast<double>(size()) +
                             0.5 / static_cast<double>(by_depth_.size() * tickets.size());
  return {remove(tickets[random.below(tickets.size())]), probability};
}

OpenNode NodeQueue::remove(Ticket ticket) {
  auto [node, place] = std::move(nodes_.extract(ticket).mapped());
  by_bound_.erase({node.bound, ticket});
  std::vector<Ticket>& level = by_depth_[node.depth];
  if (level.back() != ticket) nodes_.at(level[place] = level.back()).place = place;
  level.pop_back();
  if (level.empty()) by_depth_.erase(node.depth);
  account(node, -1);
  return std::move(node);
}

NodeQueue::Ticket NodeQueue::ticket_for(Pick pick) const {
  if (pick == Pick::kNewest) return nodes_.rbegin()->first;
  if (pick == Pick::kBest) return by_bound_.rbegin()->second;
  return by_bound_.lower_bound({best_bound(), 0})->second;
}

void NodeQueue::drop_warm_starts() {
  for (auto entry = nodes_.lower_bound(first_warm_); entry != nodes_.end(); ++entry) {
    entry->second.node.warm_start.reset();
  }
  first_warm_ = next_ticket_;
  bytes_.warm_starts = 0;
}

OpenNodes NodeQueue::copy() const {
  OpenNodes nodes;
  nodes.reserve(size());
  for (const auto& [ticket, entry] : nodes_) nodes.push_back(entry.node);
  return nodes;
}

void NodeQueue::account(const OpenNode& node, int sign) {
  const std::size_t own = sizeof node + kIndexBytes + node.decisions.capacity() * sizeof(Decision);
  bytes_.nodes += sign * static_cast<std::int64_t>(own);
  if (node.warm_start) {
    bytes_.warm_starts += sign * static_cast<std::int64_t>(node.warm_start->bytes());
  }
}

}  // namespace mcsolve
