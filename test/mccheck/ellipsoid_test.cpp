// The record of the ellipsoid search: true ones pass, and false ones do not.
#include <catch2/catch.hpp>
#include <memory>
#include <numeric>

#include "mccheck/certified.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

// Random cliques, and a diagonal that outweighs all else.
EllipsoidReplay random_ellipsoid(const Graph& graph, Vertex classes, Random& random) {
  const auto proof = std::make_shared<Proof>();
  const FixedPoint total = to_fixed_point(graph.positive_weight() - graph.negative_weight() + 1);
  FixedPoint diagonal = total;
  for (int left = random.below(12); left > 0; --left) {
    std::vector<MarkedVertex> members(2 + random.below(6));
    for (MarkedVertex& member : members)
      member = {random.below(graph.vertex_count()), random.coin()};
    const FixedPoint multiplier = total / (1 + random.below(100));
    proof->add(InequalityKind::kClique, members, multiplier);
    diagonal += 13 * multiplier;
  }
  proof->diagonal.assign(classes, diagonal);
  std::vector<Vertex> order(classes);
  std::iota(order.begin(), order.end(), 0);
  for (Vertex c = 1; c < classes; ++c) std::swap(order[c], order[random.below(c + 1)]);
  return {proof, order};
}

TEST_CASE("ellipsoid: any dual solution proves the maximum and no less, in both children") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Vertex size = 3 + random.below(8);
    const Graph graph = varied_graph(random, size);
    const Weight maximum = enumerate_cuts(graph).weight;
    for (const Weight claim : {maximum, maximum - 1}) {
      Forger forger(graph);
      forger.plant().branch(0, {0, 1 + random.below(size - 1), true});
      for (const int child : {1, 2})
        forger.bytes.replay(child, claim, random_ellipsoid(graph, size - 1, random));
      const std::string verdict = forger.conclude(claim);
      CAPTURE(verdict);
      REQUIRE(verdict.starts_with("0 to ") == (claim == maximum));
    }
  }
}

struct EllipsoidCount : SearchObserver {
  Interests interests() const override { return {.nodes = true}; }
  void on_node(const NodeView&, const NodeEnd& end) override {
    count += std::holds_alternative<EllipsoidReplay>(end.replay) ? 1 : 0;
  }

  int count = 0;
};

TEST_CASE("ellipsoid: a certified run is the same run, with and without constraints") {
  std::array<EllipsoidCount, 2> searches;
  for (int seed = 0; seed < 24; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = problem_of(random_graph(random, 40, 0.8, -1'000'000, 1'000'000));
    if (seed % 2 == 1) problem.require_balance();
    Options options = tree_options(Bound::kSdpCuts);
    // Without larger cliques, more roots stay a little open.
    options.parameters["sdp.larger_cliques"] = 0;
    std::stringbuf certificate;
    CertificateWriter writer(
        [&](std::string_view bytes) { certificate.sputn(bytes.data(), std::ssize(bytes)); });
    const Result certified = solve_observed(
        problem, options, std::array<SearchObserver*, 2>{&writer, &searches[seed % 2]});
    REQUIRE(certified.nodes == solve(problem, options).nodes);
    const mccheck::Verdict verdict = mccheck::check(problem, certificate);
    REQUIRE(verdict.bound == certified.value);
  }
  CHECK(searches[0].count > 2);
  CHECK(searches[1].count > 2);
}

}  // namespace
}  // namespace mcsolve::testing
