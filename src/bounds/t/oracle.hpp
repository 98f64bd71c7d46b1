// The t-linearisation and its sorting oracle (Soares, Campêlo, Rodrigues and Michelon,
// "t-Linearização de Funções Quadráticas de Variáveis Binárias", Theorems 2 and 3).
//
// With x̄ = 1 − x, α = w⁺ and β = −2·w⁻, an edge's term of the objective is
//
//     w·y_ij = α·(x_i·x̄_j + x̄_i·x_j) + β·x_i·x_j + w⁻·(x_i + x_j).
//
// One variable t stands for the sum of all the products. Order the variables, split them into N₀
// and N₁, and bound the products of each edge according to its earlier end j:
//
//     j ∈ N₁:   α·(x̄_i + x̄_j) + β·x_i
//     j ∈ N₀:   α·(x_i + x_j) + β·x_j
//
// Call such an order with its split a *ranking*. The sum Θ(x) of these terms gives a valid row t ≤
// Θ(x), one for each of the 2ⁿ·n! rankings. At a point x, the end that is further from ½ determines
// which of an edge's terms is the smaller. So a single ranking, by distance from ½, takes the
// smaller term of every edge at once.
#pragma once

#include <span>
#include <vector>

#include "bounds/t/subproblem.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// Where a ranking puts one variable. Only the order of the ranks matters.
struct Position {
  int rank;
  bool in_n1;
};

// One position for each variable.
using Ranking = std::span<const Position>;

// t ≤ constant + Σ coefficients[i]·x_i.
struct TRow {
  Weight constant = 0;
  std::vector<Weight> coefficients;

  double at(std::span<const double> x) const;
};

// The row of any ranking, in O(n + m).
void build_row(std::span<const Edge> edges, Ranking ranking, TRow& row);

// Whether the row takes z ≥ 0 for the edge uv, and not the other inequality of mccormick.hpp.
inline bool takes_nonnegativity(Weight weight, Position u, Position v) {
  const bool u_first = u.rank < v.rank;
  return (u_first & !u.in_n1) | (!u_first & (v.in_n1 == (weight < 0)));
}

// Adds the row's McCormick multipliers, each 0 or 1, times its share in a combination of rows.
void add_multipliers(std::span<const Edge> edges, Ranking ranking, double share,
                     std::span<double> multipliers);

class SortingOracle {
 public:
  // The row that is least at x, and so the most violated whatever t is, in O(n log n + m).
  const TRow& separate(std::span<const Edge> edges, std::span<const double> x);

  // Of the last call. The order lists the variable furthest from ½ first.
  const TRow& row() const { return row_; }
  std::span<const Variable> order() const { return order_; }
  Ranking ranking() const { return ranking_; }

 private:
  void sort_by_distance();

  std::vector<double> distances_;
  std::vector<int> bucket_starts_;
  std::vector<Variable> order_;
  std::vector<Position> ranking_;
  TRow row_;
};

}  // namespace mcsolve
