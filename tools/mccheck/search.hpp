// The trees over the blocks. A node stands for the cuts of its block that obey the decisions on the
// way to it. Only a branching or a fixing makes nodes, so the leaves cover every case by
// construction, and a leaf without a proof is simply as weak as its ancestors.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "input.hpp"
#include "replay/replay.hpp"
#include "rows.hpp"
#include "subproblem.hpp"

namespace mccheck {

class Search {
 public:
  void add_block(Graph graph);
  // For the block just added.
  void set_rows(Rows rows) { blocks_.back().rows = std::move(rows); }

  // Each reads the rest of its record.
  void add_tree(Input& input);
  void branch(Input& input);
  void branch_on_orbit(Input& input);
  void bound(Input& input);
  void fix_by_reduced_cost(Input& input);
  void fix_by_persistency(Input& input);
  void fix_by_propagation(Input& input);
  // The node's bound then leaves out the feasible cuts that it passes to `set_aside`.
  void replay(Input& input, Method& method,
              const std::function<void(const std::vector<bool>&)>& set_aside);
  // The block of the node that is being replayed.
  int replayed_block() const { return replayed_block_; }
  // Reads a bound for each block, verifies it, and returns their sum; or nothing if some block has
  // no feasible cut.
  std::optional<Integer> conclude(Input& input);
  // After that: the block's proven bound, or nothing if it has no feasible cut.
  std::optional<Integer> block_bound(int block) const;
  // Whether some cuts were dropped only because a cut of a child weighs as much.
  bool uses_dominance() const { return uses_dominance_; }
  std::int64_t block_count() const { return std::ssize(blocks_); }

  std::int64_t node_count() const { return std::ssize(nodes_); }

 private:
  using NodeNumber = std::int64_t;
  static constexpr NodeNumber kNone = -1;

  struct Block {
    Graph graph;
    Integer granularity;
    Integer trivial_bound;
    // The bound of a node without feasible cuts: less than any cut weighs.
    Integer nothing;
    std::vector<NodeNumber> roots;
    Rows rows;
  };

  struct Node {
    int block;
    // The block's, and perhaps one isolated vertex more.
    Vertex vertex_count;
    NodeNumber parent;
    // Those that it adds to its parent's.
    std::vector<Decision> decisions;
    // No cut of the node weighs more.
    Integer bound;
    // Each cut of the node weighs at most this, or at most as much as a cut of some child.
    Integer set_aside;
  };

  Integer proven_bound(const Block& block) const;
  Integer nothing_at(NodeNumber number) const { return blocks_[nodes_[number].block].nothing; }
  NodeNumber read_node(Input& input) { return input.below(node_count()); }
  std::vector<Decision> read_fixed(Input& input, NodeNumber number) const;
  Classes classes_at(NodeNumber number) const;
  void add_child(NodeNumber parent, std::vector<Decision> decisions);
  NodeNumber culprit(NodeNumber number, Integer claim) const;

  std::vector<Block> blocks_;
  std::deque<Node> nodes_;
  int replayed_block_ = 0;
  bool uses_dominance_ = false;
};

}  // namespace mccheck
