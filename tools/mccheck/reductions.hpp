// Replays presolve. Each step is verified to keep
//
//     scale · maxcut(original) ≤ constant + maxcut(what is left) + Σ maxcut(blocks taken out).
//
// With constraints, the maxima are over the cuts that satisfy them.
// The other direction needs no proof, because the solution is evaluated on the original.
#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "input.hpp"
#include "rows.hpp"

namespace mccheck {

class Reductions {
 public:
  Reductions(const Graph& original, Rows constraints);

  // Each reads the rest of its record.
  void merge_as_forced(Input& input);
  void merge_by_exchange(Input& input);
  void merge_as_persistent(Input& input);
  void merge_rows(Input& input);
  void replace_piece(Input& input);
  void add_slack(Input& input);
  void split(Input& input);
  void double_weights();
  Graph take_block(Input& input);
  // For the block just taken.
  Rows read_rows(Input& input) const;
  std::vector<QuadraticRow> read_quadratic_rows(Input& input) const;
  // The vertex of the original graph that each of its vertices is, or is a copy of.
  std::vector<Vertex> block_originals() const;

  bool is_empty() const;
  int scale() const { return scale_; }

  // Adds amount·y_uv to the objective.
  void add(Vertex u, Vertex v, Integer amount);
  Integer constant;

 private:
  using Neighbours = std::map<Vertex, Integer>;

  Vertex vertex_count() const { return static_cast<Vertex>(rows_.size()); }
  Integer weight(Vertex u, Vertex v) const;
  void remove(Vertex u, Vertex v) { add(u, v, -weight(u, v)); }
  void merge(const Decision& decision);
  void set_constraints(Rows constraints);
  Vertex original(Vertex v) const;
  bool is_pinned(Vertex v) const { return pinned_.contains(v); }
  std::vector<Integer> cuts_within(std::span<const Vertex> vertices) const;
  std::vector<Integer> weights_leaving(std::span<const Vertex> vertices) const;

  // No loops and no zeros.
  std::vector<Neighbours> rows_;
  // Σ|w| at each vertex.
  std::vector<Integer> absolute_degrees_;
  std::map<Vertex, Vertex> originals_of_copies_;
  int scale_ = 1;
  Rows constraints_;
  // The vertices that the constraints mention, which no exchange may move.
  std::set<Vertex> pinned_;
  std::vector<Vertex> block_vertices_;
};

}  // namespace mccheck
