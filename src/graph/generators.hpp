// Random instances. Everything is drawn in integer arithmetic, with no call to the system's
// mathematics library, so a seed gives the same graph on every platform.
#pragma once

#include <cstdint>

#include "base/random.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// With these limits Σ|w| stays under kMaxTotalWeight.
inline constexpr std::int64_t kMaxGeneratedEdges = 100'000'000;
inline constexpr Weight kMaxGeneratedWeight = 1'000'000'000;

// Never gives 0. Here and below, impossible parameters throw std::invalid_argument.
class WeightDistribution {
 public:
  // The integers of [low, high], equally likely.
  static WeightDistribution uniform(Weight low, Weight high);
  // A normal variate with mean 0, rounded to an integer.
  static WeightDistribution gaussian(Weight deviation);

  Weight draw(Random& random) const;

 private:
  WeightDistribution(Weight low, Weight high, Weight deviation)
      : low_(low), high_(high), deviation_(deviation) {}

  Weight low_;
  Weight high_;
  // 0 in a uniform distribution.
  Weight deviation_;
};

// G(n, p): each pair is an edge with probability `density`. The time is linear in the output.
Graph gnp_graph(Random& random, Vertex vertex_count, double density,
                const WeightDistribution& weights);

// A simple graph in which every vertex has `degree` neighbours. The pairing of Steger and Wormald
// (1999) makes all such graphs about equally likely.
Graph regular_graph(Random& random, Vertex vertex_count, int degree,
                    const WeightDistribution& weights);

// A grid of side^dimensions vertices that wraps around in every direction.
Graph torus_graph(Random& random, int side, int dimensions, const WeightDistribution& weights);

// The graph with one more vertex, the last, which is joined to all others: a random field.
Graph with_field(Random& random, const Graph& graph, const WeightDistribution& weights);

}  // namespace mcsolve
