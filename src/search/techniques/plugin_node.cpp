#include "search/techniques/plugin_node.hpp"

#include <cmath>
#include <numeric>

#include "model/encoding.hpp"
#include "presolve/presolve.hpp"

namespace mcsolve {

std::optional<int> member_variable(const Encoding& encoding, Vertex vertex) {
  return vertex == encoding.reference_vertex() ? Node::Member::kReference
                                               : encoding.variable_of(vertex);
}

double PluginNode::objective_at(Weight block_weight) const {
  const BlockState& block = tree_.block();
  const Totals& totals = block.run.totals();
  const double sum = static_cast<double>(totals.value_sum() - block.incumbent.weight()) +
                     static_cast<double>(block_weight);
  return totals.encoding().approximate(sum / block.presolved->scale());
}

std::optional<double> PluginNode::incumbent() const {
  const Incumbent& best = tree_.block().incumbent;
  return best.has_cut() ? std::optional(objective_at(best.weight())) : std::nullopt;
}

const std::vector<double>& PluginNode::weights() const {
  if (!weights_.empty()) return weights_;
  const BlockState& block = tree_.block();
  const double unit =
      std::abs(block.run.totals().encoding().unit().to_double()) / block.presolved->scale();
  std::vector<Edge> edges;
  contract_edges(tree_.graph(), node_.contraction(), edges);
  weights_.resize(cell(size(), 0));
  for (const auto& [c, d, weight] : edges)
    weights_[cell(c, d)] = weights_[cell(d, c)] = unit * static_cast<double>(weight);
  return weights_;
}

const std::vector<double>& PluginNode::correlations() const {
  if (!correlations_.empty()) return correlations_;
  const Contraction& contraction = node_.contraction();
  const RelaxedPoint& point = node_.point();
  const auto spin = [&](Vertex c) { return 1 - 2 * point.x[contraction.representative(c)]; };
  const auto vector = [&](Vertex c) {
    return point.vectors.begin() + std::ptrdiff_t{c} * point.rank;
  };
  const bool has_vectors = point.rank > 0 && std::ssize(point.vectors) / point.rank == size();

  correlations_.resize(cell(size(), 0));
  for (Vertex c = 0; c < size() && (has_vectors || !point.x.empty()); ++c) {
    for (Vertex d = 0; d < c; ++d) {
      correlations_[cell(c, d)] = correlations_[cell(d, c)] =
          has_vectors ? std::inner_product(vector(c), vector(c + 1), vector(d), 0.0)
                      : spin(c) * spin(d);
    }
  }
  for (const auto& [u, v, y] : point.pairs) {
    const Vertex c = contraction.class_of(u);
    const Vertex d = contraction.class_of(v);
    const bool is_switched = contraction.flipped(u) != contraction.flipped(v);
    correlations_[cell(c, d)] = correlations_[cell(d, c)] = is_switched ? 2 * y - 1 : 1 - 2 * y;
  }
  for (Vertex c = 0; c < size(); ++c) correlations_[cell(c, c)] = 1;
  return correlations_;
}

const std::vector<std::vector<Node::Member>>& PluginNode::members() const {
  if (!members_.empty()) return members_;
  const BlockState& block = tree_.block();
  const Contraction& contraction = node_.contraction();
  members_.resize(size());
  const std::vector<Vertex> originals = block.presolved->original_vertices(block.index);
  for (Vertex v = 0; v < std::ssize(originals); ++v) {
    if (const auto variable = member_variable(block.run.totals().encoding(), originals[v]))
      members_[contraction.class_of(v)].push_back({*variable, contraction.flipped(v) ? -1 : 1});
  }
  return members_;
}

}  // namespace mcsolve
