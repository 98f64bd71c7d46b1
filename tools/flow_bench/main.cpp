// Times three ways to the ground state of a random-field ferromagnet, each from the graph or the
// problem in memory: libmaxflow, our maximum flow, and the whole solver. Both flows include the
// building of their networks. An argument sets the number of seeds.
#include <maxflow.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <string>

#include "graph/flow/maximum_flow.hpp"
#include "graph/generators.hpp"
#include "mcsolve/solve.hpp"

namespace mcsolve {
namespace {

constexpr Weight kCoupling = 1000;

struct Lattice {
  int side;
  int dimensions;
  Weight field_deviation;
};

// 2270 is the critical disorder in three dimensions.
constexpr std::array<Lattice, 4> kLattices{
    {{256, 2, 1000}, {1000, 2, 1000}, {32, 3, 2270}, {64, 3, 2270}}};

// In all three, the field's vertex is the last. Each returns the maximum cut.
Weight by_libmaxflow(const Graph& graph) {
  const Vertex size = graph.vertex_count() - 1;
  maxflow::Graph_III network(size, graph.edge_count() - size);
  network.add_node(size);
  for (const auto& [u, v, weight] : graph.edges()) {
    const auto capacity = static_cast<int>(weight);
    if (v == size) {
      network.add_tweights(u, std::max(capacity, 0), std::max(-capacity, 0));
    } else {
      network.add_edge(u, v, -capacity, -capacity);
    }
  }
  return graph.positive_weight() - network.maxflow();
}

Weight by_our_flow(const Graph& graph) {
  const Vertex size = graph.vertex_count() - 1;
  flow::Network<std::int32_t> network(std::vector<flow::ArcIndex>(size, graph.degree(0) - 1));
  for (const auto& [u, v, weight] : graph.edges()) {
    if (v == size) {
      network.excesses[u] = static_cast<std::int32_t>(weight);
    } else {
      network.add_edge(u, v, static_cast<std::int32_t>(-weight));
    }
  }
  WorkMeter meter;
  flow::maximise_flow(network, meter);
  Weight left = 0;
  for (const Weight excess : network.excesses) left += std::max<Weight>(excess, 0);
  return left;
}

Weight by_solver(const Problem& problem) {
  Options options;
  options.threads = 1;
  const Result result = solve(problem, options);
  return result.status == Status::kOptimal ? static_cast<Weight>(result.value.to_double()) : -1;
}

template <typename Action>
Weight timed(double& seconds, Action action) {
  const std::clock_t start = std::clock();
  const Weight value = action();
  seconds += static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
  return value;
}

bool measure(const Lattice& lattice, int seeds) {
  std::array<double, 3> seconds{};
  for (int seed = 1; seed <= seeds; ++seed) {
    Random random(seed);
    const auto couplings = WeightDistribution::uniform(-kCoupling, -kCoupling);
    const Graph graph =
        with_field(random, torus_graph(random, lattice.side, lattice.dimensions, couplings),
                   WeightDistribution::gaussian(lattice.field_deviation));
    Problem problem(Kind::kMaxCut, Sense::kMaximize, graph.vertex_count());
    for (const auto& [u, v, weight] : graph.edges()) problem.add_quadratic(u, v, weight);

    const Weight optimum = timed(seconds[0], [&] { return by_libmaxflow(graph); });
    if (timed(seconds[1], [&] { return by_our_flow(graph); }) != optimum ||
        timed(seconds[2], [&] { return by_solver(problem); }) != optimum)
      return false;
  }
  std::printf("%4d^%d  %10.3f  %8.3f  %5.2fx  %11.3f  %5.2fx\n", lattice.side, lattice.dimensions,
              seconds[0] / seeds, seconds[1] / seeds, seconds[0] / seconds[1], seconds[2] / seeds,
              seconds[0] / seconds[2]);
  return true;
}

}  // namespace
}  // namespace mcsolve

int main(int argc, char** argv) {
  const int seeds = argc > 1 ? std::max(std::stoi(argv[1]), 1) : 3;
  std::puts("mean processor seconds\nlattice libmaxflow  our flow  faster  whole solve  faster");
  for (const mcsolve::Lattice& lattice : mcsolve::kLattices) {
    if (mcsolve::measure(lattice, seeds)) continue;
    std::puts("the optima differ");
    return EXIT_FAILURE;
  }
}
