#include <algorithm>

#include <catch2/catch.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "graph/generators.hpp"
#include "graph/surface/faces.hpp"

#include "heuristics/annealing.hpp"
#include "heuristics/portfolio.hpp"
#include "heuristics/solved.hpp"
#include "heuristics/torus.hpp"

namespace mcsolve {
namespace {

using namespace testing;

// A strip closed to a torus by edges of weight ±1. Its own weights are multiplied by more than
// those add up to, so the best cut of the torus divided by that scale is the strip's optimum.
struct ClosedStrip {
  Graph graph;
  Weight scale = 0;
  Weight strip_optimum = 0;

  ClosedStrip(Random& random, int width, int length, int row_sign, int column_sign)
      : scale(4 * (width + length)) {
    Solved open;
    // A weight of 0 would leave a hole in the lattice.
    do {
      open = strip(random, width, length, 10'000);
    } while (open.graph.edge_count() != 2 * width * length - width - length);
    std::vector<Edge> edges;
    for (const Edge& edge : open.graph.edges())
      edges.push_back({edge.u, edge.v, edge.weight * scale});
    for (int row = 0; row < length; ++row) {
      edges.push_back({row * width, row * width + width - 1, row_sign});
    }
    for (int column = 0; column < width; ++column) {
      edges.push_back({column, (length - 1) * width + column, column_sign});
    }
    graph = Graph(width * length, std::move(edges));
    strip_optimum = open.optimum;
  }

  Weight strip_weight(Weight weight) const { return (weight + scale / 2) / scale; }
};

TEST_CASE("only a square lattice without a boundary has square faces") {
  Random random(2);
  const auto weights = WeightDistribution::uniform(-1, 1);
  const std::optional<Faces> faces = square_faces(torus_graph(random, 7, 2, weights));
  REQUIRE(faces);
  CHECK(faces->count() == 49);
  // Its rows and columns are 4-cycles too.
  CHECK(!square_faces(torus_graph(random, 4, 2, weights)));
  CHECK(!square_faces(torus_graph(random, 5, 3, weights)));
  CHECK(!square_faces(regular_graph(random, 50, 4, weights)));
  CHECK(!square_faces(strip(random, 5, 5, 100).graph));
}

// Negating all edges that close the rows, or the columns, changes no face's parity, but it changes
// the parity round the torus. So the shortest T-join is a cut in one of the four variants.
TEST_CASE("the shortest T-join gives the ground state of a torus if its parities are right") {
  for (int trial = 0; trial < 20; ++trial) {
    Weight best = 0, optimum = 0;
    for (const int row_sign : {-1, 1}) {
      for (const int column_sign : {-1, 1}) {
        Random random(trial);
        const ClosedStrip torus(random, 5 + trial % 2, 7, row_sign, column_sign);
        const Faces faces = square_faces(torus.graph).value();
        const Cut cut = finish(start_on_torus(torus.graph, faces, random));
        best = std::max(best, torus.strip_weight(cut.weight));
        optimum = torus.strip_optimum;
      }
    }
    CHECK(best == optimum);
  }
}

TEST_CASE("steps on a torus lead from a random cut to a planted one") {
  Random random(3);
  const Graph lattice = torus_graph(random, 20, 2, WeightDistribution::uniform(1, 9));
  const Sides hidden = random_sides(lattice.vertex_count(), random);
  std::vector<Edge> edges(lattice.edges().begin(), lattice.edges().end());
  for (Edge& edge : edges) edge.weight *= hidden[edge.u] != hidden[edge.v] ? 1 : -1;
  const Graph graph(lattice.vertex_count(), std::move(edges));
  const Faces faces = square_faces(graph).value();
  Cut cut{random_sides(graph.vertex_count(), random), 0};
  cut.weight = graph.cut_weight(cut.sides);
  for (int step = 0; step < 10; ++step) {
    const Weight before = cut.weight;
    finish(improve_on_torus(graph, faces, cut, random));
    REQUIRE(cut.weight >= before);
    REQUIRE(cut.weight == graph.cut_weight(cut.sides));
  }
  CHECK(cut.weight == graph.positive_weight());
}

// From a random start so short an annealing leaves domains in many replicas.
TEST_CASE("annealing from a blurred planted cut restores it") {
  Random random(6);
  const Graph lattice = torus_graph(random, 60, 2, WeightDistribution::uniform(-1, -1));
  Sides blurred(lattice.vertex_count());
  for (auto& side : blurred) side = random.below(8) == 0;
  CHECK(lattice.cut_weight(finish(reanneal(lattice, blurred, 40, random)).member(24)) == 0);
  CHECK(lattice.cut_weight(finish(anneal(lattice, 40, random)).member(24)) < 0);
}

TEST_CASE("matching takes two separate tori with weights at the limit") {
  Random random(4);
  const Graph torus = torus_graph(random, 6, 2, WeightDistribution::uniform(-1, 1));
  std::vector<Edge> edges;
  for (const Edge& edge : torus.edges()) {
    edges.push_back({edge.u, edge.v, edge.weight * (kMaxTotalWeight / 73)});
    edges.push_back({edge.u + 36, edge.v + 36, edge.weight});
  }
  const Graph graph(72, std::move(edges));
  const Faces faces = square_faces(graph).value();
  Cut cut{Sides(72), 0};
  for (int step = 0; step < 10; ++step) finish(improve_on_torus(graph, faces, cut, random));
  CHECK(cut.weight > 0);
  CHECK(cut.weight == graph.cut_weight(cut.sides));
}

TEST_CASE("a long search stays exact and short in its steps, on a torus and on a random graph") {
  Random random(5);
  const auto weights = WeightDistribution::uniform(-1, 1);
  for (const Graph& graph :
       {torus_graph(random, 40, 2, weights), regular_graph(random, 1'000, 3, weights)}) {
    const BlockStructure block(graph, testing::kNoRows);
    Portfolio portfolio(block, 1);
    Work longest = 0;
    for (Work work = 0; work < 140'000'000;) {
      const Work slice = portfolio.run(20'000);
      longest = std::max(longest, slice);
      work += slice;
    }
    CHECK(longest < 1'000'000);
    CHECK(portfolio.best_weight() == graph.cut_weight(portfolio.best()));
  }
}

}  // namespace
}  // namespace mcsolve
