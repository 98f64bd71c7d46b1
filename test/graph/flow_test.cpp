#include <algorithm>
#include <bit>
#include <catch2/catch.hpp>
#include <cstdlib>

#include "graph/flow/cycle_packing.hpp"
#include "graph/flow/maximum_flow.hpp"
#include "graph/flow/roof_dual.hpp"
#include "graph/generators.hpp"
#include "support/graphs.hpp"

namespace mcsolve::testing {
namespace {

// A flow is maximum if a cut has its value, so this needs no second method. The graph's last vertex
// holds the excesses.
template <typename Capacity>
bool proves_its_cut(const Graph& graph) {
  const Vertex size = graph.vertex_count() - 1;
  std::vector<flow::ArcIndex> degrees(size);
  for (const auto& [u, v, weight] : graph.edges()) {
    if (v != size) ++degrees[u], ++degrees[v];
  }
  flow::Network<Capacity> network(degrees);
  std::vector<std::pair<Edge, flow::ArcIndex>> arcs;
  for (const Edge& edge : graph.edges()) {
    if (edge.v == size) {
      network.excesses[edge.u] = edge.weight;
    } else {
      arcs.emplace_back(edge, network.add_edge(edge.u, edge.v, std::abs(edge.weight)));
    }
  }
  std::vector<Capacity> left = network.excesses;
  WorkMeter meter;
  const Sides sides = flow::maximise_flow(network, meter).value();
  for (const auto& [edge, arc] : arcs) {
    const Capacity amount = network.flow(arc);
    const int across = sides[edge.v] - sides[edge.u];
    if (std::abs(amount) > std::abs(edge.weight)) return false;
    if (across != 0 && amount != across * std::abs(edge.weight)) return false;
    left[edge.u] -= amount;
    left[edge.v] += amount;
  }
  for (Vertex v = 0; v < size; ++v) {
    if (sides[v] == 0 ? left[v] < 0 : left[v] > 0) return false;
  }
  return left == network.excesses;
}

TEST_CASE("flow: it is feasible, and fills the cut that it returns") {
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Weight most = Weight{1} << random.below(20);
    const auto capacities = WeightDistribution::uniform(1, most);
    const Graph base =
        seed % 3 == 0   ? gnp_graph(random, 1 + random.below(60), random.uniform() / 2, capacities)
        : seed % 3 == 1 ? torus_graph(random, 3 + random.below(25), 2, capacities)
                        : torus_graph(random, 3 + random.below(300), 1, capacities);
    const Graph graph =
        with_field(random, base, WeightDistribution::gaussian(1 + random.below(2 * most)));
    REQUIRE(proves_its_cut<std::int32_t>(graph));
    REQUIRE(proves_its_cut<std::int64_t>(graph));
  }
}

// Mostly attractive up to a switching, with a field at the last vertex.
Graph nearly_attractive(Random& random, Vertex size, double frustration, Weight most) {
  Sides switched(size);
  for (std::uint8_t& side : switched) side = random.coin();
  const double density = 0.15 + 0.5 * random.uniform();
  std::vector<Edge> edges;
  for (Vertex v = 0; v < size; ++v) {
    edges.push_back({v, size, random.between(-2 * most, 2 * most)});
    for (Vertex u = 0; u < v; ++u) {
      const bool repels = (switched[u] != switched[v]) != (random.uniform() < frustration);
      if (random.uniform() < density)
        edges.push_back({u, v, (repels ? 1 : -1) * random.between(1, most)});
    }
  }
  return {size + 1, edges};
}

Sides imposed(const Persistency& persistency, Sides sides) {
  for (const auto& [u, v, opposite] : persistency.decisions) sides[v] = sides[u] ^ opposite;
  return sides;
}

Sides sides_of(unsigned pattern, Vertex count) {
  Sides sides;
  for (Vertex v = 0; v < count; ++v) sides.push_back(pattern >> v & 1);
  return sides;
}

TEST_CASE("flow: an attractive graph's minimum cut equals enumeration, up to 62 bits") {
  for (int seed = 0; seed < 500; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Vertex size = 1 + random.below(11);
    const Graph graph = nearly_attractive(random, size, 0, Weight{1} << random.below(56));
    WorkMeter meter;
    const Sides switching = attractive_switching(graph, size, meter).value();
    const Weight optimum = enumerate_cuts(graph).weight;
    for (const Persistency& found : {minimum_cut(graph, size, switching, meter),
                                     roof_dual(graph, size, std::vector<bool>(size + 1), meter)}) {
      REQUIRE(std::ssize(found.decisions) == size);
      REQUIRE(graph.cut_weight(imposed(found, Sides(size + 1))) == optimum);
    }
  }
}

TEST_CASE("flow: a frustrated cycle has no attractive switching, unless it holds the anchor") {
  const Graph graph(4, {{0, 1, 1}, {1, 2, 1}, {0, 2, 1}});
  WorkMeter meter;
  CHECK(!attractive_switching(graph, 3, meter));
  CHECK(attractive_switching(graph, 2, meter));
}

// By trying every partial assignment: the most vertices that one can cover whose satisfied edges
// and fields pay for the others, whichever of its vertices move.
int largest_persistent_set(const Graph& graph, const std::vector<bool>& is_pinned) {
  const Vertex size = graph.vertex_count() - 1;
  int largest = 0;
  for (unsigned set = 0; set < 1U << size; ++set) {
    bool is_free = std::popcount(set) > largest;
    for (Vertex v = 0; v < size; ++v) is_free = is_free && !(is_pinned[v] && set >> v & 1);
    for (unsigned ones = set; is_free; ones = (ones - 1) & set) {
      bool pays = true;
      for (unsigned moved = set; moved != 0 && pays; moved = (moved - 1) & set) {
        Weight gain = 0;
        for (const auto& [u, v, weight] : graph.edges()) {
          const int moved_ends = (moved >> u & 1) + (moved >> v & 1);
          const bool is_satisfied = (set >> u & 1) && (v == size || (set >> v & 1)) &&
                                    ((ones >> u ^ ones >> v) & 1) == (weight > 0);
          gain += std::abs(weight) * (is_satisfied ? moved_ends % 2 : -moved_ends);
        }
        pays = gain >= 0;
      }
      if (pays) largest = std::popcount(set);
      if (pays || ones == 0) break;
    }
  }
  return largest;
}

TEST_CASE("flow: the roof dual's persistencies harm no cut, and none is missed") {
  int partly_fixed = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Vertex size = 3 + random.below(4);
    const Graph graph = nearly_attractive(random, size, 0.4, 1 + random.below(5));
    std::vector<bool> is_pinned(size + 1);
    for (Vertex v = 0; v < size; ++v) is_pinned[v] = seed % 2 == 1 && random.below(4) == 0;
    WorkMeter meter;
    const Persistency found = roof_dual(graph, size, is_pinned, meter);
    for (unsigned pattern = 0; pattern < 1U << size; ++pattern) {
      const Sides sides = sides_of(pattern, size + 1);
      if (graph.cut_weight(imposed(found, sides)) < graph.cut_weight(sides)) FAIL(pattern);
    }
    REQUIRE(
        std::ranges::none_of(found.decisions, [&](Decision each) { return is_pinned[each.v]; }));
    if (seed % 2 == 0)
      REQUIRE(std::ssize(found.decisions) == largest_persistent_set(graph, is_pinned));
    partly_fixed += !found.decisions.empty() && std::ssize(found.decisions) < size;
  }
  CHECK(partly_fixed > 40);
}

