// A graph as a polynomial in its *free* vertices.
//
// A row y_zr = y_ab says that the spin of z is the product of those of a, b and r, so z is defined
// by them. With every such definition put in, an edge becomes a *hyperedge*: an even set of free
// vertices, whose weight counts if an odd number of them lie on side 1. A cut still weighs as much
// as its mirror image. Without such rows, all vertices are free and the edges stay as they are.
#pragma once

#include <vector>

#include "base/small_vector.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

// Ascending.
using VertexSet = boost::container::small_vector<Vertex, 4>;

// NOLINTNEXTLINE(bugprone-exception-escape): a small_vector moves without allocating.
struct Hyperedge {
  VertexSet members;
  Weight weight;
};

// constant + the hyperedges that count. No two have the same members.
struct Hypergraph {
  std::vector<Hyperedge> edges;
  Weight constant = 0;
};

// Whether some row makes a vertex the product of three others.
bool has_definitions(const Rows& rows);

// Free vertices are numbered in their order.
class FreeForm {
 public:
  FreeForm(const Graph& graph, const Rows& rows);

  Vertex size() const { return static_cast<Vertex>(free_.size()); }
  Vertex vertex_of(Vertex free) const { return free_[free]; }
  const Hypergraph& objective() const { return objective_; }
  // The linear rows over free vertices. Its reference is also that of the slacks.
  const Rows& linear_rows() const { return linear_rows_; }
  // One for each side of the other rows. No feasible cut makes one negative, but with long
  // coefficients, an infeasible one need not either.
  const std::vector<Hypergraph>& slacks() const { return slacks_; }
  bool has_constraints() const { return !linear_rows_.empty() || !slacks_.empty(); }

  // The sides of all vertices, from those of the free ones.
  Sides expand(const Sides& free_sides) const;
  // All vertices, beginning with these free ones.
  std::vector<Vertex> whole_order(const std::vector<Vertex>& free_order) const;
  // Joins the vertices that share a hyperedge.
  Graph primal_graph() const;

 private:
  // Whether an odd number of the members lie on side 1, or with `is_flipped` an even number.
  // NOLINTNEXTLINE(bugprone-exception-escape): a small_vector moves without allocating.
  struct Parity {
    VertexSet members;
    bool is_flipped = false;

    void add(const Parity& other);
  };

  bool define_by(const QuadraticRow& row, Vertex reference, std::vector<bool>& is_used);
  template <typename Terms>
  Hypergraph substituted(const Terms& terms, Weight constant) const;
  void add_linear_row(const Row& row, Vertex reference);

  std::vector<Vertex> free_;
  // The side of each vertex.
  std::vector<Parity> sides_;
  Hypergraph objective_;
  Rows linear_rows_;
  std::vector<Hypergraph> slacks_;
};

}  // namespace mcsolve
