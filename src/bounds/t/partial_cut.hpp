// A node as t and Fortet see it: some vertices have a side, and the others are free.
//
// With x ∈ {0, 1} for the free vertices, and y_ij = 1 where x_i ≠ x_j,
//
//     cut(x) = constant + Σ field_i·x_i + Σ w_ij·y_ij,
//
// where the last sum runs over the edges between free vertices. The *field* of a vertex is its
// linear coefficient, as in an Ising model. Both relaxations replace each w_ij·y_ij by its concave
// envelope, which is w⁺ at the *centre* x = ½.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <span>
#include <utility>
#include <vector>

#include "base/work.hpp"
#include "graph/contraction.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

class PartialCut {
 public:
  // Only the anchor has a side, 0.
  PartialCut(const Graph& graph, Vertex anchor);

  // Replaces the decisions, undoing and redoing only those after the common prefix. Each relates a
  // vertex to the anchor, which is its `u`.
  void move_to(std::span<const Decision> decisions);
  void assign(Vertex v, bool side);

  const Graph& graph() const { return graph_; }
  Vertex anchor() const { return anchor_; }
  // Oldest first.
  std::span<const Decision> decisions() const { return decisions_; }

  bool is_free(Vertex v) const { return free_[v] != 0; }
  bool is_complete() const { return decisions_.size() + 1 == free_.size(); }
  // In ascending order. The list holds until the next call.
  std::span<const Vertex> free_vertices();
  // Free vertices read 0.
  const Sides& sides() const { return sides_; }

  // What v gains from its edges to assigned vertices by lying on side 1 and not on side 0.
  Weight field(Vertex v) const { return field_[v]; }
  // Σ|w| from v to free vertices.
  Weight free_weight(Vertex v) const { return free_weight_[v]; }
  // Whether the side that the field prefers is best wherever the free neighbours lie.
  bool is_dominated(Vertex v) const { return std::abs(field_[v]) >= free_weight_[v]; }

  // Twice the relaxation's objective at x = ½, and so at most twice its optimum. With no vertex
  // free it is twice the cut.
  Weight twice_centre() const { return twice_centre_; }
  // Every positive edge and field is cut, and no negative one. Its proof needs no inequality.
  Weight trivial_bound();

  // Charges the work since the last call.
  void charge_work(WorkMeter& meter) { meter.charge(std::exchange(work_, 0)); }

 private:
  void undo_last_decision();
  void update_neighbours(Vertex v, bool side, Weight direction);

  const Graph& graph_;
  Vertex anchor_;
  std::vector<Decision> decisions_;
  std::vector<std::uint8_t> free_;
  std::vector<Vertex> free_vertices_;
  Sides sides_;
  std::vector<Weight> field_;
  std::vector<Weight> free_weight_;
  Weight twice_centre_;
  Work work_ = 0;
};

}  // namespace mcsolve
