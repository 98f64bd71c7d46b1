#include "search/tree/frontier.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve {

void Frontier::Claim::add(OpenNode node) {
  bound = std::max(bound, node.bound);
  node.warm_start.reset();
  nodes.push_back(std::move(node));
}

Frontier::Frontier(BlockState& block, Bound kind, OpenNodes nodes)
    : block_(block), kind_(kind), random_(block.run.options().seed) {
  update(this, {}, std::move(nodes));
}

std::optional<OpenNode> Frontier::take(Holder holder) {
  return claim_node(holder, pick_for_thread());
}

std::optional<OpenNode> Frontier::lend(Holder holder) { return claim_node(holder, Pick::kLargest); }

std::optional<OpenNode> Frontier::take_for_dive(Holder holder, Work work,
                                                std::optional<Dive>& dive) {
  // A dive leaves new nodes behind, and a root alone is no tree yet.
  if (!block_.is_whole() || work < block_.run.tuning().work_before_dives || open_nodes_ < 2 ||
      block_.run.memory().must_go_depth_first())
    return std::nullopt;
  const std::lock_guard lock(mutex_);
  if (waiting_.empty() || !estimator_.claim_dive(work)) return std::nullopt;
  block_.run.forecast().note_branching();
  // The claimed nodes are taken to be like those that wait.
  const double open_per_waiting =
      static_cast<double>(open_nodes_) / static_cast<double>(waiting_.size());
  auto [node, probability] = waiting_.pop_random(random_);
  dive = Dive{.weight = open_per_waiting / probability};
  claims_[holder].add(node);
  account_for_queue();
  return std::move(node);
}

void Frontier::end_dive(const Dive& dive, Work work) {
  const std::lock_guard lock(mutex_);
  const Weight cutoff = block_.incumbent.cutoff();
  if (std::exchange(cutoff_, cutoff) != cutoff) estimator_.forget_dives();
  estimator_.add(dive, work);
  if (const auto remaining = estimator_.remaining(); remaining && block_.incumbent.has_cut())
    block_.run.forecast().set(block_.index, kind_, *remaining);
}

std::optional<double> Frontier::remaining_work() const {
  const std::lock_guard lock(mutex_);
  const auto remaining = estimator_.remaining();
  return remaining && estimator_.is_settled() ? std::optional(remaining->work) : std::nullopt;
}

Pick Frontier::pick_for_thread() const {
  const bool crowded = block_.run.memory().is_crowded() ||
                       std::cmp_greater(waiting_nodes(), block_.run.tuning().best_first_nodes);
  return crowded ? Pick::kNewest : Pick::kBest;
}

std::optional<OpenNode> Frontier::claim_node(Holder holder, Pick pick) {
  if (waiting_nodes_ == 0) return std::nullopt;
  const std::lock_guard lock(mutex_);
  if (waiting_.empty()) return std::nullopt;
  OpenNode node = waiting_.pop(pick);
  claims_[holder].add(node);
  account_for_queue();
  return node;
}

void Frontier::update(Holder holder, OpenNodes kept, OpenNodes released) {
  Claim claim;
  for (OpenNode& node : kept) claim.add(std::move(node));
  const std::lock_guard lock(mutex_);
  for (OpenNode& node : released) waiting_.push(std::move(node));
  if (kept.empty()) {
    claims_.erase(holder);
  } else {
    std::swap(claims_[holder], claim);
  }
  account_for_queue();
  if (block_.run.memory().must_drop_warm_starts()) {
    waiting_.drop_warm_starts();
    account_for_queue();
  }
  publish();
}

OpenNodes Frontier::copy() const {
  const std::lock_guard lock(mutex_);
  OpenNodes nodes = waiting_.copy();
  for (const auto& [holder, claim] : claims_) {
    nodes.insert(nodes.end(), claim.nodes.begin(), claim.nodes.end());
  }
  return nodes;
}

void Frontier::account_for_queue() {
  block_.run.memory().account(std::exchange(accounted_, waiting_.bytes()), waiting_.bytes());
  waiting_nodes_ = std::ssize(waiting_);
}

// Passes the bound and the count of open nodes on to the block and the run.
void Frontier::publish() {
  Weight bound = block_.incumbent.weight();
  std::int64_t open = std::ssize(waiting_);
  if (!waiting_.empty()) bound = std::max(bound, waiting_.best_bound());
  for (const auto& [holder, claim] : claims_) {
    bound = std::max(bound, claim.bound);
    open += std::ssize(claim.nodes);
  }
  bound_ = bound;
  if (block_.is_whole()) block_.lower_bound_to(bound);
  block_.run.add_open_nodes(open - open_nodes_.exchange(open));
  if (open == 0 && block_.is_whole()) block_.run.forecast().finish(block_.index);
}

}  // namespace mcsolve
