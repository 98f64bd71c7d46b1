// Branch and bound on one block with one kind of relaxation. Any number of threads may work in it:
// frontier.hpp is what they share, and worker.cpp is the node loop that each of them runs.
//
// A node's cuts are split by whether a pair u, v lies on the same side. A node is closed only by a
// safe bound under the cutoff, so at every moment each cut that would improve the incumbent lies
// in an open node (or a fixing has kept one as good), and the best open bound holds for the block.
#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "search/relaxations.hpp"
#include "search/techniques/table.hpp"
#include "search/tree/frontier.hpp"
#include "search/tree/records.hpp"

namespace mcsolve {

// How long a thread stays in a tree.
struct Turn {
  // It begins no further node once the tree's work has reached this.
  Work until = kUnlimitedWork;
  // A node is stopped, and left open, after this much work.
  Work node_work_limit = kUnlimitedWork;
};

RelaxationSettings settings_for(const BlockState& block, Vertex anchor);

// A tree that holds only its root.
TreeRecord new_tree_record(const BlockState& block, Bound kind);

class Tree {
 public:
  // `reason` is for the observers.
  Tree(BlockState& block, TreeRecord record, std::string_view reason);

  // False if there was nothing for this thread to do.
  bool take_turn(const Turn& turn);

  // A paused tree stops its nodes, leaves them open, and frees its techniques.
  void set_paused(bool paused);
  // Paused, or of no more use because another tree has finished the block.
  bool halted() const;
  // No node is left; or the root is done, if that is all that was asked for.
  bool finished() const;

  TreeRecord record() const;

  BlockState& block() const { return block_; }
  // The block's, or that with an isolated anchor.
  const Graph& graph() const { return padded_graph_ ? *padded_graph_ : block_.graph; }
  Bound kind() const { return traits_.bound; }
  const RelaxationKind& traits() const { return traits_; }
  // False if the user wants to see one bound by itself.
  bool may_mix_bounds() const;
  Vertex anchor() const { return settings_.anchor; }
  Frontier& frontier() { return frontier_; }
  const Frontier& frontier() const { return frontier_; }

  Work work() const { return work_; }
  void add_work(Work work) { work_ += work; }
  const RelaxationSettings& settings() const { return settings_; }
  // When counting: the cuts of the nodes that are closed. Needs BlockState::tally_mutex.
  Tally& tally() { return tally_; }
  const Tally& tally() const { return tally_; }
  double root_value() const { return root_value_; }
  void lower_root_value(double value);

  // The root has been evaluated, to its end or not.
  void note_root(const OpenNode& root, double value, bool is_complete);

  // Each worker has the techniques to itself. Later workers use them again.
  std::unique_ptr<Techniques> borrow_techniques();
  void return_techniques(std::unique_ptr<Techniques> techniques);

 private:
  OpenNodes announce(OpenNodes nodes, std::string_view reason) const;

  BlockState& block_;
  const RelaxationKind& traits_;
  const RelaxationSettings settings_;
  const std::optional<Graph> padded_graph_;
  Frontier frontier_;

  Tally tally_;
  std::atomic<Work> work_;
  std::atomic<double> root_value_;
  std::atomic<bool> paused_ = false;

  std::mutex techniques_mutex_;
  std::vector<std::unique_ptr<Techniques>> idle_techniques_;
};

}  // namespace mcsolve
