#include "graph/generators.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <unordered_set>
#include <utility>
#include <vector>

namespace mcsolve {
namespace {

using Wide = __int128_t;

// Real numbers are multiples of 2⁻³² here.
constexpr int kPointBits = 32;
constexpr Wide kOne = Wide{1} << kPointBits;

void require(bool condition, const std::string& what) {
  if (!condition) throw std::invalid_argument(what);
}

void require_edges_within_limit(double edge_count) {
  require(edge_count <= kMaxGeneratedEdges,
          "the graph would pass the limit of " + std::to_string(kMaxGeneratedEdges) + " edges");
}

// Von Neumann's method: a falling run of uniform numbers from x has odd length with probability
// e⁻ˣ.
Wide draw_exponential(Random& random) {
  for (Wide whole = 0;; whole += kOne) {
    const std::uint64_t first = random.next();
    bool odd = true;
    for (std::uint64_t last = first, next = random.next(); next < last; next = random.next()) {
      last = next;
      odd = !odd;
    }
    if (odd) return whole + (first >> (64 - kPointBits));
  }
}

// An exponential x, kept with probability exp(−(x − 1)² / 2), is the size of a normal variate.
Wide draw_half_normal(Random& random) {
  while (true) {
    const Wide x = draw_exponential(random);
    if (2 * kOne * draw_exponential(random) >= (x - kOne) * (x - kOne)) return x;
  }
}

// The number of pairs to pass over before the next edge: the largest s with (1 − p)ˢ > U, found
// bit by bit. Probabilities are multiples of 2⁻⁶³.
class GapDistribution {
 public:
  explicit GapDistribution(double density) {
    powers_[0] = kCertain - static_cast<std::uint64_t>(density * 0x1p63);
    for (int bit = 1; bit < kBits; ++bit) powers_[bit] = times(powers_[bit - 1], powers_[bit - 1]);
  }

  std::int64_t draw(Random& random) const {
    const std::uint64_t threshold = random.next() >> 1;
    std::uint64_t power = kCertain;
    std::int64_t gap = 0;
    for (int bit = kBits - 1; bit >= 0; --bit) {
      const std::uint64_t smaller = times(power, powers_[bit]);
      if (smaller <= threshold) continue;
      power = smaller;
      gap += std::int64_t{1} << bit;
    }
    return gap;
  }

 private:
  static constexpr std::uint64_t kCertain = std::uint64_t{1} << 63;
  // No graph has 2⁶² pairs.
  static constexpr int kBits = 62;

  static std::uint64_t times(std::uint64_t a, std::uint64_t b) {
    return static_cast<std::uint64_t>((static_cast<Wide>(a) * b) >> 63);
  }

  // (1 − p) to the power 2^bit.
  std::array<std::uint64_t, kBits> powers_{};
};

// Joins random free ends of edges, passing over loops and repeats. Empty if it runs into a corner.
std::optional<std::vector<Edge>> try_pairing(Random& random, Vertex vertex_count, int degree) {
  // So many misses in a row mean that hardly a pair is left; starting again is always correct.
  constexpr int kMaxMisses = 1000;
  std::vector<Vertex> ends;
  for (Vertex v = 0; v < vertex_count; ++v) ends.insert(ends.end(), degree, v);
  std::vector<Edge> edges;
  std::unordered_set<std::int64_t> joined;
  for (int misses = 0; !ends.empty();) {
    const std::size_t last = ends.size() - 1;
    std::swap(ends[random.below(last + 1)], ends[last]);
    std::swap(ends[random.below(last)], ends[last - 1]);
    const auto [u, v] = std::minmax(ends[last - 1], ends[last]);
    if (u != v && joined.insert(std::int64_t{u} * vertex_count + v).second) {
      edges.push_back({u, v, 1});
      ends.resize(last - 1);
      misses = 0;
    } else if (++misses == kMaxMisses) {
      return std::nullopt;
    }
  }
  return edges;
}

std::vector<Edge> complement(const Graph& graph) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    std::vector<bool> adjacent(graph.vertex_count());
    for (const Arc& arc : graph.arcs(u)) adjacent[arc.to] = true;
    for (Vertex v = u + 1; v < graph.vertex_count(); ++v) {
      if (!adjacent[v]) edges.push_back({u, v, 1});
    }
  }
  return edges;
}

