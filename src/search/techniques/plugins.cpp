// The user's three functions as techniques. Whatever they return is verified here: any pair is a
// sound branching, any cut is weighed by the incumbent, and an odd sum makes an inequality valid.
#include <cstdlib>
#include <mutex>
#include <stdexcept>
#include <string>

#include "branching/pairs.hpp"
#include "search/techniques/plugin_node.hpp"
#include "search/techniques/technique.hpp"

namespace mcsolve {
namespace {

const Plugins& plugins_of(const Tree& tree) { return tree.block().run.options().plugins; }

template <typename Plugin>
auto ask(const Plugin& plugin, const Tree& tree, const ActiveNode& node) {
  const std::lock_guard lock(tree.block().run.plugin_mutex());
  return plugin(PluginNode(tree, node));
}

[[noreturn]] void refuse_answer(const std::string& plugin, const std::string& answer) {
  throw std::invalid_argument("the plug-in '" + plugin + "' returned " + answer);
}

Vertex checked_vertex(const char* plugin, int vertex, const ActiveNode& node) {
  const Vertex size = node.contraction().class_count();
  if (vertex < 0 || vertex >= size) {
    refuse_answer(plugin, "the vertex " + std::to_string(vertex) +
                              ", but the node's vertices are 0 to " + std::to_string(size - 1));
  }
  return vertex;
}

Hypermetric checked_inequality(const Inequality& inequality, const ActiveNode& node) {
  Hypermetric checked{{}, 0};
  std::int64_t norm = 0;
  for (const auto& [vertex, b] : inequality) {
    const Vertex c = checked_vertex("separate", vertex, node);
    if (b > kMaxHypermetricNorm - norm || b < norm - kMaxHypermetricNorm) {
      refuse_answer("separate", "coefficients whose absolute values add up to more than " +
                                    std::to_string(kMaxHypermetricNorm));
    }
    norm += std::abs(b);
    if (b != 0) checked.members.push_back({node.contraction().representative(c), b});
  }
  if (norm % 2 == 0)
    refuse_answer("separate", "coefficients with an even sum, for which (b·x)² ≥ 1 is not valid");
  return checked;
}

Sides checked_sides(const std::vector<int>& sides, const ActiveNode& node) {
  if (const Vertex size = node.contraction().class_count(); std::ssize(sides) != size) {
    refuse_answer("heuristic", std::to_string(sides.size()) + " sides for a node of " +
                                   std::to_string(size) + " vertices");
  }
  for (const int side : sides) {
    if (side != 0 && side != 1)
      refuse_answer("heuristic", "the side " + std::to_string(side) + ", which is not 0 or 1");
  }
  return {sides.begin(), sides.end()};
}

}  // namespace

Technique separate_by_plugin(Tree& tree) {
  if (!plugins_of(tree).separate) return {};
  return [&tree](ActiveNode& node) {
    const std::size_t before = node.inequalities.size();
    for (const Inequality& inequality : ask(plugins_of(tree).separate, tree, node)) {
      Hypermetric checked = checked_inequality(inequality, node);
      // With fewer members it follows from −1 ≤ X ≤ 1.
      if (checked.members.size() >= 3) node.inequalities.push_back(std::move(checked));
    }
    return node.inequalities.size() > before;
  };
}

Technique find_cut_by_plugin(Tree& tree) {
  if (!plugins_of(tree).heuristic) return {};
  return [&tree](ActiveNode& node) {
    if (!node.is_open() || node.stopped()) return false;
    const auto sides = ask(plugins_of(tree).heuristic, tree, node);
    if (!sides) return false;
    const Sides cut = node.contraction().expand(checked_sides(*sides, node));
    return tree.block().incumbent.offer(cut, "plug-in").has_value();
  };
}

Technique branch_by_plugin(Tree& tree) {
  if (!plugins_of(tree).branch) return {};
  return [&tree](ActiveNode& node) {
    const auto wish = ask(plugins_of(tree).branch, tree, node);
    if (!wish) return false;
    const Vertex c = checked_vertex("branch", wish->first, node);
    const Vertex d = checked_vertex("branch", wish->second, node);
    if (c == d) refuse_answer("branch", "the vertex " + std::to_string(c) + " twice");
    const auto pair =
        nearest_pair(tree.traits().pairs, c, d, tree.graph(), tree.anchor(), node.contraction());
    if (!pair) return false;
    // The first child agrees with the best cut.
    Sides best = tree.block().incumbent.sides();
    best.resize(tree.graph().vertex_count());
    node.evaluation.branch = {pair->first, pair->second, best[pair->first] != best[pair->second]};
    return true;
  };
}

}  // namespace mcsolve
