// Each forgery stands beside the true proof that it differs from in one place.
#include <catch2/catch.hpp>

#include "bounds/sdp/graph_parts.hpp"
#include "mccheck/forger.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;
using enum CertificateRecord;
using enum InequalityKind;

// Its maximum cut is 9, which leaves out the edge of weight 2. The step is 1, and Σw⁺ is 11.
Graph triangle() { return {3, {{0, 1, 2}, {0, 2, 4}, {1, 2, 5}}}; }

Graph unit_clique(Vertex size) {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    for (Vertex u = 0; u < v; ++u) edges.push_back({u, v, 1});
  }
  return {size, edges};
}

Proof odd_triangle(FixedPoint multiplier) {
  return proof_with(kCycle, {{0, true}, {1, true}, {2, true}}, multiplier);
}

TEST_CASE("mccheck: a dropped leaf is refused") {
  Forger forger(triangle());
  forger.plant().branch(0, {0, 1, false}).bound(1, 9);
  REQUIRE(Forger(forger).bound(2, 7).conclude(9) == "0 to 9");
  REQUIRE_THAT(forger.conclude(9),
               Contains("nothing shows that the cuts of node 2 weigh at most 9"));
}

TEST_CASE("mccheck: a bound below its proof is refused") {
  REQUIRE(Forger(triangle()).plant().bound(0, 9, odd_triangle(2 * kOne)).conclude(9) == "0 to 9");
  REQUIRE_THAT(Forger(triangle()).plant().bound(0, 8, odd_triangle(2 * kOne)).conclude(8),
               Contains("node 0 claims the bound 8, but its proof gives 9"));
  REQUIRE_THAT(Forger(triangle()).plant().bound(0, 9, odd_triangle(2 * kOne)).conclude({9}, 8),
               Contains("it claims the bound 8, but proves only 9"));
}

TEST_CASE("mccheck: a bound is rounded down to the step, and no further") {
  const Graph odd(3, {{0, 1, 3}, {0, 2, 3}, {1, 2, 3}});
  REQUIRE(Forger(odd).plant().conclude(6) == "0 to 6");
  REQUIRE_THAT(Forger(odd).plant().conclude(5), Contains("nothing shows"));
  REQUIRE_THAT(Forger(triangle()).plant().conclude(10), Contains("nothing shows"));
}

TEST_CASE("mccheck: false inequalities are refused") {
  const auto with = [](const Proof& proof) {
    return Forger(triangle()).plant().bound(0, 100, proof).conclude(11);
  };
  REQUIRE(with(odd_triangle(0)) == "0 to 11");
  REQUIRE_THAT(with(odd_triangle(-1)), Contains("a multiplier is negative"));
  REQUIRE_THAT(with(proof_with(kCycle, {{0, false}, {1, true}, {2, true}}, kOne)),
               Contains("an even number of marked edges"));
  REQUIRE_THAT(with(proof_with(kCycle, {{0, false}}, kOne)),
               Contains("an even number of marked edges"));
  REQUIRE_THAT(with(proof_with(kCycle, {{0, true}, {1, true}, {3, true}}, kOne)),
               Contains("out of range"));
}

TEST_CASE("mccheck: a clique inequality gives the cut of a clique") {
  const Proof pentagon =
      proof_with(kClique, {{0, false}, {1, false}, {2, false}, {3, false}, {4, false}}, kOne);
  REQUIRE(Forger(unit_clique(5)).plant().bound(0, 6, pentagon).conclude(6) == "0 to 6");
  REQUIRE_THAT(Forger(unit_clique(5)).plant().bound(0, 5, pentagon).conclude(5),
               Contains("gives 6"));
}

// Diag(d) + R is the matrix of ones when d = 1. Without the test, any less would prove 8.
TEST_CASE("mccheck: a matrix just short of semidefinite is refused") {
  const auto with_diagonal = [](std::vector<FixedPoint> diagonal) {
    Proof proof;
    proof.diagonal = std::move(diagonal);
    return Forger(unit_clique(6)).plant().bound(0, 9, proof).conclude(9);
  };
  REQUIRE(with_diagonal(std::vector(6, kOne + 1)) == "0 to 9");
  REQUIRE_THAT(with_diagonal({kOne, kOne, kOne, kOne, kOne, kOne - 1}), Contains("semidefinite"));
  REQUIRE_THAT(with_diagonal(std::vector(6, -kOne)), Contains("semidefinite"));
  REQUIRE_THAT(with_diagonal(std::vector(5, kOne + 1)), Contains("wrong length"));
}

