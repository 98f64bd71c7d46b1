// Everything that the search tells those who watch it: the progress table, the trace, the report,
// the certificate. Weights are the integers of the graph concerned, except in Progress and Result.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/relaxation.hpp"
#include "bounds/replay.hpp"
#include "bounds/round.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"
#include "graph/symmetry.hpp"
#include "mcsolve/observer.hpp"
#include "mcsolve/options.hpp"

namespace mcsolve {

class Encoding;
class Presolved;
struct Result;

// Unique within a run, over all its trees.
using NodeId = std::int64_t;
inline constexpr NodeId kNoNode = -1;

// A block gets a tree. If `auto` changes its mind, the block gets another, and the open nodes of
// the first stay open for good: the block's bound is the least that any of its trees proves.
struct TreeEvent {
  int block;
  NodeId root;
  // Lives until its pass ends. Without an anchor it has one more vertex than the block, an isolated
  // one, which t and Fortet hold on side 0 instead.
  const Graph& graph;
  Vertex anchor;
  Bound bound;
  // Why `auto` chose it; empty for a named bound.
  std::string_view reason;
};

// A node under evaluation. The decisions include its fixings so far.
struct NodeView {
  int block;
  NodeId id;
  NodeId parent;
  int depth;
  // The last branching on the way here; none at a root.
  std::optional<Decision> branching;
  std::span<const Decision> decisions;
};

enum class NodeFate : std::uint8_t {
  kBranched,
  // Its own bound is under the cutoff.
  kPruned,
  // The cutoff has passed the bound it inherited, so it was never evaluated.
  kPrunedByParent,
  // The decisions leave one cut, or the fixings contradict one another and leave none.
  kExhausted,
  // A limit stopped it; it stays open, with its fixings, and may be evaluated again.
  kStopped,
  // Every cut of it that reaches the cutoff was visited.
  kEnumerated,
};

struct NodeEnd {
  NodeFate fate;
  // The least safe bound, its own or inherited. A root starts with Σw⁺.
  Weight bound;
  // The relaxation's unrounded value.
  double value;
  Weight cutoff;
  // If branched: `branch` leads to the first child, its negation to the second.
  Decision branch;
  NodeId first_child;
  NodeId second_child;
  // If there are any, they act on the node's classes, and the first child also obeys every image
  // of `branch` under the group that they generate.
  std::vector<Symmetry> symmetries = {};
  // If enumerated: by which method.
  Replay replay = {};
};

// What one row of the table in search/techniques/table.cpp has done.
struct TechniqueStatistics {
  // "propagator", "direct method", "relaxation", "separator", "heuristic" or "branching rule".
  std::string_view kind;
  std::string_view name;
  std::int64_t calls = 0;
  // The calls that fixed a pair, closed the node, gave an inequality or a better cut, or decided
  // the branching.
  std::int64_t successes = 0;
  double seconds = 0;
};

// Seconds by part, summed over threads.
struct TimeSpent {
  double presolve = 0;
  double heuristics = 0;
  double bounds = 0;
  // Those that were called.
  std::vector<TechniqueStatistics> techniques = {};
};

// Events that cost something to prepare are sent only on request.
struct Interests {
  // on_round, on_fixing, on_node, and TimeSpent.
  bool nodes = false;
  // As `nodes`, and also on_bound and a filled Proof.
  bool proofs = false;
  // As `nodes`, and also Round::oracle.
  bool oracle_steps = false;
  // on_point.
  bool points = false;
};

// Calls never overlap, though with several threads the events of different nodes interleave. A
// node's events come after its parent's on_node. An exception ends the solve and is passed on.
class SearchObserver {
 public:
  virtual ~SearchObserver() = default;

  virtual Interests interests() const { return {}; }

  // A pass begins. Both arguments live until on_pass_end or on_finish. Without presolve the whole
  // graph is the one block.
  virtual void on_presolve(const Encoding&, const Presolved&) {}
  // Rounded weights may need several passes (pass_plan.hpp). This one ends, with any open nodes
  // that it has, and another follows.
  virtual void on_pass_end() {}
  // A checkpoint was loaded. Its trees follow. Their open nodes keep their depth, but have the root
  // as their parent, and that root may get no on_node.
  virtual void on_resume(std::int64_t /*nodes*/, std::int64_t /*open_nodes*/) {}
  virtual void on_tree(const TreeEvent&) {}
  virtual void on_round(const NodeView&, const Round&) {}
  // Sent only when the node's bound falls; with Interests::points, also when it stays.
  virtual void on_bound(const NodeView&, Weight /*bound*/, const Proof&) {}
  // The view does not hold the new decisions yet.
  virtual void on_fixing(const NodeView&, FixingReason, std::span<const Decision>, const Proof&) {}
  // Where the relaxation of a node has ended.
  virtual void on_point(const NodeView&, const RelaxedPoint&) {}
  virtual void on_node(const NodeView&, const NodeEnd&) {}
  // `source` is "initial", "checkpoint", "pass" for an earlier pass, "heuristic", "rounding",
  // "plug-in" or "tree".
  virtual void on_incumbent(int /*block*/, Weight, const Sides&, std::string_view /*source*/) {}
  // About every 10 ms, and once at the end. False interrupts the solve.
  virtual bool on_progress(const Progress&) { return true; }
  // Trouble that does not stop the search, such as a checkpoint that could not be saved.
  virtual void on_warning(std::string_view) {}
  virtual void on_finish(const Result&, const TimeSpent&) {}
};

}  // namespace mcsolve
