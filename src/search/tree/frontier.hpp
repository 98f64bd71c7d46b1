// The open nodes of one tree: those that wait, and those that a thread or an MPI rank has taken.
//
// Whoever takes a node leaves a copy behind, its claim, and works on in private. Now and then it
// replaces the claim by the nodes that it still has. An old claim covers more cuts than a new one,
// never fewer. So at every instant the waiting and the claimed nodes together hold every cut that
// could improve the incumbent: their highest bound is valid, and a copy of them is a checkpoint.
#pragma once

#include <atomic>
#include <limits>
#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "search/tree/block_state.hpp"
#include "search/tree/node_queue.hpp"
#include "search/tree/tree_estimator.hpp"

namespace mcsolve {

// Safe to use from several threads.
class Frontier {
 public:
  // The address of whatever object holds the claim.
  using Holder = const void*;

  Frontier(BlockState& block, Bound kind, OpenNodes nodes);

  // These add a waiting node to the holder's claim. The first picks for a thread of this process,
  // the second for another process.
  std::optional<OpenNode> take(Holder holder);
  std::optional<OpenNode> lend(Holder holder);
  // Likewise a random one, if it is time for a dive, which it then begins. `work` is the tree's.
  std::optional<OpenNode> take_for_dive(Holder holder, Work work, std::optional<Dive>& dive);
  void end_dive(const Dive& dive, Work work);
  std::optional<double> remaining_work() const;

  // Of all that the holder took, only `kept` and `released` are left. The latter now wait.
  void update(Holder holder, OpenNodes kept, OpenNodes released);

  // Waiting and claimed.
  OpenNodes copy() const;

  // Of the best open node, or of the incumbent if that is more.
  Weight bound() const { return bound_; }
  std::int64_t open_nodes() const { return open_nodes_; }
  std::int64_t waiting_nodes() const { return waiting_nodes_; }

 private:
  struct Claim {
    OpenNodes nodes;
    Weight bound = std::numeric_limits<Weight>::min();

    void add(OpenNode node);
  };

  Pick pick_for_thread() const;
  std::optional<OpenNode> claim_node(Holder holder, Pick pick);
  void account_for_queue();
  void publish();

  BlockState& block_;
  const Bound kind_;

  mutable std::mutex mutex_;
  NodeQueue waiting_;
  std::map<Holder, Claim> claims_;
  QueueBytes accounted_;
  Random random_;
  TreeEstimator estimator_;
  // At the end of the last dive.
  Weight cutoff_ = 0;

  std::atomic<Weight> bound_ = 0;
  std::atomic<std::int64_t> open_nodes_ = 0;
  std::atomic<std::int64_t> waiting_nodes_ = 0;
};

}  // namespace mcsolve
