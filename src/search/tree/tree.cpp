#include "search/tree/tree.hpp"

#include <utility>

#include "base/random.hpp"
#include "search/tree/worker.hpp"

namespace mcsolve {
namespace {

std::optional<Graph> padded_to_hold(const Graph& graph, Vertex anchor) {
  if (anchor < graph.vertex_count()) return std::nullopt;
  return Graph(anchor + 1, {graph.edges().begin(), graph.edges().end()});
}

// Without an anchor, t and Fortet meet each cut twice, which a count must not.
Vertex anchor_for(const BlockState& block, Bound kind) {
  if (!block.rows.empty()) return block.rows.reference;
  const bool pads = !block.run.options().anchor && block.incumbent.pool() == nullptr &&
                    relaxation_kind(kind).pairs == Pairs::kAtAnchor;
  return pads ? block.graph.vertex_count() : block.graph.heaviest_vertex();
}

}  // namespace

RelaxationSettings settings_for(const BlockState& block, Vertex anchor) {
  const SolutionPool* const pool = block.incumbent.pool();
  const bool only_optima =
      pool != nullptr && pool->goal().within == Decimal() && !pool->scorer().is_rounded();
  return {.anchor = anchor,
          .converge = block.run.options().root_only,
          .rows = &block.rows,
          .keeps_every_cut = pool != nullptr,
          .counts_optima = only_optima && pool->goal().counts && !pool->merges_mirrors(),
          .wants_only_optima = only_optima,
          .parameters = block.run.options().parameters,
          .structure = &block.structure};
}

TreeRecord new_tree_record(const BlockState& block, Bound kind) {
  const Options& options = block.run.options();
  OpenNode root;
  root.bound = block.graph.positive_weight();
  root.seed = derived_seed(options.seed, block.index);
  if (relaxation_kind(kind).root_suits_other_weights) root.warm_start = block.root_warm_start;

  return {.kind = kind,
          .anchor = anchor_for(block, kind),
          .work = 0,
          .root_value = static_cast<double>(root.bound),
          .nodes = {root}};
}

Tree::Tree(BlockState& block, TreeRecord record, std::string_view reason)
    : block_(block),
      traits_(relaxation_kind(record.kind)),
      settings_(settings_for(block, record.anchor)),
      padded_graph_(padded_to_hold(block.graph, record.anchor)),
      frontier_(block, record.kind, announce(std::move(record.nodes), reason)),
      tally_(std::move(record.tally)),
      work_(record.work),
      root_value_(record.root_value) {}

// Tells the observers of the tree. To them, the nodes of a resumed tree hang from its root.
OpenNodes Tree::announce(OpenNodes nodes, std::string_view reason) const {
  const NodeId root = block_.run.new_node_ids(1);
  for (OpenNode& node : nodes) {
    node.id = node.depth == 0 ? root : block_.run.new_node_ids(1);
    node.parent = node.depth == 0 ? kNoNode : root;
  }
  block_.run.events().dispatch([&](SearchObserver& observer) {
    observer.on_tree({block_.index, root, graph(), anchor(), kind(), reason});
  });
  return nodes;
}

bool Tree::take_turn(const Turn& turn) {
  return !halted() && frontier_.waiting_nodes() > 0 && Worker(*this, turn).search();
}

void Tree::set_paused(bool paused) {
  const std::lock_guard lock(techniques_mutex_);
  paused_ = paused;
  if (paused) idle_techniques_.clear();
}

bool Tree::halted() const {
  if (paused_) return true;
  const Weight proven = block_.bound;
  return !settings_.converge && proven < block_.incumbent.cutoff() && proven < frontier_.bound();
}

bool Tree::finished() const {
  return frontier_.open_nodes() == 0 || (settings_.converge && paused_);
}

TreeRecord Tree::record() const {
  return {kind(), anchor(), work_, root_value_, frontier_.copy(), tally_};
}

void Tree::lower_root_value(double value) {
  double before = root_value_;
  while (value < before && !root_value_.compare_exchange_weak(before, value)) {
  }
}

bool Tree::may_mix_bounds() const {
  return block_.run.options().bound == Bound::kAuto && !block_.run.options().root_only;
}

void Tree::note_root(const OpenNode& root, double value, bool is_complete) {
  if (traits_.root_suits_other_weights) block_.root_warm_start = root.warm_start;
  // An unfinished relaxation's value may be no bound at all.
  lower_root_value(is_complete ? value : static_cast<double>(root.bound));
  if (block_.run.options().root_only && is_complete) set_paused(true);
}

std::unique_ptr<Techniques> Tree::borrow_techniques() {
  std::unique_lock lock(techniques_mutex_);
  if (idle_techniques_.empty()) {
    lock.unlock();
    return std::make_unique<Techniques>(*this);
  }
  std::unique_ptr<Techniques> techniques = std::move(idle_techniques_.back());
  idle_techniques_.pop_back();
  return techniques;
}

void Tree::return_techniques(std::unique_ptr<Techniques> techniques) {
  techniques->hand_in_statistics();
  const std::lock_guard lock(techniques_mutex_);
  if (!paused_) idle_techniques_.push_back(std::move(techniques));
}

}  // namespace mcsolve
