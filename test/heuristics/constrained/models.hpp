// Graphs with rows for the tests of the constrained heuristics, and their optima by other means.
#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>
#include <optional>
#include <vector>

#include "heuristics/portfolio.hpp"
#include "support/graphs.hpp"

namespace mcsolve::testing {

inline constexpr Work kMillisecond = 1'000'000;

// Σ x = sum over `count` vertices, `step` apart.
inline Row cardinality_row(Vertex first, Vertex step, int count, RowValue sum) {
  Row row{{}, sum, sum};
  for (int k = 0; k < count; ++k) row.terms.push_back({first + k * step, 1});
  return row;
}

// Vertex 1 + size·i + j puts item i in place j. Vertex 0 is the reference.
inline Rows permutation_rows(int size) {
  Rows rows;
  for (int i = 0; i < size; ++i) {
    rows.list.push_back(cardinality_row(1 + size * i, 1, size, 1));
    rows.list.push_back(cardinality_row(1 + i, size, size, 1));
  }
  return rows;
}

// The best of the cuts that `to_cut` makes of all permutations.
template <typename ToCut>
Weight best_permutation(const Graph& graph, int size, const ToCut& to_cut) {
  std::vector<int> places(size);
  std::iota(places.begin(), places.end(), 0);
  Weight best = graph.negative_weight();
  do {
    best = std::max(best, graph.cut_weight(to_cut(places)));
  } while (std::ranges::next_permutation(places).found);
  return best;
}

inline Weight best_assignment(const Graph& graph, int size) {
  return best_permutation(graph, size, [&](const std::vector<int>& places) {
    Sides sides(graph.vertex_count());
    for (int i = 0; i < size; ++i) sides[1 + size * i + places[i]] = 1;
    return sides;
  });
}

// By enumeration. Nothing if no cut is feasible.
inline std::optional<Weight> best_feasible_weight(const Graph& graph, const Rows& rows) {
  std::optional<Weight> best;
  Sides sides(graph.vertex_count());
  for (unsigned bits = 0; bits < 1U << (graph.vertex_count() - 1); ++bits) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) sides[v] = bits >> v & 1;
    if (rows.hold_in(sides)) best = std::max(best, std::optional(graph.cut_weight(sides)));
  }
  return best;
}

// The portfolio's best weight once it has reached the target or the limit, after checking its cut.
inline std::optional<Weight> search_until(const Graph& graph, const Rows& rows, Weight target,
                                          Work limit, const BlockPenalties& penalties = {},
                                          const Parameters& parameters = {}) {
  const BlockStructure block(graph, rows, penalties);
  Portfolio portfolio(block, 1, parameters);
  Work work = portfolio.improve(Sides(graph.vertex_count()));
  while (work < limit && (!portfolio.has_cut() || portfolio.best_weight() < target)) {
    work += portfolio.run(20'000);
  }
  if (!portfolio.has_cut()) return std::nullopt;
  REQUIRE(rows.hold_in(portfolio.best()));
  REQUIRE(graph.cut_weight(portfolio.best()) == portfolio.best_weight());
  return portfolio.best_weight();
}

}  // namespace mcsolve::testing
