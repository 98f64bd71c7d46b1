#include "bounds/rlt/program.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve::rlt {

void Program::assign(const Model& model, const PartialCut& cut, std::span<const Vertex> order) {
  sides = cut.sides();
  colour(model, order);
  variable_of.assign(sides.size(), kNoVariable);
  for (Variable i = 0; i < size(); ++i) variable_of[vertices[i]] = i;
  restrict_objective(model, cut);
  restrict_rows(model);
}

// Each vertex joins the first clique that will have it. `end` counts the members until the cliques
// are laid out.
void Program::colour(const Model& model, std::span<const Vertex> order) {
  cliques.clear();
  candidates_.clear();
  colours_.clear();
  for (const Vertex v : order) {
    const std::span<const std::uint64_t> conflicts = model.conflicts_of(v);
    const std::size_t words = conflicts.size();
    std::size_t c = model.has_conflicts() ? 0 : cliques.size();
    while (c < cliques.size() && (candidates_[c * words + v / 64] >> (v % 64) & 1) == 0) ++c;
    if (c == cliques.size()) {
      cliques.push_back({0, 0});
      candidates_.resize(candidates_.size() + words, ~std::uint64_t{0});
    }
    for (std::size_t word = 0; word < words; ++word)
      candidates_[c * words + word] &= conflicts[word];
    ++cliques[c].end;
    colours_.push_back(static_cast<int>(c));
  }

  Variable next = 0;
  for (Clique& clique : cliques) next += std::exchange(clique, {next, next}).end;
  vertices.resize(order.size());
  clique_of.resize(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    const Variable i = cliques[colours_[k]].end++;
    vertices[i] = order[k];
    clique_of[i] = colours_[k];
  }
}

// An edge between free vertices is w·(x_u + x_v − 2·x_u·x_v). At the centre it counts w⁺, which is
// (|w| + w) / 2.
void Program::restrict_objective(const Model& model, const PartialCut& cut) {
  linear.resize(size());
  products.resize(std::size_t(size()) * size());
  FixedPoint four_constants = 2 * FixedPoint{cut.twice_centre()};
  Units* product = products.data();
  for (Variable i = 0; i < size(); ++i) {
    const Vertex v = vertices[i];
    const Weight* const weights = model.weights_at(v);
    const Units* const all_products = model.products_with(v);
    Weight signed_weight = 0;
    for (const Vertex u : vertices) {
      signed_weight += weights[u];
      *product++ = all_products[u];
    }
    linear[i] = model.rounded_up(cut.field(v) + signed_weight);
    four_constants -= 2 * FixedPoint{cut.field(v)} + cut.free_weight(v) + signed_weight;
  }
  constant = static_cast<Weight>(four_constants / 4);
}

void Program::restrict_rows(const Model& model) {
  rows.clear();
  for (const auto [slack, is_equation] : model.general_rows()) {
    const LinearForm& form = model.slacks()[slack].form;
    GeneralRow row{slack, is_equation, form.constant, {}};
    row.terms.reserve(form.terms.size());
    std::int64_t max_activity = 0;
    for (const auto& [v, a] : form.terms) {
      row.upper += a * sides[v];
      if (variable_of[v] == kNoVariable) continue;
      row.terms.push_back({variable_of[v], -a});
      max_activity += std::max<std::int64_t>(-a, 0);
    }
    if ((is_equation || max_activity > row.upper) && !row.terms.empty())
      rows.push_back(std::move(row));
  }
}

}  // namespace mcsolve::rlt