TEST_CASE("flow: persistencies that rest on packed cycles harm no cut") {
  int with_cycles = 0;
  for (int seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Vertex size = 6 + random.below(4);
    const Graph graph = nearly_attractive(random, size, 0.1, Weight{1} << random.below(56));
    std::vector<bool> is_pinned(size + 1);
    is_pinned[0] = seed % 4 == 0;
    WorkMeter meter;
    const Persistency found = roof_dual_with_cycles(graph, size, is_pinned, meter);
    for (unsigned pattern = 0; pattern < 1U << size && !found.cycles.empty(); ++pattern) {
      const Sides sides = sides_of(pattern, size + 1);
      if (graph.cut_weight(imposed(found, sides)) < graph.cut_weight(sides)) FAIL(pattern);
    }
    with_cycles += found.cycles.empty() ? 0 : 1;
  }
  CHECK(with_cycles > 30);
}

TEST_CASE("flow: it stops with its meter, and then claims nothing") {
  Random random(1);
  const Graph graph =
      with_field(random, torus_graph(random, 100, 2, WeightDistribution::uniform(-1000, -1000)),
                 WeightDistribution::gaussian(1000));
  for (const int batches : {0, 1, 2}) {
    int asked = 0;
    WorkMeter meter([&](Work) { return asked++ < batches; });
    CHECK(minimum_cut(graph, 10'000, Sides(10'001), meter).decisions.empty());
    CHECK(asked == batches + 1);
  }
}

}  // namespace
}  // namespace mcsolve::testing
