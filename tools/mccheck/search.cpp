#include "search.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "proofs.hpp"
#include "symmetry.hpp"

namespace mccheck {
namespace {

Objective cut_weight(const Graph& graph, const Classes& classes) {
  Objective weight(classes);
  for (const auto& [u, v, w] : graph.edges) weight.add(u, v, w);
  return weight;
}

}  // namespace

void Search::add_block(Graph graph) {
  const Integer granularity = mccheck::granularity(graph);
  const Integer trivial_bound = round_down(positive_weight(graph), granularity);
  const Integer nothing = round_down(negative_weight(graph) - 1, granularity);
  blocks_.push_back({std::move(graph), granularity, trivial_bound, nothing, {}, {}});
}

void Search::add_tree(Input& input) {
  const auto index = static_cast<int>(input.below(std::ssize(blocks_)));
  Block& block = blocks_[index];
  const auto vertex_count = static_cast<Vertex>(block.graph.vertex_count + input.below(2));
  block.roots.push_back(node_count());
  nodes_.push_back({index, vertex_count, kNone, {}, block.trivial_bound, block.trivial_bound});
}

void Search::add_child(NodeNumber parent, std::vector<Decision> decisions) {
  const Node& above = nodes_[parent];
  const Integer bound = blocks_[above.block].trivial_bound;
  nodes_.push_back({above.block, above.vertex_count, parent, std::move(decisions), bound, bound});
}

Classes Search::classes_at(NodeNumber number) const {
  std::vector<Decision> decisions;
  for (NodeNumber n = number; n != kNone; n = nodes_[n].parent) {
    decisions.insert(decisions.end(), nodes_[n].decisions.begin(), nodes_[n].decisions.end());
  }
  return {nodes_[number].vertex_count, decisions};
}

void Search::branch(Input& input) {
  const NodeNumber number = read_node(input);
  const auto [u, v, opposite] = input.decision(nodes_[number].vertex_count);
  nodes_[number].set_aside = nothing_at(number);
  add_child(number, {{u, v, opposite}});
  add_child(number, {{u, v, !opposite}});
}

void Search::branch_on_orbit(Input& input) {
  const NodeNumber number = read_node(input);
  const Block& block = blocks_[nodes_[number].block];
  const Decision decision = input.decision(nodes_[number].vertex_count);
  const Classes classes = classes_at(number);
  std::vector<Decision> orbit =
      read_orbit(input, cut_weight(block.graph, classes).terms(), over_classes(block.rows, classes),
                 classes.translate(decision));
  for (auto& [u, v, opposite] : orbit) {
    u = classes.representative(u);
    v = classes.representative(v);
  }
  uses_dominance_ = true;
  nodes_[number].set_aside = nothing_at(number);
  add_child(number, std::move(orbit));
  add_child(number, {{decision.u, decision.v, !decision.opposite}});
}

void Search::bound(Input& input) {
  const NodeNumber number = read_node(input);
  Node& node = nodes_[number];
  const Block& block = blocks_[node.block];
  const Integer claim = input.integer();
  const Classes classes = classes_at(number);
  const Integer proven =
      round_down(check_bound(input, block.graph, block.rows, classes), block.granularity);
  if (classes.consistent() && proven > claim) {
    throw Invalid("node " + std::to_string(number) + " claims the bound " + to_string(claim) +
                  ", but its proof gives " + to_string(proven));
  }
  node.bound = std::min(node.bound, classes.consistent() ? proven : block.nothing);
}

std::vector<Decision> Search::read_fixed(Input& input, NodeNumber number) const {
  std::vector<Decision> fixed;
  for (auto left = input.count(); left > 0; --left) {
    fixed.push_back(input.decision(nodes_[number].vertex_count));
  }
  require(!fixed.empty(), "the fixing has no decisions");
  return fixed;
}

void Search::fix_by_reduced_cost(Input& input) {
  const NodeNumber number = read_node(input);
  const Block& block = blocks_[nodes_[number].block];
  std::vector<Decision> fixed = read_fixed(input, number);
  const Integer broken =
      check_reduced_costs(input, block.graph, block.rows, classes_at(number), fixed);
  nodes_[number].set_aside = round_down(broken, block.granularity);
  add_child(number, std::move(fixed));
}

void Search::fix_by_persistency(Input& input) {
  const NodeNumber number = read_node(input);
  std::vector<Decision> fixed = read_fixed(input, number);
  require(blocks_[nodes_[number].block].rows.empty(), "persistency does not respect rows");
  check_persistency(input, blocks_[nodes_[number].block].graph, classes_at(number), fixed);
  uses_dominance_ = true;
  nodes_[number].set_aside = nothing_at(number);
  add_child(number, std::move(fixed));
}

void Search::fix_by_propagation(Input& input) {
  const NodeNumber number = read_node(input);
  std::vector<Decision> fixed = read_fixed(input, number);
  check_propagation(blocks_[nodes_[number].block].rows, classes_at(number), fixed);
  nodes_[number].set_aside = nothing_at(number);
  add_child(number, std::move(fixed));
}

void Search::replay(Input& input, Method& method,
                    const std::function<void(const std::vector<bool>&)>& set_aside) {
  const NodeNumber number = read_node(input);
  Node& node = nodes_[number];
  const Block& block = blocks_[node.block];
  const Integer claim = round_down(input.integer(), block.granularity);
  const Classes classes = classes_at(number);
  require(classes.consistent() && classes.count() > 0, "the node has no cuts to search");
  Objective weight = cut_weight(block.graph, classes);
  const Graph& graph = weight.terms();
  require(positive_weight(graph) - negative_weight(graph) <= INT64_MAX,
          "a weight overflows 64 bits");
  const Rows rows = over_classes(block.rows, classes);
  // The next heavier cut is a whole step away.
  const Integer limit = claim + block.granularity - 1 - weight.constant;
  const auto report = [&](const std::vector<bool>& sides) {
    if (holds_in(rows, sides)) set_aside(classes.expand(sides));
  };
  replayed_block_ = node.block;
  method(input, {graph, rows, limit.raw(), report, &classes, &block.rows});
  node.bound = std::min(node.bound, claim);
}

// For the message only: follows bounds that exceed the claim down to their source.
Search::NodeNumber Search::culprit(NodeNumber number, Integer claim) const {
  for (NodeNumber next = number + 1; next < node_count(); ++next) {
    if (nodes_[next].parent == number && nodes_[next].bound > claim) number = next;
  }
  return number;
}

Integer Search::proven_bound(const Block& block) const {
  Integer proven = block.trivial_bound;
  for (const NodeNumber root : block.roots) proven = std::min(proven, nodes_[root].bound);
  return proven;
}

std::optional<Integer> Search::block_bound(int block) const {
  const Integer proven = proven_bound(blocks_[block]);
  return proven > blocks_[block].nothing ? std::optional(proven) : std::nullopt;
}

std::optional<Integer> Search::conclude(Input& input) {
  // Children come after their parents, so this goes from the leaves up.
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    node->bound = std::min(node->bound, node->set_aside);
    if (node->parent == kNone) continue;
    Integer& below_parent = nodes_[node->parent].set_aside;
    below_parent = std::max(below_parent, node->bound);
  }
  Integer sum;
  bool is_feasible = true;
  for (const Block& block : blocks_) {
    const Integer claim = input.integer();
    const Integer proven = proven_bound(block);
    if (proven > claim) {
      require(!block.roots.empty(), "a block claims a bound but has no tree");
      throw Invalid("nothing shows that the cuts of node " +
                    std::to_string(culprit(block.roots.back(), claim)) + " weigh at most " +
                    to_string(claim));
    }
    sum += proven;
    is_feasible = is_feasible && proven > block.nothing;
  }
  return is_feasible ? std::optional(sum) : std::nullopt;
}

}  // namespace mccheck
