// The arguments about one node. Most read a proof: inequalities with multipliers, whose
// slack is added to an objective, and perhaps a diagonal d. What results is a constant plus Σ r·y,
// and that sum is at most
//
//     Σ r⁺                 always;
//     Σ r / 2 + Σ d / 4    if Diag(d) + R is semidefinite, since y_ab = (1 − s_a·s_b) / 2.
//
// Under rows, a proof also adds slacks, and products of two forms that no feasible cut makes
// negative. Multipliers and d are in units of 2^-32; the bounds returned are in whole units,
// rounded down.
#pragma once

#include <span>
#include <vector>

#include "inequality.hpp"
#include "input.hpp"
#include "rows.hpp"
#include "subproblem.hpp"

namespace mccheck {

// No feasible cut of the node weighs more than this.
Integer check_bound(Input& input, const Graph& graph, const Rows& rows, const Classes& classes);

// What a proof with a diagonal says of the spins s of a feasible cut, whether or not its matrix S
// is semidefinite:
//
//     scale·weight ≤ bound − sᵀ·S·s − Σ λ·((Σ ±s)² − the parity of the clique's size).
struct DualSolution {
  Integer scale;
  Integer bound;
  std::vector<Integer> diagonal;
  Graph off_diagonal;
  std::vector<Clique> cliques;
};

// For the weight in a graph on the classes.
DualSolution read_dual_solution(Input& input, const Graph& contracted, const Rows& rows,
                                const Classes& classes);

// No feasible cut of the node that breaks one of the decisions weighs more than this.
Integer check_reduced_costs(Input& input, const Graph& graph, const Rows& rows,
                            const Classes& classes, std::span<const Decision> fixed);

// For a block without rows: throws unless some maximum cut of the node obeys all the decisions.
void check_persistency(Input& input, const Graph& graph, const Classes& classes,
                       std::span<const Decision> fixed);

// Throws unless every feasible cut of the node obeys all the decisions.
void check_propagation(const Rows& rows, const Classes& classes, std::span<const Decision> fixed);

}  // namespace mccheck
