#include "bounds/sdp/sdp_relaxation.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <cstdlib>
#include <numbers>

#include "base/simd/instruction_set.hpp"
#include "bounds/sdp/graph_parts.hpp"
#include "direct/plain_tree.hpp"
#include "mcsolve/error.hpp"
#include "search/search.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"
#include "support/special_graphs.hpp"

namespace mcsolve {
namespace {

double root_bound_of(const Graph& graph, Bound bound) {
  Options options = testing::tree_options(bound);
  options.root_only = true;
  options.heuristics = false;
  return solve(testing::problem_of(graph), options).root_bound;
}

Graph cycle_of(Vertex size) {
  std::vector<Edge> edges;
  edges.reserve(size);
  for (Vertex v = 0; v < size; ++v) edges.push_back({v, (v + 1) % size, 1});
  return {size, edges};
}

Graph complete_graph(Vertex size) {
  Random random(0);
  return testing::random_graph(random, size, 1, 1, 1);
}

class InstructionSetChoice {
 public:
  explicit InstructionSetChoice(std::string_view name) {
    setenv("MCSOLVE_SIMD", std::string(name).c_str(), 1);
  }
  ~InstructionSetChoice() { unsetenv("MCSOLVE_SIMD"); }
};

TEST_CASE("sdp equals enumeration") { testing::require_optima(Bound::kSdp, 2000, 13, 1); }

TEST_CASE("sdp-cuts equals enumeration") { testing::require_optima(Bound::kSdpCuts, 2000, 15, 2); }

TEST_CASE("every instruction set finds the enumerated optimum") {
  for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
    const InstructionSetChoice choice(simd::name_of(set));
    REQUIRE(simd::chosen_instruction_set() == set);
    testing::require_optima(Bound::kSdpCuts, 40, 19, 3);
  }
  const InstructionSetChoice choice("mmx");
  CHECK_THROWS_WITH(simd::chosen_instruction_set(), Catch::Contains("portable"));
}

// Both families are vertex-transitive, so their bound is n·λ_max(L)/4.
TEST_CASE("the spectral bound of odd cycles and complete graphs") {
  for (const Vertex size : {3, 5, 7, 21, 51}) {
    const double cycle = size * (1 + std::cos(std::numbers::pi / size)) / 2;
    CHECK(root_bound_of(cycle_of(size), Bound::kSdp) == Approx(cycle).epsilon(2e-5));
    CHECK(root_bound_of(complete_graph(size), Bound::kSdp) ==
          Approx(size * size / 4.0).epsilon(2e-5));
  }
}

TEST_CASE("triangles close an odd cycle, and a pentagon closes K5") {
  CHECK(root_bound_of(cycle_of(9), Bound::kSdpCuts) == Approx(8).epsilon(1e-4));
  CHECK(root_bound_of(complete_graph(5), Bound::kSdpCuts) == Approx(6).epsilon(1e-4));
}

TEST_CASE("the root bound with inequalities lies between the optimum and the spectral bound") {
  Random random(6);
  for (int trial = 0; trial < 20; ++trial) {
    const Graph graph = testing::random_graph(random, 16, 0.6, -100, 100);
    const double with_inequalities = root_bound_of(graph, Bound::kSdpCuts);
    REQUIRE(with_inequalities >= testing::enumerate_cuts(graph).weight);
    REQUIRE(with_inequalities <= root_bound_of(graph, Bound::kSdp) * (1 + 1e-4));
  }
}

// With inequalities the relaxation is exact on such graphs, and the descent works at the limit of
// precision.
TEST_CASE("the rounds stay converged once the vectors lie along a line") {
  Random random(8);
  for (int trial = 0; trial < 150; ++trial) {
    const Graph graph = testing::random_graph(random, 14, 0.25, -100, 100);
    REQUIRE(root_bound_of(graph, Bound::kSdpCuts) < testing::enumerate_cuts(graph).weight + 1);
  }
}

TEST_CASE("weights of twelve digits cost no more nodes than small ones") {
  Random random(9);
  constexpr Weight kHuge = 1'000'000'000'000;
  const Graph graph = testing::random_graph(random, 40, 0.2, -kHuge, kHuge);
  const Result result = solve(testing::problem_of(graph), testing::tree_options(Bound::kSdpCuts));
  CHECK(result.status == Status::kOptimal);
  CHECK(result.nodes <= 3);
}

TEST_CASE("a node that branches has proven a bound near its estimate") {
  Random random(7);
  const Graph graph = testing::random_graph(random, 90, 0.5, 1, 1);
  Options options = testing::tree_options(Bound::kSdpCuts);
  options.node_limit = 1;
  const Result result = solve(testing::problem_of(graph), options);
  REQUIRE(result.status == Status::kNodeLimit);
  CHECK(result.gap < 0.02);
}

TEST_CASE("the bound falls as a tree that is far from finished grows") {
  Random random(10);
  const Problem problem = testing::problem_of(testing::random_graph(random, 130, 0.5, 1, 1));
  Options options = testing::tree_options(Bound::kSdpCuts);
  options.node_limit = 1;
  const Result root = solve(problem, options);
  options.node_limit = 100;
  Search search(problem, options, {}, {.work_before_best_first = 0});
  search.explore();
  CHECK(search.finish().bound < root.bound);
}

TEST_CASE("a graph that is bounded in parts loses no cut") {
  Random random(11);
  for (int trial = 0; trial < 15; ++trial) {
    const Graph graph = testing::random_graph(random, 10, 0.4, -5, 5);
    const Rows rows;
    const Weight cutoff = testing::enumerate_cuts(graph).weight - 1;
    const auto relaxation = make_sdp_relaxation(graph, {.keeps_every_cut = true}, true,
                                                {.max_whole_vertices = 0, .max_part_vertices = 5});
    CHECK(testing::PlainTree(graph, rows, cutoff).search(*relaxation) ==
          testing::count_cuts(graph, rows, cutoff));
  }
}

TEST_CASE("the parts of a grid keep most of its edges") {
  Random random(12);
  const Graph grid = testing::open_grid(random, 40, 40);
  const GraphParts parts = split_into_parts(grid, 400);
  std::vector<Decision> links;
  for (const Edge& edge : parts.inside.edges()) links.push_back({edge.u, edge.v, false});
  const Contraction components(grid.vertex_count(), links);
  std::vector<int> sizes(components.class_count());
  for (Vertex v = 0; v < grid.vertex_count(); ++v) ++sizes[components.class_of(v)];
  CHECK(std::ranges::max(sizes) <= 400);
  CHECK(std::ssize(parts.between) < grid.edge_count() / 10);
  CHECK(parts.inside.positive_weight() + parts.constant == grid.positive_weight());
}

TEST_CASE("a graph too large for the SDP is refused by name") {
  CHECK_THROWS_AS(make_sdp_relaxation(cycle_of(kLargestSdpGraph + 1), {}, true), InputError);
}

}  // namespace
}  // namespace mcsolve
