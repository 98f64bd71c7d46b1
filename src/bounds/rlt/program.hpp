// The free part of a model at one node.
//
// Its variables are partitioned into *cliques* of mutual conflicts, by greedy colouring. At most
// one variable of a clique is 1. A variable without conflicts is a clique of its own, which says
// only x ≤ 1.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bounds/rlt/model.hpp"
#include "bounds/rows/slacks.hpp"
#include "bounds/t/partial_cut.hpp"
#include "bounds/t/subproblem.hpp"
#include "graph/graph.hpp"

namespace mcsolve::rlt {

// The variables from `begin` up to `end`.
struct Clique {
  Variable begin;
  Variable end;

  int size() const { return end - begin; }
};

// Σ a·x ≤ upper, or = upper.
struct GeneralRow {
  struct Term {
    Variable variable;
    std::int64_t coefficient;
  };

  SlackIndex slack;
  bool is_equation;
  std::int64_t upper;
  std::vector<Term> terms;
};

class Program {
 public:
  // The colouring takes the free vertices in this order.
  void assign(const Model& model, const PartialCut& cut, std::span<const Vertex> order);

  int size() const { return static_cast<int>(vertices.size()); }
  // Whether the LP gets the inequalities (1 − x_i)·(1 − x_j) ≥ 0. They say nothing while the x are
  // small, as they are in large cliques.
  bool uses_complements() const { return 2 * cliques.size() > vertices.size(); }
  const Units* products_with(Variable i) const { return products.data() + std::size_t(i) * size(); }

  // Of every vertex; free ones read 0.
  Sides sides;
  // The vertex of each variable, and the variable of each vertex or kNoVariable.
  std::vector<Vertex> vertices;
  std::vector<Variable> variable_of;
  std::vector<Clique> cliques;
  std::vector<int> clique_of;
  // Only those that can still be violated, in the model's order.
  std::vector<GeneralRow> rows;

  // The weight of the cut with every free x at 0.
  Weight constant = 0;
  // l and q, rounded up.
  std::vector<Units> linear;
  std::vector<Units> products;

 private:
  void colour(const Model& model, std::span<const Vertex> order);
  void restrict_objective(const Model& model, const PartialCut& cut);
  void restrict_rows(const Model& model);

  // For each clique, a bit for each vertex that conflicts with all its members.
  std::vector<std::uint64_t> candidates_;
  std::vector<int> colours_;
};

}  // namespace mcsolve::rlt
