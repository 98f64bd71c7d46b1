#include "search/relaxed_solution.hpp"

#include <cmath>
#include <span>
#include <vector>

#include "model/encoding.hpp"
#include "search/techniques/plugin_node.hpp"

namespace mcsolve {
namespace {

// These two follow bounds/proof.hpp.
RelaxedSolution::Row cycle_row(std::span<const MarkedVertex> walk) {
  RelaxedSolution::Row row{{}, -1, 0};
  for (std::size_t i = 0; i < walk.size(); ++i) {
    const Vertex next = walk[(i + 1) % walk.size()].vertex;
    row.terms.push_back({walk[i].vertex, next, walk[i].marked ? 1.0 : -1.0});
    row.limit += walk[i].marked ? 1 : 0;
  }
  return row;
}

RelaxedSolution::Row hypermetric_row(std::span<const Hypermetric::Member> members) {
  RelaxedSolution::Row row{{}, 0, 0};
  double sum = 0;
  for (std::size_t i = 0; i < members.size(); ++i) {
    const auto b = static_cast<double>(members[i].weight);
    for (const auto& [vertex, weight] : members.first(i))
      row.terms.push_back({vertex, members[i].vertex, b * static_cast<double>(weight)});
    sum += b;
  }
  row.limit = std::floor(sum * sum / 4);
  return row;
}

RelaxedSolution::Row clique_row(std::span<const MarkedVertex> clique) {
  std::vector<Hypermetric::Member> members;
  for (const auto& [vertex, marked] : clique) members.push_back({vertex, marked ? -1 : 1});
  return hypermetric_row(members);
}

}  // namespace

void RelaxedSolutionCollector::on_presolve(const Encoding& encoding, const Presolved&) {
  unit_ = std::abs(encoding.unit().to_double());
  solution_.members.resize(encoding.graph().vertex_count());
  for (Vertex v = 0; v < encoding.graph().vertex_count(); ++v) {
    if (const auto variable = member_variable(encoding, v)) solution_.members[v] = {{*variable, 1}};
  }
}

// It may have one more vertex, to serve as the anchor.
void RelaxedSolutionCollector::on_tree(const TreeEvent& tree) {
  solution_.members.resize(tree.graph.vertex_count());
}

void RelaxedSolutionCollector::on_point(const NodeView& node, const RelaxedPoint& point) {
  const Contraction contraction(static_cast<Vertex>(solution_.members.size()), node.decisions);
  solution_.point = point.x;
  for (const auto& [u, v, y] : point.pairs) solution_.edges.push_back({u, v, y});
  for (Vertex v = 0; v < contraction.vertex_count() && point.rank > 0; ++v) {
    const auto first = point.vectors.begin() + std::ptrdiff_t{contraction.class_of(v)} * point.rank;
    for (double& entry : solution_.vectors.emplace_back(first, first + point.rank))
      entry = contraction.flipped(v) ? -entry : entry;
  }
  add_duals(contraction);
}

void RelaxedSolutionCollector::add_duals(const Contraction& contraction) {
  const auto in_units = [&](FixedPoint number) {
    return unit_ * std::ldexp(static_cast<double>(number), -kFractionBits);
  };
  const auto add = [&](RelaxedSolution::Row row, FixedPoint multiplier) {
    row.multiplier = in_units(multiplier);
    if (multiplier > 0) solution_.inequalities.push_back(std::move(row));
  };
  for (const Proof::Inequality& inequality : proof_.inequalities()) {
    const auto vertices = proof_.vertices(inequality);
    add(inequality.kind == InequalityKind::kCycle ? cycle_row(vertices) : clique_row(vertices),
        inequality.multiplier);
  }
  for (const auto& [members, multiplier] : proof_.hypermetrics)
    add(hypermetric_row(members), multiplier);
  if (proof_.diagonal.empty()) return;
  solution_.diagonal.resize(contraction.vertex_count());
  for (Vertex c = 0; c < std::ssize(proof_.diagonal); ++c)
    solution_.diagonal[contraction.representative(c)] = in_units(proof_.diagonal[c]);
}

}  // namespace mcsolve