// Each clique has a maximum cut of 9, and one of the two edges between them is positive.
TEST_CASE("mccheck: a bound in parts must account for the edges between them") {
  std::vector<Edge> edges{{5, 6, 3}, {5, 7, -2}};
  const Graph clique = unit_clique(6);
  for (const auto& [u, v, weight] : clique.edges())
    edges.insert(edges.end(), {{u, v, weight}, {u + 6, v + 6, weight}});
  const Graph graph(12, edges);
  Proof proof;
  proof.diagonal.assign(12, kOne + 1);
  REQUIRE_THAT(Forger(graph).plant().bound(0, 21, proof).conclude(21), Contains("semidefinite"));
  split_into_parts(graph, 6).add_to_proof(proof);
  REQUIRE(Forger(graph).plant().bound(0, 21, proof).conclude(21) == "0 to 21");
}

TEST_CASE("mccheck: an overflow is refused") {
  const FixedPoint huge = FixedPoint{1} << 126;
  REQUIRE_THAT(Forger(triangle()).plant().bound(0, 9, odd_triangle(huge)).conclude(9),
               Contains("overflows"));
  // Modulo 2¹²⁸ this diagonal sums to 0.
  Proof proof;
  proof.diagonal.assign(4, huge);
  REQUIRE_THAT(Forger(unit_clique(4)).plant().bound(0, 3, proof).conclude(3),
               Contains("overflows"));

  Forger endless(triangle());
  endless.plant().bytes.record(kBound);
  REQUIRE_THAT(
      outcome(endless.problem(), std::string(kCertificateHeading).append(endless.bytes.view()) +
                                     std::string(30, '\xFF')),
      Contains("overflows"));
}

// The proof leaves the reduced costs 0, 2 and 3, under the bound 9.
TEST_CASE("mccheck: a reduced-cost fixing answers for the cuts that it drops") {
  const auto fixing = [](const Decision& decision, Weight child_bound, Weight claim) {
    return Forger(triangle())
        .plant()
        .fix(kReducedCost, 0, {decision}, odd_triangle(2 * kOne))
        .bound(1, child_bound)
        .conclude(claim);
  };
  REQUIRE(fixing({0, 2, false}, 7, 9) == "0 to 9");
  REQUIRE_THAT(fixing({0, 2, false}, 7, 8), Contains("nothing shows that the cuts of node 0"));
  REQUIRE(fixing({0, 2, true}, 9, 9) == "0 to 9");
}

TEST_CASE("mccheck: a false persistency is refused") {
  const auto fixing = [](const std::vector<Decision>& decisions) {
    return Forger(triangle()).plant().fix(kPersistency, 0, decisions).bound(1, 9).conclude(9);
  };
  REQUIRE(fixing({{2, 0, true}}) == "0 to 9");
  REQUIRE_THAT(fixing({{2, 0, false}}), Contains("may lose the optimum"));
  REQUIRE_THAT(fixing({{1, 0, true}}), Contains("may lose the optimum"));
  REQUIRE_THAT(fixing({{2, 0, true}, {2, 0, false}}), Contains("contradict"));
  REQUIRE_THAT(fixing({{2, 0, true}, {0, 1, true}}), Contains("one class"));
  REQUIRE_THAT(fixing({}), Contains("no decisions"));
}

