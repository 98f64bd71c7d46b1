#pragma once

#include "base/random.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// The weight is always exact, even where the search that found the sides rounded the weights.
struct Cut {
  Sides sides;
  Weight weight = 0;
};

inline Sides random_sides(Vertex vertex_count, Random& random) {
  Sides sides(vertex_count);
  for (std::uint8_t& side : sides) side = random.coin();
  return sides;
}

}  // namespace mcsolve
