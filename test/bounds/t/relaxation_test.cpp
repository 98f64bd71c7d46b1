#include <algorithm>
#include <catch2/catch.hpp>
#include <cmath>
#include <limits>
#include <vector>

#include "bounds/t/checked_node.hpp"
#include "bounds/t/fortet_relaxation.hpp"
#include "bounds/t/models.hpp"
#include "bounds/t/t_relaxation.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"

namespace mcsolve {
namespace {

using testing::CheckedNode;

constexpr Weight kNoCutoff = -kMaxTotalWeight;

std::unique_ptr<Relaxation> make(Bound bound, const Graph& graph,
                                 const RelaxationSettings& settings) {
  return bound == Bound::kT ? make_t_relaxation(graph, settings)
                            : make_fortet_relaxation(graph, settings);
}

// Each product takes its best z.
double fortet_value(const Graph& graph, const std::vector<double>& x) {
  double value = 0;
  for (const auto& [u, v, weight] : graph.edges()) {
    const double z = weight > 0 ? std::max(0.0, x[u] + x[v] - 1) : std::min(x[u], x[v]);
    value += static_cast<double>(weight) * (x[u] + x[v] - 2 * z);
  }
  return value;
}

// Tries every x ∈ {0, ½, 1}ⁿ with x₀ = 0.
double enumerate_fortet(const Graph& graph) {
  std::vector<double> x(graph.vertex_count());
  double best = 0;
  for (int code = 0; code < std::pow(3, x.size() - 1); ++code) {
    for (int v = 1, rest = code; v < graph.vertex_count(); ++v, rest /= 3) x[v] = rest % 3 / 2.0;
    best = std::max(best, fortet_value(graph, x));
  }
  return best;
}

// A depth-first tree of checked nodes.
struct CheckedSearch {
  void visit(std::vector<Decision> decisions, const WarmStart* start) {
    CheckedNode node(graph, std::move(decisions), best + 1);
    node.start = start;
    const Evaluation evaluation = relaxation.evaluate(node);
    best = std::max(best, node.best_found);
    persistent_sets += node.persistent_sets;
    forced_sets += node.forced_sets;
    if (node.closed()) return;
    for (const Decision& branch : {evaluation.branch.value(), evaluation.branch->negated()}) {
      std::vector<Decision> child(node.decisions().begin(), node.decisions().end());
      child.push_back(branch);
      visit(std::move(child), evaluation.warm_start ? evaluation.warm_start.get() : start);
    }
  }

  const Graph& graph;
  Relaxation& relaxation;
  Weight best;
  int persistent_sets = 0;
  int forced_sets = 0;
};

TEST_CASE("linear: the root is the optimum of Fortet's relaxation") {
  const Bound bound = GENERATE(Bound::kT, Bound::kFortet);
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    CAPTURE(to_string(bound), trial);
    const Graph graph = testing::varied_graph(random, 2 + trial % 6);
    CheckedNode node(graph, {}, kNoCutoff);
    const double value = make(bound, graph, {.converge = true})->evaluate(node).value;
    const double tolerance = 1e-7 * static_cast<double>(graph.absolute_weight());
    REQUIRE(std::abs(value - enumerate_fortet(graph)) <= tolerance);
    REQUIRE(node.decisions().empty());
  }
}

TEST_CASE("linear: t and Fortet agree on graphs of the paper's kind") {
  Random random(2);
  for (const double density : {0.05, 0.1, 0.25, 0.75}) {
    const Graph graph = testing::random_graph(random, 50, density, -100, 100);
    const RelaxationSettings settings{.anchor = graph.heaviest_vertex(), .converge = true};
    CheckedNode t_node(graph, {}, kNoCutoff);
    CheckedNode fortet_node(graph, {}, kNoCutoff);
    CHECK(make_t_relaxation(graph, settings)->evaluate(t_node).value ==
          make_fortet_relaxation(graph, settings)->evaluate(fortet_node).value);
    CHECK(t_node.rounds.front().columns == graph.vertex_count());
  }
}

TEST_CASE("linear: the rounds end even where a double cannot resolve one unit") {
  Random random(9);
  constexpr Weight kHuge = Weight{1} << 52;
  for (const double density : {0.1, 0.2, 0.6}) {
    const Graph graph = testing::random_graph(random, 40, density, -kHuge, kHuge);
    CheckedNode t_node(graph, {}, kNoCutoff);
    CheckedNode fortet_node(graph, {}, kNoCutoff);
    const double by_t = make_t_relaxation(graph, {.converge = true})->evaluate(t_node).value;
    const Evaluation fortet =
        make_fortet_relaxation(graph, {.converge = true})->evaluate(fortet_node);
    CHECK(by_t == Approx(fortet.value).epsilon(1e-7));
  }
}

// Non-negative products c are non-positive weights; the anchor's edges carry the linear terms.
TEST_CASE("linear: with non-negative c the root is exact") {
  const Bound bound = GENERATE(Bound::kT, Bound::kFortet);
  const bool converge = GENERATE(false, true);
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(to_string(bound), converge, trial);
    const Graph products = testing::random_graph(random, 12, 0.5, -20, 0);
    std::vector<Edge> edges(products.edges().begin(), products.edges().end());
    for (Vertex v = 0; v < 12; ++v) edges.push_back({v, 12, random.between(-60, 60)});
    const Graph graph(13, edges);
    CheckedNode node(graph, {}, kNoCutoff);
    make(bound, graph, {.anchor = 12, .converge = converge})->evaluate(node);
    REQUIRE(node.bound == testing::enumerate_cuts(graph).weight);
    REQUIRE(node.best_found == node.bound);
  }
}