std::vector<Edge> regular_edges(Random& random, Vertex vertex_count, int degree) {
  // Pairing seldom succeeds in a nearly complete graph.
  const int missing = vertex_count - 1 - degree;
  if (missing < degree) {
    return complement({vertex_count, regular_edges(random, vertex_count, missing)});
  }
  while (true) {
    if (auto edges = try_pairing(random, vertex_count, degree)) return std::move(*edges);
  }
}

Graph with_weights(Random& random, Vertex vertex_count, std::vector<Edge> edges,
                   const WeightDistribution& weights) {
  for (Edge& edge : edges) edge.weight = weights.draw(random);
  return {vertex_count, std::move(edges)};
}

}  // namespace

WeightDistribution WeightDistribution::uniform(Weight low, Weight high) {
  require(low <= high && (low != 0 || high != 0), "the range of weights holds no nonzero integer");
  require(low >= -kMaxGeneratedWeight && high <= kMaxGeneratedWeight,
          "weights must lie within the limit of " + std::to_string(kMaxGeneratedWeight));
  return {low, high, 0};
}

WeightDistribution WeightDistribution::gaussian(Weight deviation) {
  require(deviation >= 1 && deviation <= kMaxGeneratedWeight,
          "the deviation must be between 1 and " + std::to_string(kMaxGeneratedWeight));
  return {0, 0, deviation};
}

Weight WeightDistribution::draw(Random& random) const {
  Weight weight = 0;
  while (weight == 0) {
    if (deviation_ == 0) {
      weight = random.between(low_, high_);
    } else {
      weight = static_cast<Weight>((draw_half_normal(random) * deviation_ + kOne / 2) / kOne);
      if (random.coin()) weight = -weight;
    }
  }
  return weight;
}

Graph gnp_graph(Random& random, Vertex vertex_count, double density,
                const WeightDistribution& weights) {
  require(vertex_count >= 1, "a graph needs at least one vertex");
  require(density >= 0 && density <= 1, "the density must be between 0 and 1");
  require_edges_within_limit(density * vertex_count * (vertex_count - 1) / 2);
  const GapDistribution gaps(density);
  std::vector<Edge> edges;
  // The pairs u < v are visited in order of v.
  std::int64_t u = gaps.draw(random);
  for (Vertex v = 1; v < vertex_count; u -= v++) {
    for (; u < v; u += 1 + gaps.draw(random)) edges.push_back({static_cast<Vertex>(u), v, 1});
  }
  return with_weights(random, vertex_count, std::move(edges), weights);
}

Graph regular_graph(Random& random, Vertex vertex_count, int degree,
                    const WeightDistribution& weights) {
  require(degree >= 0 && degree < vertex_count,
          "the degree must be less than the number of vertices");
  require(vertex_count % 2 == 0 || degree % 2 == 0,
          "no regular graph has an odd degree and an odd number of vertices");
  require_edges_within_limit(0.5 * vertex_count * degree);
  return with_weights(random, vertex_count, regular_edges(random, vertex_count, degree), weights);
}

Graph torus_graph(Random& random, int side, int dimensions, const WeightDistribution& weights) {
  require(side >= 3, "a torus needs a side of at least 3");
  require(dimensions >= 1, "a torus needs at least one dimension");
  Vertex vertex_count = 1;
  for (int axis = 0; axis < dimensions; ++axis) {
    require_edges_within_limit(static_cast<double>(vertex_count) * side * dimensions);
    vertex_count *= side;
  }
  std::vector<Edge> edges;
  for (Vertex v = 0; v < vertex_count; ++v) {
    for (Vertex stride = 1; stride < vertex_count; stride *= side) {
      const bool wraps = v / stride % side == side - 1;
      edges.push_back({v, wraps ? v - (side - 1) * stride : v + stride, 1});
    }
  }
  return with_weights(random, vertex_count, std::move(edges), weights);
}

Graph with_field(Random& random, const Graph& graph, const WeightDistribution& weights) {
  const Vertex size = graph.vertex_count();
  require_edges_within_limit(static_cast<double>(graph.edge_count()) + size);
  std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
  for (Vertex v = 0; v < size; ++v) edges.push_back({v, size, weights.draw(random)});
  return {size + 1, std::move(edges)};
}

}  // namespace mcsolve
