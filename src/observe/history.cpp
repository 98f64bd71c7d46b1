#include "observe/history.hpp"

#include <algorithm>
#include <utility>

#include "mcsolve/result.hpp"
#include "model/encoding.hpp"
#include "presolve/presolve.hpp"

namespace mcsolve {
namespace {

// More than a chart has pixels.
constexpr std::size_t kMaxCurvePoints = 2000;

// Beyond these a drawing is a blur.
constexpr Vertex kMaxDrawnVertices = 400;
constexpr EdgeIndex kMaxDrawnEdges = 5000;

}  // namespace

void Curve::add(Point point) {
  // The last point stays only if it falls on the stride.
  if (added_ > 0 && (added_ - 1) % stride_ != 0) points_.pop_back();
  if (points_.size() == kMaxCurvePoints) {
    for (std::size_t i = 0; 2 * i < kMaxCurvePoints; ++i) points_[i] = points_[2 * i];
    points_.resize(kMaxCurvePoints / 2);
    stride_ *= 2;
  }
  points_.push_back(point);
  ++added_;
}

void HistoryRecorder::on_presolve(const Encoding& encoding, const Presolved& presolved) {
  encoding_ = &encoding;
  presolved_ = &presolved;
  history_.unit = encoding.unit().to_double();
  history_.scale = presolved.scale();
  total_ = {presolved.constant(), presolved.constant()};
  for (int index = 0; index < std::ssize(presolved.blocks()); ++index) {
    const Graph& block = presolved.blocks()[index];
    const bool has_cut = presolved.block_rows(index).hold_in(Sides(block.vertex_count()));
    blocks_.push_back({0, block.positive_weight(), has_cut, presolved.original_vertices(index)});
    total_.bound += blocks_.back().bound;
    blocks_without_cut_ += has_cut ? 0 : 1;
  }
  note_value();
  note_bound(objective(total_.bound));
}

// The page shows the trees of the last pass, and the curves of them all.
void HistoryRecorder::on_pass_end() {
  history_.trees.clear();
  history_.nodes_left_out += std::ssize(history_.nodes);
  history_.nodes.clear();
  node_index_.clear();
  tree_of_root_.clear();
  blocks_.clear();
  blocks_without_cut_ = 0;
}

void HistoryRecorder::on_tree(const TreeEvent& tree) {
  if (history_.nodes.size() >= max_nodes_) return;
  tree_of_root_[tree.root] = static_cast<int>(history_.trees.size());
  const Graph& block = presolved_->blocks()[tree.block];
  history_.trees.push_back({.block = tree.block,
                            .root = add_node(tree.root, -1, {}, block.positive_weight()),
                            .vertices = block.vertex_count(),
                            .edges = block.edge_count(),
                            .bound = tree.bound,
                            .reason = std::string(tree.reason),
                            .root_rounds = {}});
}

void HistoryRecorder::on_round(const NodeView& node, const Round& round) {
  History::Node* const record = record_of(node);
  if (record == nullptr) return;
  ++record->rounds;
  record->cuts += round.cuts_added;
  record->iterations += round.iterations;
  if (record->parent < 0) {
    history_.trees[tree_of_root_.at(node.id)].root_rounds.add(
        {static_cast<double>(record->rounds), round.value});
  }
}

void HistoryRecorder::on_fixing(const NodeView& node, FixingReason, std::span<const Decision> fixed,
                                const Proof&) {
  if (History::Node* const record = record_of(node)) record->fixings += std::ssize(fixed);
}

void HistoryRecorder::on_node(const NodeView& node, const NodeEnd& end) {
  // A short run has no progress events to show its root's bound.
  if (node.parent == kNoNode) {
    Block& block = blocks_[node.block];
    const Weight bound =
        std::min(block.bound, block.has_cut ? std::max(block.value, end.bound) : end.bound);
    total_.bound -= block.bound - bound;
    block.bound = bound;
    note_bound(objective(total_.bound));
  }
  History::Node* const record = record_of(node);
  if (record == nullptr) {
    history_.nodes_left_out += end.fate != NodeFate::kStopped;
    return;
  }
  record->fate = end.fate;
  record->bound = end.bound;
  record->cutoff = end.cutoff;
  if (end.fate != NodeFate::kBranched || history_.nodes.size() >= max_nodes_) return;
  const Decision branch{in_graph(node.block, end.branch.u), in_graph(node.block, end.branch.v),
                        end.branch.opposite};
  const int parent = node_index_.at(node.id);
  add_node(end.first_child, parent, branch, end.bound);
  add_node(end.second_child, parent, branch.negated(), end.bound);
}

void HistoryRecorder::on_incumbent(int block, Weight weight, const Sides&, std::string_view) {
  total_.value += weight - blocks_[block].value;
  blocks_[block].value = weight;
  if (!std::exchange(blocks_[block].has_cut, true)) --blocks_without_cut_;
  note_value();
}

bool HistoryRecorder::on_progress(const Progress& progress) {
  note_bound(progress.bound);
  return true;
}

void HistoryRecorder::on_finish(const Result& result, const TimeSpent&) {
  const double now = stopwatch_.seconds();
  if (result.has_solution) history_.values.add({now, result.value.to_double()});
  if (result.status != Status::kInfeasible) history_.bounds.add({now, result.bound.to_double()});
  for (History::Tree& tree : history_.trees) {
    tree.offset = objective(total_.value - blocks_[tree.block].value);
  }
  const Graph& graph = encoding_->graph();
  history_.reference = encoding_->reference_vertex();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    history_.variables.push_back(encoding_->variable_of(v));
  }
  if (result.has_solution && !encoding_->is_reformulated() &&
      graph.vertex_count() <= kMaxDrawnVertices && graph.edge_count() <= kMaxDrawnEdges) {
    history_.graph = graph;
    history_.sides = encoding_->sides(result.solution);
  }
}

