// Presolve's merges by roof duality, true and forged.
#include <array>
#include <catch2/catch.hpp>
#include <map>
#include <sstream>

#include "certificate/certificate_writer.hpp"
#include "graph/generators.hpp"
#include "mccheck/forger.hpp"
#include "presolve/presolve.hpp"
#include "search/solve.hpp"
#include "support/models.hpp"

namespace mcsolve::testing {
namespace {

using Catch::Contains;

// Vertex 0 wants to lie opposite the anchor 2, and pulls vertex 1 along, which pays 3 for it.
std::string with_merges(const std::vector<MarkedVertex>& sides, const std::vector<Weight>& flows,
                        Weight claim) {
  Forger forger(Graph(3, {{0, 1, -4}, {0, 2, 5}, {1, 2, -3}}));
  forger.bytes.record(CertificateRecord::kPersistent).natural(2).natural(sides.size());
  for (const auto& [v, opposite] : sides) forger.bytes.natural(2 * v + opposite);
  for (const Weight flow : flows) forger.bytes.integer(flow);
  return forger.conclude({}, claim);
}

TEST_CASE("mccheck: persistent merges need a flow that pays for them") {
  CHECK(with_merges({{0, true}, {1, true}}, {3}, 2) == "0 to 2");
  CHECK(with_merges({{0, true}, {1, true}}, {4}, 2) == "0 to 2");
  CHECK_THAT(with_merges({{0, true}, {1, true}}, {3}, 1), Contains("proves only 2"));
  CHECK_THAT(with_merges({{0, true}, {1, true}}, {2}, 2), Contains("may lose the optimum"));
  CHECK_THAT(with_merges({{0, true}, {1, true}}, {5}, 2), Contains("exceeds the weight"));
  CHECK_THAT(with_merges({{0, false}, {1, false}}, {-4}, 0), Contains("may lose the optimum"));
  CHECK_THAT(with_merges({{0, true}, {1, false}}, {}, 1), Contains("may lose the optimum"));
  CHECK_THAT(with_merges({{1, false}}, {}, 1), Contains("may lose the optimum"));
  CHECK_THAT(with_merges({{0, true}, {0, true}}, {}, 2), Contains("listed twice"));
  CHECK_THAT(with_merges({{2, true}}, {}, 2), Contains("listed twice"));
}

// Maximise 5·x0 + x1 under x0·x1 ≤ 0, and spoil the certificate that the solver writes.
TEST_CASE("mccheck: a quadratic row pins its variables, and a block cannot get a tighter one") {
  Problem problem(Kind::kQubo, Sense::kMaximize, 2);
  problem.add_linear(0, 5);
  problem.add_linear(1, 1);
  problem.add_constraint({.upper = 0, .products = {{{0, 1}, 1}}});
  const Encoding encoding(problem);
  const auto verdict = [&](const Rows& rows) {
    std::string certificate;
    CertificateWriter writer([&](std::string_view bytes) { certificate += bytes; });
    PresolveSettings settings;
    settings.enabled = rows.empty();
    writer.on_presolve(encoding, presolve(encoding.graph(), settings, rows));
    return outcome(problem, certificate);
  };
  Rows rows = encoding.rows();
  CHECK_THAT(verdict(rows), Contains("cut off"));
  CHECK_THAT(verdict({}), Contains("in a constraint"));
  rows.quadratic.at(0).terms.at(0).coefficient *= -3;
  CHECK_THAT(verdict(rows), Contains("does not follow"));
}

struct PersistencyCounter : SearchObserver {
  void on_presolve(const Encoding&, const Presolved& presolved) override {
    for (const RuleStatistics& rule : presolved.statistics())
      merges[rule.name] += rule.applications;
  }
  std::map<std::string_view, std::int64_t> merges;
};

Result certified(const Problem& problem, PersistencyCounter& counter) {
  std::stringbuf certificate;
  CertificateWriter writer(
      [&](std::string_view bytes) { certificate.sputn(bytes.data(), std::ssize(bytes)); });
  Options options;
  options.threads = 1;
  Result result =
      solve_observed(problem, options, std::array<SearchObserver*, 2>{&writer, &counter});
  REQUIRE(mccheck::check(problem, certificate).is_conclusive());
  return result;
}

// A ferromagnet in a random field, with a share of its couplings reversed.
Problem random_field_model(Random& random, const Graph& lattice, double frustration,
                           double strongest_field, bool has_floats) {
  const auto scaled = [&](double value) {
    return has_floats ? Decimal(value) : Decimal(static_cast<std::int64_t>(5 * value));
  };
  Problem problem(Kind::kIsing, Sense::kMinimize, lattice.vertex_count());
  for (const Edge& edge : lattice.edges()) {
    const double coupling = random.uniform();
    problem.add_quadratic(edge.u, edge.v,
                          scaled(random.uniform() < frustration ? coupling : -coupling));
  }
  for (Vertex v = 0; v < lattice.vertex_count(); ++v)
    problem.add_linear(v, scaled(strongest_field * (2 * random.uniform() - 1)));
  return problem;
}

TEST_CASE("roof duality: beside constraints of each kind it equals enumeration, and is certified") {
  PersistencyCounter counter;
  for (int seed = 0; seed < 90; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph lattice = torus_graph(random, 3, 2, WeightDistribution::uniform(1, 1));
    Problem problem = random_field_model(random, lattice, 0.2, 3.5, false);
    if (seed % 3 > 0) problem.add_constraint({{{0, 1}, {4, 1}, {8, 1}}, -1, 1});
    if (seed % 5 == 0) problem.add_constraint({{{1, 1}, {4, 1}}, 0, 0});
    if (seed % 4 == 0) {
      problem.add_constraint(
          {.terms = {{2, 1}}, .upper = 0, .products = {{{1, 5}, 1}, {{5, 6}, 1}}});
    }
    REQUIRE(certified(problem, counter).value == enumerate_solutions(problem).front().value);
  }
  CHECK(counter.merges["roof duality"] > 100);
}

TEST_CASE("roof duality: lattices with 17-digit weights are proven without a branching") {
  for (const double frustration : {0.0, 0.02}) {
    Random random(1);
    const Graph lattice = torus_graph(random, 24, 2, WeightDistribution::uniform(1, 1));
    PersistencyCounter counter;
    const Result result =
        certified(random_field_model(random, lattice, frustration, 1.5, true), counter);
    CHECK(result.status == Status::kOptimal);
    CHECK(result.bound == result.value);
    CHECK(result.nodes == 0);
    CHECK(counter.merges[frustration > 0 ? "roof duality" : "minimum cut"] > 500);
  }
}

TEST_CASE("cycle packing: weak fields are certified, whatever the switching and the constraints") {
  PersistencyCounter counter;
  for (int seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph lattice = torus_graph(random, 20, 2, WeightDistribution::uniform(60, 100));
    std::vector<int> signs(lattice.vertex_count(), 1);
    for (int& sign : signs) sign = seed % 2 == 1 && random.coin() ? -1 : 1;
    Problem problem(Kind::kIsing, Sense::kMinimize, lattice.vertex_count());
    for (const auto& [u, v, weight] : lattice.edges())
      problem.add_quadratic(u, v, signs[u] * signs[v] * (random.below(30) == 0 ? weight : -weight));
    for (Vertex v = 0; v < lattice.vertex_count(); ++v)
      problem.add_linear(v, signs[v] * random.between(-50, v < 100 ? 30 : 80));
    if (seed % 4 == 0) problem.add_constraint({{{0, 1}, {1, 1}, {2, 1}}, -1, 1});
    certified(problem, counter);
  }
  CHECK(counter.merges["cycle packing"] > 1500);
}

}  // namespace
}  // namespace mcsolve::testing
