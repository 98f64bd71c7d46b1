#include "bounds/t/partial_cut.hpp"

#include <algorithm>
#include <cassert>
#include <stdexcept>

namespace mcsolve {

PartialCut::PartialCut(const Graph& graph, Vertex anchor)
    : graph_(graph),
      anchor_(anchor),
      free_(graph.vertex_count(), 1),
      sides_(graph.vertex_count()),
      field_(graph.vertex_count()),
      free_weight_(graph.vertex_count()),
      twice_centre_(2 * graph.positive_weight()) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) free_weight_[v] = graph.absolute_degree(v);
  free_[anchor] = 0;
  update_neighbours(anchor, false, +1);
}

void PartialCut::move_to(std::span<const Decision> decisions) {
  const auto [ours, theirs] =
      std::mismatch(decisions_.begin(), decisions_.end(), decisions.begin(), decisions.end());
  for (auto surplus = decisions_.end() - ours; surplus > 0; --surplus) undo_last_decision();
  for (const Decision& decision : std::span(theirs, decisions.end())) {
    // Reading it as one on the anchor could lose the optimum.
    if (decision.u != anchor_) throw std::logic_error("a decision is not on the anchor");
    assign(decision.v, decision.opposite);
  }
}

void PartialCut::assign(Vertex v, bool side) {
  assert(is_free(v));
  decisions_.push_back({anchor_, v, side});
  free_[v] = 0;
  sides_[v] = side;
  update_neighbours(v, side, +1);
}

void PartialCut::undo_last_decision() {
  const Decision last = decisions_.back();
  decisions_.pop_back();
  free_[last.v] = 1;
  sides_[last.v] = 0;
  update_neighbours(last.v, last.opposite, -1);
}

// When v leaves ½, each edge to a free vertex falls from w⁺ to w / 2, which is a loss of |w| / 2.
void PartialCut::update_neighbours(Vertex v, bool side, Weight direction) {
  twice_centre_ += direction * ((side ? field_[v] : -field_[v]) - free_weight_[v]);
  const Weight field_sign = side ? -direction : direction;
  for (const Arc& arc : graph_.arcs(v)) {
    field_[arc.to] += field_sign * arc.weight;
    free_weight_[arc.to] -= direction * std::abs(arc.weight);
  }
  work_ += 2 * graph_.degree(v);
}

Weight PartialCut::trivial_bound() {
  Weight twice_bound = twice_centre_;
  for (const Vertex v : free_vertices()) twice_bound += std::abs(field_[v]);
  return twice_bound / 2;
}

std::span<const Vertex> PartialCut::free_vertices() {
  free_vertices_.resize(free_.size());
  std::size_t count = 0;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    free_vertices_[count] = v;
    count += free_[v];
  }
  work_ += graph_.vertex_count();
  return std::span(free_vertices_).first(count);
}

}  // namespace mcsolve
