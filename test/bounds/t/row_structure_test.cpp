#include "bounds/t/row_structure.hpp"

#include <catch2/catch.hpp>
#include <utility>
#include <vector>

namespace mcsolve {
namespace {

constexpr Vertex kSide = 12;
constexpr Vertex kVariables = kSide * kSide;

// Vertex 0 is the reference. A negative edge is a rewarded product.
Graph all_products(Weight weight) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v <= kVariables; ++v) {
    for (Vertex u = 1; u < v; ++u) edges.push_back({u, v, weight});
  }
  return {kVariables + 1, std::move(edges)};
}

Row sum_of(Vertex first, Vertex stride, int count, RowValue lower, RowValue upper) {
  Row row{{}, lower, upper};
  for (int k = 0; k < count; ++k) row.terms.push_back({first + k * stride, 1});
  return row;
}

TEST_CASE("row structure: t takes a knapsack with rewards, and leaves a cluster to the SDP") {
  Rows rows{0, {sum_of(1, 1, kVariables, 0, 40)}};
  CHECK(suits_upper_planes(all_products(-1), rows));
  CHECK(!rows_favour_t(all_products(-1), rows));
  for (RowTerm& term : rows.list[0].terms) term.coefficient = 1 + term.vertex % 7;
  CHECK(rows_favour_t(all_products(-1), rows));
  CHECK(!rows_favour_t(all_products(1), rows));
  CHECK(!suits_upper_planes(Graph(kVariables + 1, {{0, 1, 1}, {1, 2, -1}}), rows));
  CHECK(!rows_favour_t(all_products(-1), Rows{}));
}

TEST_CASE("row structure: t takes an assignment, but not its rows alone") {
  Rows rows;
  for (Vertex k = 0; k < kSide; ++k) rows.list.push_back(sum_of(1 + k * kSide, 1, kSide, 1, 1));
  CHECK(!rows_favour_t(all_products(1), rows));
  for (Vertex k = 0; k < kSide; ++k) rows.list.push_back(sum_of(1 + k, kSide, kSide, 1, 1));
  CHECK(rows_favour_t(all_products(1), rows));
}

TEST_CASE("row structure: t takes many conflicts, but not few") {
  for (const Vertex period : {3, 10}) {
    Rows rows;
    for (Vertex v = 1; v <= kVariables; ++v) {
      for (Vertex u = 1; u < v; ++u) {
        if ((u + v) % period == 0) rows.list.push_back(sum_of(u, v - u, 2, 0, 1));
      }
    }
    CHECK(rows_favour_t(all_products(1), rows) == (period == 3));
  }
}

}  // namespace
}  // namespace mcsolve
