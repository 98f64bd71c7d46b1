#include "presolve/presolve.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>
#include <vector>

#include "presolve/rules/table.hpp"
#include "support/graphs.hpp"
#include "support/structured_graphs.hpp"

namespace mcsolve {
namespace {

using testing::enumerate_cuts;

PresolveSettings only(std::string_view name) {
  PresolveSettings settings;
  for (const Rule& rule : kRules)
    settings.parameters.emplace(rule.parameter.name, rule.name == name);
  return settings;
}

Sides random_sides(Random& random, Vertex vertex_count) {
  Sides sides(vertex_count);
  for (auto& side : sides) side = random.coin();
  return sides;
}

Weight scaled_weight(const Presolved& presolved, const std::vector<Sides>& block_sides) {
  Weight sum = presolved.constant();
  for (std::size_t block = 0; block < block_sides.size(); ++block) {
    sum += presolved.blocks()[block].cut_weight(block_sides[block]);
  }
  return sum;
}

// What can be checked at any size: cuts go down without loss, and come back at their exact weight.
void require_faithful_maps(const Graph& graph, const Presolved& presolved, Random& random) {
  std::vector<Sides> arbitrary;
  Weight total = 0;
  for (const Graph& block : presolved.blocks()) {
    REQUIRE(block.vertex_count() >= 2);
    arbitrary.push_back(random_sides(random, block.vertex_count()));
    total += block.absolute_weight();
  }
  REQUIRE(total <= presolved.scale() * graph.absolute_weight());
  REQUIRE(presolved.scale() * graph.cut_weight(presolved.lift(arbitrary)) ==
          scaled_weight(presolved, arbitrary));
  const Sides start = random_sides(random, graph.vertex_count());
  REQUIRE(graph.cut_weight(presolved.lift(presolved.project(start))) >= graph.cut_weight(start));
}

void require_same_optimum(const Graph& graph, const Presolved& presolved, Random& random) {
  const testing::Optimum optimum = enumerate_cuts(graph);
  std::vector<Sides> best;
  for (const Graph& block : presolved.blocks()) {
    best.push_back(enumerate_cuts(block).sides);
    if (block.edge_count() > 0) {
      REQUIRE(block.granularity() % (presolved.scale() * graph.granularity()) == 0);
    }
  }
  REQUIRE(scaled_weight(presolved, best) == presolved.scale() * optimum.weight);
  REQUIRE(graph.cut_weight(presolved.lift(best)) == optimum.weight);
  REQUIRE(graph.cut_weight(presolved.lift(presolved.project(optimum.sides))) == optimum.weight);
  require_faithful_maps(graph, presolved, random);
}

// The same graph, scaled until there is no room to double it.
Graph at_the_weight_limit(const Graph& graph, Random& random) {
  std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
  const Weight factor = kMaxTotalWeight / (graph.absolute_weight() + 1);
  for (Edge& edge : edges) edge.weight *= factor;
  if (!edges.empty()) edges[random.below(edges.size())].weight += random.below(2);
  return {graph.vertex_count(), edges};
}

TEST_CASE("presolve: each rule alone keeps the optimum") {
  const int rule = GENERATE(range(0, static_cast<int>(kRules.size())));
  const std::string_view name = kRules[rule].name;
  // These graphs are too small for the one, and have no constraints. See test/mccheck for both.
  if (name == "cycle packing" || name == "constraints") return;
  CAPTURE(name);
  Random random(rule);
  std::int64_t applications = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    Graph graph = testing::structured_graph(random, 2 + random.below(11));
    if (trial % 10 == 0) graph = at_the_weight_limit(graph, random);
    const Presolved presolved = presolve(graph, only(name));
    applications += presolved.statistics()[rule].applications;
    require_same_optimum(graph, presolved, random);
  }
  REQUIRE(applications > 300);
}

TEST_CASE("presolve: any set of rules keeps the optimum") {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    Graph graph = testing::structured_graph(random, random.below(trial % 20 == 0 ? 20 : 14));
    if (trial % 7 == 0) graph = at_the_weight_limit(graph, random);
    PresolveSettings settings;
    if (random.coin()) {
      for (const Rule& rule : kRules)
        settings.parameters.emplace(rule.parameter.name, random.coin());
    }
    require_same_optimum(graph, presolve(graph, settings), random);
  }
}

