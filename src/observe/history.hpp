// What the report page shows of a run, kept in bounded memory.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "observe/stopwatch.hpp"
#include "search/events.hpp"

namespace mcsolve {

// A curve that keeps its last point, and of the others an evenly thinned sample.
class Curve {
 public:
  struct Point {
    double x;
    double y;
  };

  void add(Point point);
  const std::vector<Point>& points() const { return points_; }

 private:
  std::vector<Point> points_;
  std::int64_t added_ = 0;
  std::int64_t stride_ = 1;
};

struct History {
  // Stands in a decision for the extra vertex of a run without an anchor.
  static constexpr Vertex kExtraVertex = -1;

  struct Node {
    NodeId id = kNoNode;
    // An index into `nodes`, or -1.
    int parent = -1;
    // In the vertices of the encoding's graph.
    std::optional<Decision> branching;
    // None if it was never taken up.
    std::optional<NodeFate> fate;
    Weight bound = 0;
    Weight cutoff = 0;
    std::int64_t rounds = 0;
    std::int64_t cuts = 0;
    std::int64_t iterations = 0;
    std::int64_t fixings = 0;
  };

  struct Tree {
    int block = 0;
    // An index into `nodes`.
    int root = 0;
    // Above 0 for the subtree of a node that a checkpoint held open.
    int depth = 0;
    Vertex vertices = 0;
    EdgeIndex edges = 0;
    Bound bound = Bound::kAuto;
    std::string reason;
    // The relaxation's value after each round.
    Curve root_rounds;
    // A weight w of this block means the objective offset + w · History::unit / History::scale,
    // when the other blocks are at their best cuts.
    double offset = 0;
  };

  // The objective over the seconds.
  Curve values;
  Curve bounds;
  std::vector<Tree> trees;
  // A parent comes before its children.
  std::vector<Node> nodes;
  // Those past the limit.
  std::int64_t nodes_left_out = 0;

  // The objective's change for each unit of weight in the encoding's graph.
  double unit = 1;
  int scale = 1;
  // For each vertex of the encoding's graph, the variable that it stands for, if any.
  std::vector<std::optional<std::int32_t>> variables;
  std::optional<Vertex> reference;
  // That graph and its best cut, if it is the user's own and small enough to draw.
  std::optional<Graph> graph;
  Sides sides;
};

class HistoryRecorder : public SearchObserver {
 public:
  // A page of that many nodes is about 10 MB.
  explicit HistoryRecorder(std::size_t max_nodes = 250'000) : max_nodes_(max_nodes) {}

  const History& history() const { return history_; }

  Interests interests() const override { return {.nodes = true}; }
  void on_presolve(const Encoding& encoding, const Presolved& presolved) override;
  void on_pass_end() override;
  void on_tree(const TreeEvent& tree) override;
  void on_round(const NodeView& node, const Round& round) override;
  void on_fixing(const NodeView& node, FixingReason, std::span<const Decision> fixed,
                 const Proof&) override;
  void on_node(const NodeView& node, const NodeEnd& end) override;
  void on_incumbent(int block, Weight weight, const Sides&, std::string_view) override;
  bool on_progress(const Progress& progress) override;
  void on_finish(const Result& result, const TimeSpent&) override;

 private:
  struct Block {
    Weight value = 0;
    Weight bound = 0;
    bool has_cut = true;
    std::vector<Vertex> original_vertices = {};
  };

  int add_node(NodeId id, int parent, std::optional<Decision> branching, Weight bound);
  // Null past the limit.
  History::Node* record_of(const NodeView& node);
  Vertex in_graph(int block, Vertex v) const;
  double objective(Weight total) const;
  void note_value();
  void note_bound(double bound);

  std::size_t max_nodes_;
  History history_;
  Stopwatch stopwatch_;
  const Encoding* encoding_ = nullptr;
  const Presolved* presolved_ = nullptr;

  std::unordered_map<NodeId, int> node_index_;
  std::unordered_map<NodeId, int> tree_of_root_;
  std::vector<Block> blocks_;
  // Presolve's constant plus the sum over the blocks.
  Block total_;
  int blocks_without_cut_ = 0;
};

}  // namespace mcsolve
