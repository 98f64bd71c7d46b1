#include "structure/block_structure.hpp"

#include <catch2/catch.hpp>
#include <thread>

#include "base/random.hpp"

namespace mcsolve {
namespace {

Row unit_row(const std::vector<Vertex>& vertices, RowValue lower, RowValue upper) {
  Row row{{}, lower, upper};
  for (const Vertex v : vertices) row.terms.push_back({v, 1});
  return row;
}

// max Σ x − penalty·Σ x_u·x_v over a cycle, doubled, with the reference last.
Graph independent_set_of_cycle(Vertex size, Weight penalty) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    edges.push_back({v, (v + 1) % size, penalty});
    edges.push_back({v, size, 2 - 2 * penalty});
  }
  return {size + 1, edges};
}

Graph square_lattice(Vertex side, bool wraps) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < side * side; ++v) {
    const Vertex row = v / side, column = v % side;
    if (wraps || column + 1 < side) edges.push_back({v, row * side + (column + 1) % side, 1});
    if (wraps || row + 1 < side) edges.push_back({v, (row + 1) % side * side + column, 1});
  }
  return {side * side, edges};
}

TEST_CASE("structure: the split into squares is an identity, whatever the hints") {
  Random random(3);
  for (int trial = 0; trial < 50; ++trial) {
    constexpr Vertex kSize = 6;
    std::vector<Edge> edges(10);
    for (Edge& edge : edges)
      edge = {random.below(kSize), random.below(kSize), random.below(19) - 9};
    const Graph graph(kSize, edges);
    BlockPenalties penalties;
    const Vertex reference = penalties.equations.reference = random.below(kSize);
    for (int k = 0; k < 2; ++k) {
      Row& row = penalties.equations.list.emplace_back();
      for (Vertex v = 0; v < kSize; ++v)
        row.terms.push_back({v, v == reference ? 0 : random.below(7) - 3});
      simplify(row);
      row.lower = row.upper = random.below(5) - 2;
      penalties.weights.push_back(1 + random.below(20));
    }
    const Rows none;
    const BlockStructure structure(graph, none, penalties);
    const SquareSplit* const split = structure.square_split();
    REQUIRE(split != nullptr);
    for (int pattern = 0; pattern < 1 << kSize; ++pattern) {
      Sides sides;
      for (Vertex v = 0; v < kSize; ++v) sides.push_back(pattern >> v & 1);
      Weight expected = split->constant + split->rest.cut_weight(sides);
      for (int k = 0; k < 2; ++k) {
        RowValue excess = -penalties.equations.list[k].lower;
        for (const auto& [v, a] : penalties.equations.list[k].terms)
          excess += sides[v] != sides[reference] ? a : 0;
        expected -= penalties.weights[k] * static_cast<Weight>(excess * excess);
      }
      if (graph.cut_weight(sides) != expected) FAIL("trial " << trial << ", cut " << pattern);
    }
  }
}

TEST_CASE("structure: squares that would overflow are not split off") {
  const Graph graph = square_lattice(2, false);
  const Rows none;
  const BlockPenalties penalties{{0, {unit_row({1, 2, 3}, 1, 1)}}, {Weight{1} << 58}};
  CHECK(BlockStructure(graph, none, penalties).square_split() == nullptr);
}

TEST_CASE("structure: a penalty is a conflict only where it is strong enough") {
  const Rows none;
  const Graph strong = independent_set_of_cycle(9, 3);
  const Conflicts conflicts = BlockStructure(strong, none).conflicts();
  CHECK(conflicts.base_cut == Sides(10));
  CHECK(conflicts.density == 0.25);
  CHECK(conflicts.strict_density == 0.25);
  CHECK(conflicts.stated_density == 0);

  // Breaking this one gains nothing and loses nothing.
  const Graph tied = independent_set_of_cycle(9, 1);
  WorkMeter meter;
  CHECK(find_conflicts(tied, none, 9, meter).density == 0.25);
  CHECK(find_conflicts(tied, none, 9, meter).strict_density == 0);
}

TEST_CASE("structure: a 3 × 3 assignment") {
  const Graph graph(10, {{0, 4, 1}});
  Rows rows{9, {}};
  for (Vertex k = 0; k < 3; ++k) {
    rows.list.push_back(unit_row({3 * k, 3 * k + 1, 3 * k + 2}, 1, 1));
    rows.list.push_back(unit_row({k, k + 3, k + 6}, 0, 1));
  }
  const BlockStructure structure(graph, rows);
  CHECK(structure.row_summary().is_assignment);
  CHECK(!structure.row_summary().is_quadratic_knapsack);
  CHECK(structure.row_summary().classes[0] == RowClass::kOneHot);
  CHECK(structure.row_summary().classes[1] == RowClass::kPacking);
  CHECK(structure.assignment().items.size() == 3);
  CHECK(structure.assignment().literals[5].item == 1);
  CHECK(structure.assignment().literals[5].place == 2);
  CHECK(structure.conflicts().cliques.size() == 6);
  CHECK(structure.conflicts().has_side_constraints);
  CHECK(structure.conflicts().stated_density == 0.5);
}

TEST_CASE("structure: the other classes of row") {
  CHECK(classify(unit_row({1, 2, 3, 4}, 2, 2)) == RowClass::kCardinality);
  CHECK(classify({{{1, 2}, {2, 3}, {3, 4}}, 0, 6}) == RowClass::kKnapsack);
  CHECK(classify({{{1, 2}, {2, 3}, {3, 4}}, 6, 6}) == RowClass::kEquation);
  CHECK(packing_sign(unit_row({1, 2, 3, 4}, 3, 4)) == -1);
}

TEST_CASE("structure: a torus is nearly planar, and each part is paid for once") {
  const Rows none;
  const Graph torus = square_lattice(8, true);
  CHECK(BlockStructure(torus, none).is_nearly_planar());
  CHECK(BlockStructure(torus, none).planar_faces() == nullptr);

  const Graph grid = square_lattice(8, false);
  int reports = 0;
  const BlockStructure structure(grid, none, {}, [&](Work) { return ++reports > 0; });
  std::thread other([&] { structure.planar_faces(); });
  const Faces* const faces = structure.planar_faces();
  other.join();
  REQUIRE(faces != nullptr);
  CHECK(faces->count() == 50);
  CHECK(reports == 1);
}

}  // namespace
}  // namespace mcsolve
