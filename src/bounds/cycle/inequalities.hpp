// The rows of the cycle LP, over one column x_e ∈ [0, 1] for each edge.
//
// A cut crosses a cycle an even number of times. So for an odd set F of its edges, the *marked*
// ones, Σ_F x − Σ_rest x ≤ |F| − 1. Give a marked edge the length 1 − x and any other the length x,
// and this says that a cycle with an odd number of marks is at least 1 long.
//
// With spins σ = ±1 and signs s = ±1 on a clique of odd size, (Σ s·σ)² ≥ 1. In terms of edges that
// is Σ s_u·s_v·x_uv ≤ ((Σs)² − 1) / 4.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "graph/graph.hpp"
#include "lp/pool/inequality.hpp"

namespace mcsolve::cycle {

inline lp::ColumnIndex column_of(EdgeIndex edge) { return lp::ColumnIndex(edge); }

std::optional<EdgeIndex> edge_between(const Graph& graph, Vertex u, Vertex v);

// A value for each edge.
using Point = std::span<const double>;

// A value this close to 0 or 1 counts as integral; well above the simplex's own tolerance.
inline constexpr double kIntegralityTolerance = 1e-8;

inline bool is_integral(double x) {
  return x < kIntegralityTolerance || x > 1 - kIntegralityTolerance;
}
inline double length_of(double x, bool marked) { return marked ? 1 - x : x; }

// A closed walk is a list of steps, each of which ends where the next begins.
struct Step {
  Vertex from;
  EdgeIndex edge;
  bool marked;
};

// No edge may occur twice.
lp::Inequality cycle_inequality(std::span<const Step> cycle);
// The vertices are distinct and all adjacent.
lp::Inequality clique_inequality(const Graph& graph, std::span<const MarkedVertex> clique);
// A plug-in's. A pair of its members that is no edge has no column, and takes its most lenient
// value.
lp::Inequality hypermetric_inequality(const Graph& graph, const Hypermetric& hypermetric);

// For an inequality made by one of these functions.
bool is_hypermetric(const lp::Inequality& inequality);
void add_to_proof(const lp::Inequality& inequality, FixedPoint multiplier, Proof& proof);

}  // namespace mcsolve::cycle
