// Graphs too large to enumerate whose maximum cut is known all the same.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>

#include "graph/rows.hpp"
#include "heuristics/cut.hpp"
#include "heuristics/task.hpp"
#include "support/graphs.hpp"

namespace mcsolve::testing {

template <typename Result>
Result finish(Task<Result> task) {
  return Runner<Result>(std::move(task)).finish();
}

inline const Rows kNoRows;

struct Solved {
  Graph graph;
  Weight optimum = 0;
};

// A grid with weights in [−size, size], numbered row by row. No edge spans more than `width`
// vertices, so dynamic programming over the sides of the last `width` finds the optimum.
inline Solved strip(Random& random, int width, int length, Weight size) {
  std::vector<Edge> edges;
  const unsigned states = 1U << width;
  std::vector<Weight> best(states, 0);
  for (Vertex v = 0; v < width * length; ++v) {
    const Weight left = v % width > 0 ? random.between(-size, size) : 0;
    const Weight above = v >= width ? random.between(-size, size) : 0;
    if (left != 0) edges.push_back({v - 1, v, left});
    if (above != 0) edges.push_back({v - width, v, above});
    std::vector<Weight> next(states, std::numeric_limits<Weight>::min());
    for (unsigned state = 0; state < 2 * states; ++state) {
      const unsigned side = state & 1;
      const Weight gain = left * (side ^ (state >> 1 & 1)) + above * (side ^ (state >> width));
      next[state % states] = std::max(next[state % states], best[state >> 1] + gain);
    }
    best = std::move(next);
  }
  return {Graph(width * length, std::move(edges)), *std::ranges::max_element(best)};
}

// Random edges whose signs all agree with one hidden cut, which therefore weighs Σw⁺.
inline Solved planted(Random& random, Vertex vertex_count, int edge_count, Weight size) {
  const Sides hidden = random_sides(vertex_count, random);
  std::vector<Edge> edges;
  for (int edge = 0; edge < edge_count; ++edge) {
    const Vertex u = random.below(vertex_count), v = random.below(vertex_count);
    edges.push_back({u, v, random.between(1, size) * (hidden[u] != hidden[v] ? 1 : -1)});
  }
  Graph graph(vertex_count, std::move(edges));
  const Weight optimum = graph.positive_weight();
  return {std::move(graph), optimum};
}

}  // namespace mcsolve::testing