TEST_CASE("linear: every bound and fixing follows from its proof") {
  const auto [bound, frank_wolfe] =
      GENERATE(table<Bound, double>({{Bound::kT, 1}, {Bound::kT, 0}, {Bound::kFortet, 0}}));
  const Parameters parameters{{"t.frank_wolfe", frank_wolfe}};
  Random random(4);
  int persistent_sets = 0;
  int forced_sets = 0;
  for (int trial = 0; trial < 600; ++trial) {
    CAPTURE(to_string(bound), trial);
    Graph graph = testing::varied_graph(random, 2 + trial % 12);
    if (trial % 7 == 0) graph = testing::independent_set_model(graph, random, 9);
    const Weight optimum = testing::enumerate_cuts(graph).weight;
    const auto relaxation = make(
        bound, graph, {.anchor = random.below(graph.vertex_count()), .parameters = parameters});
    CheckedSearch search{graph, *relaxation, random.coin() ? -1 : optimum - 1};
    search.visit({}, nullptr);
    REQUIRE(search.best == optimum);
    persistent_sets += search.persistent_sets;
    forced_sets += search.forced_sets;
  }
  CHECK(persistent_sets > 0);
  if (bound == Bound::kT) CHECK(forced_sets > 0);
}

TEST_CASE("linear: the tree equals enumeration") {
  testing::require_optima(GENERATE(Bound::kT, Bound::kFortet), 2000, 14, 5);
}

TEST_CASE("linear: a stopped node keeps a safe bound, and resumes") {
  const Bound bound = GENERATE(Bound::kT, Bound::kFortet);
  Random random(6);
  const Graph graph = testing::random_graph(random, 30, 0.3, -100, 100);
  const auto relaxation = make(bound, graph, {.converge = true});
  CheckedNode whole(graph, {}, kNoCutoff);
  const double optimum = relaxation->evaluate(whole).value;
  for (int spends = 1; spends < 8; ++spends) {
    CheckedNode stopped(graph, {}, kNoCutoff);
    stopped.spends_left = spends;
    const Evaluation partial = relaxation->evaluate(stopped);
    CHECK(std::ssize(stopped.rounds) <= spends);
    CHECK(partial.value >= optimum);
    CheckedNode resumed(graph, {}, kNoCutoff);
    resumed.start = partial.warm_start.get();
    CHECK(relaxation->evaluate(resumed).value == optimum);
    CHECK(resumed.rounds.front().value <= std::max(partial.value + 1e-2, optimum + 0.25));
  }
}

TEST_CASE("linear: the oracle's steps describe their rows") {
  Random random(7);
  const Graph graph = testing::random_graph(random, 9, 0.7, -9, 9);
  CheckedNode node(graph, {}, kNoCutoff);
  make_t_relaxation(graph, {.anchor = 4, .converge = true, .parameters = {{"t.frank_wolfe", 0}}})
      ->evaluate(node);
  REQUIRE(node.steps.size() > 1);
  REQUIRE(node.steps.size() == node.rounds.size());
  for (std::size_t k = 0; k < node.steps.size(); ++k) {
    const OracleStep& step = node.steps[k];
    double row = step.constant;
    for (Vertex v = 0; v < 9; ++v) row += step.coefficients[v] * step.lp_point[v];
    CHECK(step.t - row == Approx(step.violation).margin(1e-9));
    CHECK((step.violation > 0 || node.rounds[k].cuts_added == 0));
    CHECK(step.order.size() == 8);
    CHECK(std::ranges::is_sorted(
        step.order, {}, [&](Vertex v) { return -std::abs(step.separation_point[v] - 0.5); }));
  }
}

TEST_CASE("linear: the point that a root returns is optimal") {
  const Bound bound = GENERATE(Bound::kT, Bound::kFortet);
  Random random(10);
  for (int trial = 0; trial < 30; ++trial) {
    const Graph graph = testing::random_graph(random, 14, 0.25, -9, 9);
    CheckedNode node(graph, {}, kNoCutoff);
    const Evaluation root = make(bound, graph, {.converge = true})->evaluate(node);
    CHECK(root.point.x.at(0) == 0);
    CHECK(fortet_value(graph, root.point.x) == root.value);
  }
}

TEST_CASE("linear: a dense penalty model needs few nodes") {
  Random random(8);
  const Graph conflicts = testing::random_graph(random, 80, 0.9, 1, 1);
  const Problem problem =
      testing::problem_of(testing::independent_set_model(conflicts, random, 50));
  const Result by_t = solve(problem, testing::tree_options(Bound::kT));
  CHECK(by_t.status == Status::kOptimal);
  CHECK(by_t.value == solve(problem, testing::tree_options(Bound::kFortet)).value);
  CHECK(by_t.nodes < 1000);
}

}  // namespace
}  // namespace mcsolve
