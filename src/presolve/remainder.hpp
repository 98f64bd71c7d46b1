// What presolve has left of a graph, and the steps that led to it:
//
//     scale · maxcut(original) = constant + maxcut(graph).
//
// It numbers its vertices afresh whenever it shrinks, so that a rule's time and memory follow what
// is left. The steps that it keeps use the original numbers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "presolve/steps.hpp"

namespace mcsolve {

class Remainder {
 public:
  // The graph must outlive it.
  Remainder(const Graph& original, Rows constraints);

  const Graph& original() const { return original_; }
  const Graph& graph() const { return reduced_ ? *reduced_ : original_; }
  // The number that the steps use for a vertex. It rises with the vertex.
  Vertex name(Vertex v) const { return reduced_ ? names_[v] : v; }

  // A step is recorded before the graph is changed, and in its numbers.
  void record(Step step);
  // Passes the edges of each `v` to its `u`, in this order. No row may hold a `v`.
  void merge(std::span<const Decision> merges);
  // Keeps the vertices that have one of these edges or are in a row. Those beyond the graph's are
  // the copies that splits have made.
  void replace_edges(Vertex vertex_count, std::vector<Edge> edges);

  // For the end: what is left, without a copy if it can.
  Graph release_graph();

  Rows rows;
  Steps steps;
  Weight constant = 0;
  int scale = 1;

 private:
  Vertex name_of_vertex_or_copy(Vertex v) const;

  const Graph& original_;
  std::optional<Graph> reduced_;
  std::vector<Vertex> names_;
  Vertex next_copy_;
};

}  // namespace mcsolve
