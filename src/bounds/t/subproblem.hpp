// The free part of a partial cut, renumbered from 0: the variables and edges of a node's LP.
#pragma once

#include <span>
#include <vector>

#include "bounds/t/partial_cut.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// The index of a free vertex in a subproblem.
using Variable = int;
inline constexpr Variable kNoVariable = -1;

struct Subproblem {
  void assign(PartialCut& cut);

  int size() const { return static_cast<int>(vertices.size()); }
  double in_units(Weight weight) const { return static_cast<double>(weight) / unit; }
  Edge in_graph(const Edge& edge) const {
    return {vertices[edge.u], vertices[edge.v], edge.weight};
  }
  // The side of every vertex, with each variable's x rounded.
  Sides rounded(std::span<const double> x) const;

  Vertex anchor = 0;
  // Of every vertex; free ones read 0.
  Sides sides;
  // The vertex of each variable, ascending, and the variable of each vertex or kNoVariable.
  std::vector<Vertex> vertices;
  std::vector<Variable> variable_of;
  std::vector<Weight> fields;
  std::vector<Weight> free_weights;
  // The coefficients of x in the objective of t: the fields plus Σw⁻.
  std::vector<Weight> linear;
  // Their ends are variables, with u < v, and they are sorted by (u, v).
  std::vector<Edge> edges;
  // The index of each in the whole graph, ascending.
  std::vector<EdgeIndex> edge_indices;
  // Σ|w| of the edges.
  Weight absolute_weight = 0;
  // As in partial_cut.hpp.
  Weight constant = 0;
  Weight twice_centre = 0;
  // The LP's unit of weight: the largest Σ|w| at a variable, its field included, or else 1.
  double unit = 1;
};

}  // namespace mcsolve
