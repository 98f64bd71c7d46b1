// A worker is one thread while it searches one tree. This is the node loop, which runs the
// techniques of search/techniques/table.cpp and knows none by name.
//
// The thread goes depth first on a stack of its own, so a node of a microsecond touches nothing
// that another thread writes. After a fixed amount of work it shares: the stack goes to the
// frontier, and the node in hand becomes its claim. Costly nodes are thus shared one by one.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "search/run/stopwatch.hpp"
#include "search/tree/tree.hpp"

namespace mcsolve {

class ActiveNode;

class Worker {
 public:
  Worker(Tree& tree, const Turn& turn);
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  // False if no node was waiting.
  bool search();

  // For the node under evaluation.
  Tree& tree() const { return tree_; }
  bool is_diving() const { return dive_.has_value(); }
  // Counts the work, and sees to all that is due by then. False if the node must stop.
  bool spend(Work work);
  // The node's bound or decisions have changed.
  void note_change() { changed_ = true; }
  Techniques& techniques() const { return *techniques_; }
  Stopwatch& stopwatch() { return stopwatch_; }

 private:
  bool next_node();
  bool process(OpenNode& node);
  bool admit(OpenNode& node);
  NodeEnd evaluate(OpenNode& node);
  void bound(ActiveNode& node);
  void branch(const NodeEnd& end);
  void end_dive();
  bool goes_best_first() const;
  void poll();
  void share();

  Tree& tree_;
  Run& run_;
  Incumbent& incumbent_;
  const Turn turn_;
  const Work node_work_;
  std::unique_ptr<Techniques> techniques_;
  Stopwatch stopwatch_;

  std::optional<OpenNode> node_;
  OpenNodes stack_;
  // Set while the node in hand is on a random dive.
  std::optional<Dive> dive_;
  // What symmetry adds to the first child of the node in hand.
  std::vector<Decision> orbit_;

  // Since the last share().
  Work private_work_ = 0;
  std::int64_t private_nodes_ = 0;
  Tally private_tally_;
  bool changed_ = false;
  bool sharing_ = false;
  // Since the last poll().
  Work unreported_work_ = 0;
  int unreported_calls_ = 0;
};

}  // namespace mcsolve
