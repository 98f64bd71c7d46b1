// The records for repeated searches and for symmetry: true ones pass, and false ones do not.
#include <array>
#include <catch2/catch.hpp>
#include <numeric>

#include "direct/conflict/clique_packing.hpp"
#include "mccheck/certified.hpp"
#include "support/graphs.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"
#include "support/special_graphs.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;
using enum CertificateRecord;

std::vector<Vertex> shuffled(Random& random, Vertex size) {
  std::vector<Vertex> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (Vertex v = 1; v < size; ++v) std::swap(order[v], order[random.below(v + 1)]);
  return order;
}

std::string replayed(const Graph& graph, Weight claim, const Replay& replay) {
  Forger forger(graph);
  forger.plant().bytes.replay(0, claim, replay);
  return forger.conclude(claim);
}

void require_only_the_maximum(const Graph& graph, const Replay& replay) {
  const Weight maximum = enumerate_cuts(graph).weight;
  REQUIRE(replayed(graph, maximum, replay) == "0 to " + std::to_string(maximum));
  REQUIRE_THAT(replayed(graph, maximum - 1, replay),
               Contains("weighs more than is claimed") || Contains("but proves only"));
}

TEST_CASE("replays: whatever choices a certificate makes, it proves the maximum and no less") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Vertex size = 2 + random.below(12);
    const Graph graph =
        seed % 2 == 0 ? varied_graph(random, size) : conflict_graph(random, size - 1);
    require_only_the_maximum(graph, EnumerationReplay{});
    require_only_the_maximum(graph, EliminationReplay{shuffled(random, size)});
    ConflictReplay conflicts{shuffled(random, size), Sides(size), random.below(4) != 0};
    if (random.coin()) {
      std::swap(conflicts.order.front(), *std::ranges::max_element(conflicts.order));
    } else {
      for (std::uint8_t& side : conflicts.base_cut) side = random.coin();
    }
    require_only_the_maximum(graph, conflicts);

    NumberPartition partition{random.between(1, 3), {}};
    std::vector<Edge> edges;
    for (Vertex v = 0; v < size; ++v) {
      partition.numbers.push_back(random.between(-9, 9) * (random.below(8) == 0 ? 20 : 1));
      for (Vertex u = 0; u < v; ++u)
        edges.push_back({u, v, partition.factor * partition.numbers[u] * partition.numbers[v]});
    }
    require_only_the_maximum({size, edges}, partition);
  }
}

TEST_CASE("replays: an order must list each class once, and numbers must give every weight") {
  const Graph path(3, {{0, 1, 1}, {1, 2, 1}});
  CHECK_THAT(replayed(path, 1, EliminationReplay{{0, 1}}), Contains("not listed"));
  CHECK_THAT(replayed(path, 1, EliminationReplay{{0, 1, 1}}), Contains("listed twice"));
  CHECK_THAT(replayed(path, 1, ConflictReplay{{0, 2}, Sides(3), true}), Contains("not listed"));
  for (const NumberPartition& wrong :
       {NumberPartition{1, {1, 1, 1}}, {1, {1, 1, 0}}, {-1, {1, -1, 1}}})
    CHECK_THAT(replayed(path, 1, wrong), Contains("not the products"));
  const Graph negative(3, {{0, 1, -1}, {1, 2, -1}, {0, 2, -1}});
  CHECK_THAT(replayed(negative, -2, NumberPartition{-1, {1, 1, 1}}), Contains("not the products"));
}

TEST_CASE("a packing of cliques proves its bound") {
  int improved = 0;
  for (int seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const Graph graph = random_graph(random, 12, random.uniform(), random.between(-1, 2), 2);
    const auto [bound, proof, work] = pack_cliques(graph, kUnlimitedWork);
    REQUIRE(bound >= enumerate_cuts(graph).weight);
    REQUIRE(Forger(graph).plant().bound(0, bound, proof).conclude(bound) ==
            "0 to " + std::to_string(bound));
    improved += bound < graph.positive_weight() ? 1 : 0;
  }
  CHECK(improved > 80);
}

// The first child is to be contradictory, so that the second, with 0 and 1 together, is all.
std::string branched_on_orbit(const Graph& graph, const Symmetry& symmetry, Weight claim) {
  Forger forger(graph);
  forger.plant().bytes.record(kOrbitalBranch).natural(0).decision({0, 1, true});
  forger.bytes.symmetries(std::array{symmetry});
  forger.bound(1, claim).bytes.replay(2, claim, EnumerationReplay{});
  return forger.conclude(claim);
}

TEST_CASE("symmetry: a permutation must keep every weight") {
  const Symmetry rotation{{1, 2, 0}, Sides(3)};
  const Graph triangle(3, {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}});
  const Graph uneven(3, {{0, 1, 5}, {1, 2, 1}, {0, 2, 1}});
  CHECK(branched_on_orbit(triangle, rotation, 2) == "0 to 2");
  CHECK_THAT(branched_on_orbit(uneven, rotation, 2), Contains("changes a weight"));
  CHECK_THAT(branched_on_orbit({3, {{0, 1, 1}}}, rotation, 0), Contains("changes a weight"));
  CHECK_THAT(branched_on_orbit(uneven, {{0, 1, 2}, {1, 0, 0}}, 2), Contains("changes a weight"));
  CHECK_THAT(branched_on_orbit(triangle, {{1, 1, 0}, Sides(3)}, 2), Contains("listed twice"));
}

TEST_CASE("structures: conflicts and number partitions are solved and certified") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const bool has_conflicts = seed % 20 != 0;
    Problem problem = problem_of(has_conflicts ? conflict_graph(random, 2 + random.below(8))
                                               : rank_one_graph(random, 12, 1000));
    if (seed % 3 == 1) add_random_constraints(random, problem);
    Options options = varied_options(random);
    options.bound = has_conflicts ? Bound::kConflict : Bound::kEnumeration;
    require_exact_and_certified(problem, options);
  }
}

TEST_CASE("structures: orbital branching is certified, also under rows") {
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = problem_of(symmetric_graph(random, 5 + random.below(5)));
    if (seed % 4 == 1) problem.require_balance();
    if (seed % 4 == 2) problem.require_size(random.below(5));
    if (seed % 8 == 3) add_random_constraints(random, problem);
    Options options = varied_options(random);
    options.bound = seed % 5 == 0 ? Bound::kCycle : Bound::kSdp;
    require_exact_and_certified(problem, options);
  }
}

}  // namespace
}  // namespace mcsolve::testing
