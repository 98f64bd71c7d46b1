#include <catch2/catch.hpp>

#include "graph/generators.hpp"
#include "heuristics/annealing.hpp"
#include "heuristics/clusters.hpp"
#include "heuristics/descent.hpp"
#include "heuristics/multilevel.hpp"
#include "heuristics/population.hpp"
#include "heuristics/solved.hpp"
#include "heuristics/tabu.hpp"
#include "heuristics/windows.hpp"

namespace mcsolve {
namespace {

using namespace testing;

Cut cut_of(const Graph& graph, const Sides& sides) { return {sides, graph.cut_weight(sides)}; }

bool is_local_optimum(const Graph& graph, Cut cut) {
  for (std::uint8_t& side : cut.sides) {
    side ^= 1;
    if (graph.cut_weight(cut.sides) > cut.weight) return false;
    side ^= 1;
  }
  return graph.cut_weight(cut.sides) == cut.weight;
}

TEST_CASE("descent, tabu and the multilevel search end in a local optimum above their start") {
  Random random(1);
  for (int trial = 0; trial < 150; ++trial) {
    const Graph graph = varied_graph(random, random.below(70));
    const Cut start = cut_of(graph, random_sides(graph.vertex_count(), random));
    Tabu tabu(graph);
    const Cut descended = finish(local_optimum(graph, start.sides));
    const Cut walked = finish(tabu.search(start.sides, trial, random));
    const Cut annealed = finish(multilevel_search(graph, walked, trial % 10, random));
    for (const Cut* cut : {&descended, &walked, &annealed}) {
      REQUIRE(is_local_optimum(graph, *cut));
      REQUIRE(cut->weight >= start.weight);
    }
    REQUIRE(annealed.weight >= walked.weight);
  }
}

TEST_CASE("population annealing finds the optimum of a graph with a hub at any scale of weights") {
  Random random(11);
  for (int bits = 0; bits < 55; bits += 3) {
    const Weight size = Weight{1} << bits;
    const Graph sparse = random_graph(random, 14, 0.2, -size, size);
    std::vector<Edge> edges(sparse.edges().begin(), sparse.edges().end());
    // Vertex 14 is the hub, and vertex 15 has no edge.
    for (Vertex v = 0; v < 14; ++v) edges.push_back({v, 14, random.between(1, size)});
    const Graph graph(16, std::move(edges));
    const Ensemble replicas = finish(anneal_population(graph, 200, random));
    REQUIRE(graph.cut_weight(replicas.member(0)) == enumerate_cuts(graph).weight);
  }
}

TEST_CASE("population annealing ends above independent replicas on a large sparse graph") {
  Random random(12);
  const Graph graph = regular_graph(random, 3'000, 3, WeightDistribution::uniform(1, 1));
  const Ensemble independent = finish(anneal(graph, 1'000, random));
  const Ensemble resampled = finish(anneal_population(graph, 1'000, random));
  CHECK(graph.cut_weight(resampled.member(0)) > graph.cut_weight(independent.member(0)));
}

TEST_CASE("one tabu walk solves a small graph at any scale of weights") {
  Random random(2);
  for (int bits = 1; bits < 55; ++bits) {
    const Graph graph = random_graph(random, 15, 0.8, -(Weight{1} << bits), Weight{1} << bits);
    Tabu tabu(graph);
    REQUIRE(finish(tabu.search(Sides(15), 3'000, random)).weight == enumerate_cuts(graph).weight);
  }
}

TEST_CASE("a tabu search can overtake one that paused while building the matrix") {
  Random random(3);
  const Solved instance = planted(random, 60, 600, 100);
  for (Work pause = 1; pause < 3'000; pause += 100) {
    Tabu tabu(instance.graph);
    Runner<Cut> first(tabu.search(Sides(60), 500, random));
    first.run(pause);
    REQUIRE(finish(tabu.search(Sides(60), 500, random)).weight == instance.optimum);
    REQUIRE(first.finish().weight == instance.optimum);
  }
}

TEST_CASE("annealing ranks its replicas and comes close to the optimum") {
  Random random(4);
  const Solved instance = strip(random, 6, 50, 1);
  const Ensemble replicas = finish(anneal(instance.graph, 1'000, random));
  std::vector<Weight> weights(replicas.size);
  for (int rank = 0; rank < replicas.size; ++rank) {
    weights[rank] = instance.graph.cut_weight(replicas.member(rank));
  }
  CHECK(std::ranges::is_sorted(weights, std::greater{}));
  CHECK(weights.front() >= 0.99 * instance.optimum);
  CHECK(replicas.member(0) != replicas.member(1));
}

TEST_CASE("annealing does not lose a hub whose arcs are too many for 16 bits") {
  constexpr Vertex kLeaves = 40'000;
  std::vector<Edge> edges;
  for (Vertex leaf = 1; leaf <= kLeaves; ++leaf) edges.push_back({0, leaf, 1});
  const Graph star(kLeaves + 1, edges);
  Random random(5);
  const Ensemble replicas = finish(anneal(star, 5, random));
  CHECK(star.cut_weight(replicas.member(replicas.size - 1)) == kLeaves);
}

TEST_CASE("cluster moves take the better half of each of two cuts") {
  // Three tight pairs in a row. Each cut has one end pair on the wrong side.
  const Graph graph(6, {{0, 1, -9}, {1, 2, 2}, {2, 3, -9}, {3, 4, 3}, {4, 5, -9}});
  Cut cut = cut_of(graph, {1, 1, 0, 0, 0, 0});
  REQUIRE(is_local_optimum(graph, cut));
  for (const Sides& other : {Sides{0, 0, 0, 0, 1, 1}, Sides{1, 1, 1, 1, 0, 0}}) {
    Cut child = cut;
    finish(move_clusters(graph, child, other));
    CHECK(child.weight == 5);
    CHECK(graph.cut_weight(child.sides) == 5);
  }
}

TEST_CASE("cluster moves never end below either cut") {
  Random random(10);
  for (int trial = 0; trial < 500; ++trial) {
    const Graph graph = random_graph(random, 30, 0.1, -9, 9);
    Cut cut = cut_of(graph, random_sides(30, random));
    const Sides other = random_sides(30, random);
    const Weight better_parent = std::max(cut.weight, graph.cut_weight(other));
    finish(move_clusters(graph, cut, other));
    REQUIRE(cut.weight == graph.cut_weight(cut.sides));
    REQUIRE(cut.weight >= better_parent);
  }
}

TEST_CASE("recombination finds the optimum that two spoilt copies of it share") {
  Random random(6);
  const Solved instance = strip(random, 5, 200, 1'000);
  const Graph& graph = instance.graph;
  Cut optimum = cut_of(graph, Sides(graph.vertex_count()));
  for (int attempt = 0; attempt < 50 && optimum.weight < instance.optimum; ++attempt) {
    optimum = finish(multilevel_search(graph, optimum, 100, random));
  }
  REQUIRE(optimum.weight == instance.optimum);
  Sides mother = optimum.sides, father = optimum.sides;
  for (Vertex v = 100; v < 300; ++v) {
    mother[v] ^= 1;
    father[v + 500] ^= 1;
  }
  Ensemble parents;
  parents.push_front(father);
  REQUIRE(graph.cut_weight(mother) < instance.optimum);
  CHECK(finish(recombine(graph, cut_of(graph, mother), parents, 30, random)).weight ==
        instance.optimum);
}

TEST_CASE("windows keep the weight exact and approach the optimum of a long strip") {
  Random random(8);
  const Solved instance = strip(random, 4, 3'000, 1'000);
  Cut cut = cut_of(instance.graph, random_sides(instance.graph.vertex_count(), random));
  Windows windows(instance.graph);
  for (int window = 0; window < 15; ++window) {
    const Weight before = cut.weight;
    finish(windows.improve(cut, random));
    REQUIRE(cut.weight == instance.graph.cut_weight(cut.sides));
    REQUIRE(cut.weight >= before);
  }
  CHECK(cut.weight >= 0.999 * instance.optimum);
}

TEST_CASE("windows suit a large lattice, but not a small one or a random graph") {
  Random random(11);
  CHECK(Windows::suit(strip(random, 3, 6'000, 100).graph, random));
  CHECK_FALSE(Windows::suit(strip(random, 3, 600, 100).graph, random));
  CHECK_FALSE(Windows::suit(planted(random, 20'000, 60'000, 100).graph, random));
}

TEST_CASE("a population keeps the best cuts, each once") {
  Random random(9);
  Population population;
  population.offer({{0, 1, 1}, 100});
  population.offer({{1, 0, 0}, 100});
  CHECK(population.members().size() == 1);
  CHECK(population.uniform_crossover(random) == Sides{0, 1, 1});
  for (Weight weight = 1; weight < 50; ++weight) population.offer({{0, 0, 1}, weight});
  population.offer({{0, 0, 1}, 0});
  CHECK(population.shuffled(random).size == Population::kCapacity);
  CHECK(std::ranges::max(population.members(), {}, &Cut::weight).weight == 100);
  CHECK(std::ranges::min(population.members(), {}, &Cut::weight).weight ==
        51 - Population::kCapacity);
}

}  // namespace
}  // namespace mcsolve
