#include "near_ties.hpp"

#include <algorithm>

namespace mccheck {

using mcsolve::Decimal;

void ExactBlocks::add_block(const Graph& block, const std::vector<Vertex>& originals) {
  Block& exact = blocks_.emplace_back();
  for (const auto& [u, v, weight] : block.edges) {
    const auto entry = errors_.extract(std::minmax(originals[u], originals[v]));
    const Decimal error = entry ? entry.mapped() : 0;
    exact.edges.push_back({u, v, model_.unit() * to_decimal(weight) + error});
    if (model_.is_better(error, 0)) exact.margin += error;
  }
}

void ExactBlocks::set_aside(int block, const std::vector<bool>& sides) {
  Decimal value;
  for (const auto& [u, v, weight] : blocks_[block].edges) {
    if (sides[u] != sides[v]) value += weight;
  }
  std::optional<Decimal>& best = blocks_[block].best;
  if (!best || model_.is_better(value, *best)) best = value;
  has_set_aside_ = true;
}

std::optional<Decimal> ExactBlocks::bound(const std::vector<std::optional<Integer>>& bounds) const {
  // The model's bound includes every margin.
  Decimal total = model_.bound(0);
  for (std::size_t b = 0; b < blocks_.size(); ++b) {
    std::optional<Decimal> best = blocks_[b].best;
    if (const std::optional<Integer>& bound = bounds[b]) {
      const Decimal of_others = model_.unit() * to_decimal(*bound) + blocks_[b].margin;
      if (!best || model_.is_better(of_others, *best)) best = of_others;
    }
    if (!best) return std::nullopt;
    total += *best - blocks_[b].margin;
  }
  return total;
}

// Each level has integers a with q·c = p·a + c′ and w = K·a + w′, where Σ|c′| < p and Σ|w′| < K. So
// if two cuts differ in a, that ranks them both under c and under w; if not, c′ and w′ decide.
CutWeights read_ordered_cut(Input& input, const Model& model) {
  std::map<Pair, CutWeights> edges;
  for (const auto& [pair, error] : model.errors()) edges[pair].exact = error;
  for (const auto& [u, v, weight] : model.graph().edges) {
    edges[{u, v}].exact += model.unit() * to_decimal(weight);
    edges[{u, v}].integer += weight;
  }
  // Without a reference vertex in the graph, a true edge to it has the integer 0.
  std::vector<bool> sides(model.graph().vertex_count + 1);
  for (Vertex v = 0; v < model.graph().vertex_count; ++v) sides[v] = input.flag();
  CutWeights cut{model.offset(), 0};
  for (const auto& [pair, weights] : edges) {
    if (sides[pair.first] == sides[pair.second]) continue;
    cut = {cut.exact + weights.exact, cut.integer + weights.integer};
  }

  for (auto left = input.count(); left > 0; --left) {
    const Integer q = input.integer();
    const Decimal p = input.decimal();
    const Integer step = input.integer();
    require(q > 0 && step > 0, "a level is not positive");
    CutWeights rest;
    for (auto& [pair, weights] : edges) {
      const Integer a = floor_quotient(2 * weights.integer + step, 2 * step);
      weights = {to_decimal(q) * weights.exact - model.unit().sign() * p * to_decimal(a),
                 weights.integer - step * a};
      rest = {rest.exact + abs(weights.exact), rest.integer + abs(weights.integer)};
    }
    require(rest.exact < p && rest.integer < step, "a level does not outweigh those below it");
  }
  require(std::ranges::all_of(edges, [](const auto& edge) { return edge.second.exact == 0; }),
          "the levels do not make up the true weights");
  return cut;
}

}  // namespace mccheck
