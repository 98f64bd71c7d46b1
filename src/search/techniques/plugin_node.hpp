// A node as plug-ins see it: its vertices are the classes, and its numbers are in the user's units.
#pragma once

#include <optional>
#include <vector>

#include "mcsolve/plugins.hpp"
#include "search/tree/active_node.hpp"

namespace mcsolve {

class PluginNode final : public Node {
 public:
  PluginNode(const Tree& tree, const ActiveNode& node) : tree_(tree), node_(node) {}

  int size() const override { return node_.contraction().class_count(); }
  int depth() const override { return node_.depth(); }
  double bound() const override { return objective_at(node_.bound()); }
  std::optional<double> incumbent() const override;
  const std::vector<double>& weights() const override;
  const std::vector<double>& correlations() const override;
  const std::vector<std::vector<Member>>& members() const override;

 private:
  double objective_at(Weight block_weight) const;
  std::size_t cell(Vertex c, Vertex d) const { return static_cast<std::size_t>(c) * size() + d; }

  const Tree& tree_;
  const ActiveNode& node_;
  mutable std::vector<double> weights_;
  mutable std::vector<double> correlations_;
  mutable std::vector<std::vector<Member>> members_;
};

// What a vertex of the encoding's graph stands for, unless it is an auxiliary one.
std::optional<int> member_variable(const Encoding& encoding, Vertex vertex);

}  // namespace mcsolve