TEST_CASE("mccheck: false reductions are refused") {
  Forger forger(triangle());
  SECTION("a dominant edge") {
    forger.bytes.record(kExchange).decision({2, 0, true}).vertices({});
    REQUIRE(forger.plant().conclude({5}, 9) == "0 to 9");
  }
  SECTION("an edge that is not dominant") {
    forger.bytes.record(kExchange).decision({0, 1, true}).vertices({});
    REQUIRE_THAT(forger.plant().conclude(7), Contains("may lose the optimum"));
  }
  SECTION("proportional rows") {
    Forger path(Graph(3, {{0, 2, 4}, {1, 2, 5}}));
    path.bytes.record(kRows).decision({0, 1, false});
    REQUIRE(path.plant().conclude(9) == "0 to 9");
  }
  SECTION("proportional rows with the wrong edge between them") {
    forger.bytes.record(kRows).decision({1, 2, false});
    REQUIRE_THAT(forger.plant().conclude(6), Contains("may lose the optimum"));
  }
  SECTION("rows of opposite sign") {
    forger.bytes.record(kRows).decision({0, 1, true});
    REQUIRE_THAT(forger.plant().conclude(7), Contains("not proportional"));
  }
  SECTION("a piece") {
    forger.bytes.record(kPiece).vertices(std::vector{0, 1});
    REQUIRE(forger.conclude({}, 9) == "0 to 9");
  }
  SECTION("a piece with four neighbours") {
    Forger clique(unit_clique(5));
    clique.bytes.record(kPiece).vertices(std::vector{0});
    REQUIRE_THAT(clique.plant().conclude(6), Contains("more than three neighbours"));
  }
  SECTION("a piece that needs the doubling") {
    Forger clique(unit_clique(4));
    Forger doubled = clique;
    clique.bytes.record(kPiece).vertices(std::vector{0});
    REQUIRE_THAT(clique.plant().conclude(4), Contains("not an integer"));
    doubled.bytes.record(kDoubling).record(kPiece).vertices(std::vector{0});
    REQUIRE(doubled.plant().conclude({2}, 4) == "0 to 4");
  }
  SECTION("edges in no block") { REQUIRE_THAT(forger.conclude({}, 0), Contains("in no block")); }
  SECTION("a block that is not apart") {
    forger.bytes.record(kBlock).vertices(std::vector{0, 1});
    REQUIRE_THAT(forger.conclude(2), Contains("leaves the block"));
  }
  SECTION("a reduction after the blocks") {
    forger.plant().bytes.record(kDoubling);
    REQUIRE_THAT(forger.conclude({11}, 5), Contains("out of place"));
  }
}

TEST_CASE("mccheck: a certificate fits only its own instance, whole") {
  Forger forger(triangle());
  forger.plant().bytes.record(kEnd).integer(11);
  const std::string whole = forger.closed(11);
  Problem problem = forger.problem();
  REQUIRE(outcome(problem, whole) == "0 to 11");

  SECTION("another weight") {
    problem.add_quadratic(0, 1, GENERATE(1.0, -1.0, 1e-30));
    REQUIRE_THAT(outcome(problem, whole), Contains("another instance"));
  }
  SECTION("another size") {
    REQUIRE_THAT(outcome(Forger(unit_clique(4)).problem(), whole), Contains("another instance"));
  }
  SECTION("another constant") {
    problem.add_constant(1);
    REQUIRE_THAT(outcome(problem, whole), Contains("proves only 12"));
    problem.add_constant(-2);
    REQUIRE_THAT(outcome(problem, whole), Contains("does not have the value claimed"));
  }
  SECTION("the other sense") {
    problem.set_sense(Sense::kMinimize);
    REQUIRE_THAT(outcome(problem, whole), Contains("other sense"));
  }
  SECTION("cut off") {
    for (std::size_t length = 0; length < whole.size(); ++length) {
      REQUIRE_THAT(outcome(problem, whole.substr(0, length)), Contains("cut off"));
    }
  }
  SECTION("with more") { REQUIRE_THAT(outcome(problem, whole + 'E'), Contains("after the end")); }
  SECTION("another version") {
    REQUIRE_THAT(outcome(problem, "mcsolve certificate 12\n"), Contains("only versions 1"));
    REQUIRE_THAT(outcome(problem, "3 3\n1 2 2\n"), Contains("not a certificate"));
  }
}

// The certificate pretends that the edge of weight 2 was rounded to 0.
TEST_CASE("mccheck: what rounding hides is added to the bound") {
  const auto claiming = [](const char* bound) {
    CertificateBytes bytes;
    bytes.text("1").text("2").natural(3).natural(2);
    bytes.natural(0).natural(2).integer(4).natural(1).natural(2).integer(5);
    bytes.record(kPiece).vertices(std::vector{0, 1}).record(kEnd).text(bound).text("9");
    bytes.natural(3).integer(0).integer(0).integer(1);
    return outcome(Forger(triangle()).problem(),
                   std::string(kCertificateHeading).append(bytes.view()));
  };
  REQUIRE(claiming("11") == "9 to 11");
  REQUIRE_THAT(claiming("9"), Contains("proves only 11"));
}

}  // namespace
}  // namespace mcsolve::testing