TEST_CASE("presolve: cuts map both ways on graphs with hubs") {
  Random random(2);
  for (int trial = 0; trial < 200; ++trial) {
    const Graph graph = testing::structured_graph(random, 30 + random.below(150));
    const Presolved presolved = presolve(graph, {});
    require_faithful_maps(graph, presolved, random);

    std::int64_t edges = 0;
    for (const Graph& block : presolved.blocks()) edges += block.edge_count();
    for (const RuleStatistics& rule : presolved.statistics()) edges += rule.edges_removed;
    REQUIRE(edges == graph.edge_count());
  }
}

TEST_CASE("presolve: graphs of up to 16 vertices are solved outright") {
  Random random(3);
  for (int trial = 0; trial < 100; ++trial) {
    Graph graph = testing::varied_graph(random, 1 + random.below(16));
    if (trial % 4 == 0) graph = at_the_weight_limit(graph, random);
    REQUIRE(presolve(graph, {}).blocks().empty());
  }
}

TEST_CASE("presolve: when it is off, the graph is the one block") {
  PresolveSettings off;
  off.enabled = false;
  const Graph graph(4, {{0, 1, 5}});
  const Presolved presolved = presolve(graph, off);
  REQUIRE(presolved.blocks().size() == 1);
  REQUIRE(presolved.blocks()[0].vertex_count() == 4);
  REQUIRE(presolved.lift(presolved.project({0, 1, 1, 0})) == Sides{0, 1, 1, 0});
  REQUIRE(presolve(Graph(1, {}), off).blocks().empty());
  REQUIRE(presolve(Graph(1, {}), off).lift({}) == Sides{0});
}

TEST_CASE("presolve: a star of three unit edges becomes a triangle of halves") {
  Random random(4);
  const Graph core = testing::random_graph(random, 40, 1, 50, 100);
  std::vector<Edge> edges(core.edges().begin(), core.edges().end());
  for (const Vertex v : {0, 1, 2}) edges.push_back({v, 40, 1});
  const Presolved presolved = presolve(Graph(41, edges), {});
  REQUIRE(presolved.scale() == 2);
  REQUIRE(presolved.constant() == 6);
  REQUIRE(presolved.blocks()[0].edges()[0].weight == 2 * core.edges()[0].weight - 1);
}

// Long enough that recursion would overflow the stack, and that quadratic work would exhaust the
// budget and leave a block behind.
constexpr Vertex kLong = 150'000;

Graph chain_of_triangles() {
  std::vector<Edge> edges;
  for (Vertex v = 0; v + 2 <= kLong; v += 2) {
    edges.insert(edges.end(), {{v, v + 1, 1}, {v + 1, v + 2, 1}, {v, v + 2, 1}});
  }
  return {kLong + 1, edges};
}

TEST_CASE("presolve: a long chain of triangles is solved, or split") {
  const Graph chain = chain_of_triangles();
  const Presolved presolved = presolve(chain, {});
  REQUIRE(presolved.blocks().empty());
  REQUIRE(chain.cut_weight(presolved.lift({})) == kLong);
  REQUIRE(presolve(chain, only("blocks")).blocks().size() == kLong / 2);
}

TEST_CASE("presolve: hubs do not make it quadratic") {
  Random random(5);
  const int hub_count = GENERATE(1, 2, 5);
  std::vector<Edge> edges;
  for (Vertex v = hub_count; v < kLong; ++v) {
    const Weight factor = random.between(1, 9);
    for (Vertex hub = 0; hub < hub_count; ++hub) edges.push_back({hub, v, factor * (10 + hub)});
    if (hub_count <= 2 && v + 1 < kLong) edges.push_back({v, v + 1, random.between(-99, 99)});
  }
  const Graph graph(kLong, edges);
  const Presolved presolved = presolve(graph, {});
  REQUIRE(presolved.blocks().empty());
  require_faithful_maps(graph, presolved, random);
}

TEST_CASE("presolve: stopping at any poll leaves a valid result") {
  const Graph chain = chain_of_triangles();
  Random random(6);
  for (const int polls : {0, 1, 3}) {
    for (const PresolveSettings& settings : {PresolveSettings(), only("blocks")}) {
      int asked = 0;
      WorkMeter meter([&](Work) { return asked++ < polls; });
      const Presolved presolved = presolve(chain, settings, {}, meter);
      REQUIRE(asked == polls + 1);
      REQUIRE_FALSE(presolved.blocks().empty());
      require_faithful_maps(chain, presolved, random);
    }
  }
}

}  // namespace
}  // namespace mcsolve
