#include "direct/free_form.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <utility>

namespace mcsolve {
namespace {

// Set if the row has one or two terms, and holds just when their y sum to an odd number (true), or
// just when they sum to an even one.
std::optional<bool> required_parity(const QuadraticRow& row) {
  if (row.terms.empty() || row.terms.size() > 2) return std::nullopt;
  const auto holds = [&](RowValue activity) {
    return row.lower <= activity && activity <= row.upper;
  };
  const RowValue first = row.terms.front().coefficient;
  const RowValue second = row.terms.back().coefficient;
  const bool is_odd = holds(first);
  const bool is_parity = holds(0) != is_odd && holds(second) == is_odd &&
                         (row.terms.size() == 1 || holds(first + second) != is_odd);
  return is_parity ? std::optional(is_odd) : std::nullopt;
}

template <typename AnyRow, typename Action>
void for_each_binding_side(const AnyRow& row, const Action& action) {
  if (row.binds_below()) action(slack_form(row, RowSide::kLower));
  if (row.binds_above()) action(slack_form(row, RowSide::kUpper));
}

}  // namespace

bool has_definitions(const Rows& rows) {
  return std::ranges::any_of(rows.quadratic, [](const QuadraticRow& row) {
    if (!required_parity(row)) return false;
    const PairTerm& a = row.terms.front();
    const PairTerm& b = row.terms.back();
    return a.u != b.u && a.u != b.v && a.v != b.u && a.v != b.v;
  });
}

void FreeForm::Parity::add(const Parity& other) {
  VertexSet sum;
  std::ranges::set_symmetric_difference(members, other.members, std::back_inserter(sum));
  members = std::move(sum);
  is_flipped = is_flipped != other.is_flipped;
}

FreeForm::FreeForm(const Graph& graph, const Rows& rows) : sides_(graph.vertex_count()) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) sides_[v].members = {v};
  std::vector<bool> is_used(graph.vertex_count());
  std::vector<const QuadraticRow*> others;
  for (const QuadraticRow& row : rows.quadratic) {
    if (!define_by(row, rows.reference, is_used)) others.push_back(&row);
  }
  std::vector<Vertex> number(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    number[v] = size();
    if (sides_[v].members == VertexSet{v}) free_.push_back(v);
  }
  for (Parity& side : sides_) {
    for (Vertex& v : side.members) v = number[v];
  }

  objective_ = substituted(graph.edges(), 0);
  if (!rows.empty()) linear_rows_.reference = number[rows.reference];
  for (const Row& row : rows.list) add_linear_row(row, rows.reference);
  for (const QuadraticRow* row : others) {
    for_each_binding_side(*row, [&](const PairForm& form) {
      slacks_.push_back(substituted(form.terms, form.constant));
    });
  }
}

// The last vertex of the equation is defined, unless an earlier definition has used it. Each side
// is a parity of an odd set, so the equation's set is even.
bool FreeForm::define_by(const QuadraticRow& row, Vertex reference, std::vector<bool>& is_used) {
  const std::optional<bool> is_odd = required_parity(row);
  if (!is_odd) return false;
  Parity rest{{}, *is_odd};
  for (const auto& [u, v, coefficient] : row.terms) {
    rest.add(sides_[u]);
    rest.add(sides_[v]);
  }
  if (rest.members.empty()) return !rest.is_flipped;
  const auto last = rest.members.end() - (rest.members.back() == reference ? 2 : 1);
  const Vertex defined = *last;
  if (is_used[defined]) return false;
  rest.members.erase(last);
  for (const Vertex v : rest.members) is_used[v] = true;
  sides_[defined] = std::move(rest);
  return true;
}

template <typename Terms>
Hypergraph FreeForm::substituted(const Terms& terms, Weight constant) const {
  Hypergraph sum{{}, constant};
  sum.edges.reserve(terms.size());
  if (size() == std::ssize(sides_)) {
    for (const auto& [u, v, weight] : terms)
      sum.edges.push_back({{std::min(u, v), std::max(u, v)}, weight});
    return sum;
  }
  std::vector<Hyperedge> edges;
  edges.reserve(terms.size());
  for (const auto& [u, v, weight] : terms) {
    Parity is_cut = sides_[u];
    is_cut.add(sides_[v]);
    if (is_cut.is_flipped) sum.constant += weight;
    if (!is_cut.members.empty())
      edges.push_back({std::move(is_cut.members), is_cut.is_flipped ? -weight : weight});
  }
  std::ranges::sort(edges, {}, &Hyperedge::members);
  for (Hyperedge& edge : edges) {
    if (!sum.edges.empty() && sum.edges.back().members == edge.members) {
      sum.edges.back().weight += edge.weight;
    } else {
      sum.edges.push_back(std::move(edge));
    }
  }
  std::erase_if(sum.edges, [](const Hyperedge& edge) { return edge.weight == 0; });
  return sum;
}

void FreeForm::add_linear_row(const Row& row, Vertex reference) {
  const auto is_free = [&](const RowTerm& term) {
    return vertex_of(sides_[term.vertex].members.front()) == term.vertex;
  };
  if (std::ranges::all_of(row.terms, is_free)) {
    for (RowTerm& term : linear_rows_.list.emplace_back(row).terms)
      term.vertex = sides_[term.vertex].members.front();
    return;
  }
  for_each_binding_side(row, [&](const LinearForm& form) {
    std::vector<Edge> terms;
    for (const auto& [v, coefficient] : form.terms) terms.push_back({v, reference, coefficient});
    slacks_.push_back(substituted(terms, form.constant));
  });
}

Sides FreeForm::expand(const Sides& free_sides) const {
  if (free_.size() == sides_.size()) return free_sides;
  Sides sides;
  sides.reserve(sides_.size());
  for (const auto& [members, is_flipped] : sides_) {
    std::uint8_t& side = sides.emplace_back(is_flipped);
    for (const Vertex v : members) side ^= free_sides[v];
  }
  return sides;
}

std::vector<Vertex> FreeForm::whole_order(const std::vector<Vertex>& free_order) const {
  std::vector<Vertex> order;
  order.reserve(sides_.size());
  for (const Vertex free : free_order) order.push_back(vertex_of(free));
  for (Vertex v = 0; v < std::ssize(sides_); ++v) {
    if (vertex_of(sides_[v].members.front()) != v) order.push_back(v);
  }
  return order;
}

Graph FreeForm::primal_graph() const {
  std::vector<Edge> edges;
  for (const auto& [members, weight] : objective_.edges) {
    for (std::size_t k = 1; k < members.size(); ++k) {
      for (std::size_t j = 0; j < k; ++j) edges.push_back({members[j], members[k], 1});
    }
  }
  return {size(), std::move(edges)};
}

}  // namespace mcsolve