int HistoryRecorder::add_node(NodeId id, int parent, std::optional<Decision> branching,
                              Weight bound) {
  const int index = static_cast<int>(history_.nodes.size());
  history_.nodes.push_back(
      {.id = id, .parent = parent, .branching = branching, .fate = {}, .bound = bound});
  return node_index_[id] = index;
}

History::Node* HistoryRecorder::record_of(const NodeView& node) {
  if (const auto found = node_index_.find(node.id); found != node_index_.end()) {
    return &history_.nodes[found->second];
  }
  // A node that no branching of this run made comes from a checkpoint, and calls the root its
  // parent.
  const auto whole = tree_of_root_.find(node.parent);
  if (whole == tree_of_root_.end() || history_.nodes.size() >= max_nodes_) return nullptr;
  History::Tree subtree = history_.trees[whole->second];
  subtree.root = add_node(node.id, -1, {}, 0);
  subtree.depth = node.depth;
  tree_of_root_[node.id] = static_cast<int>(history_.trees.size());
  history_.trees.push_back(std::move(subtree));
  return &history_.nodes.back();
}

Vertex HistoryRecorder::in_graph(int block, Vertex v) const {
  const std::vector<Vertex>& vertices = blocks_[block].original_vertices;
  return v < std::ssize(vertices) ? vertices[v] : History::kExtraVertex;
}

double HistoryRecorder::objective(Weight total) const {
  return encoding_->approximate(static_cast<double>(total) / history_.scale);
}

void HistoryRecorder::note_value() {
  if (blocks_without_cut_ > 0) return;
  const std::vector<Curve::Point>& points = history_.values.points();
  const double value = objective(total_.value);
  if (points.empty() || (value - points.back().y) * history_.unit > 0)
    history_.values.add({stopwatch_.seconds(), value});
}

void HistoryRecorder::note_bound(double bound) {
  const std::vector<Curve::Point>& points = history_.bounds.points();
  if (points.empty() || (points.back().y - bound) * history_.unit > 0) {
    history_.bounds.add({stopwatch_.seconds(), bound});
  }
}

}  // namespace mcsolve
