#include "support/plugins.hpp"

namespace mcsolve::testing {

std::vector<Inequality> violated_triangles(const Node& node) {
  const int n = node.size();
  const std::vector<double>& x = node.correlations();
  std::vector<Inequality> found;
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < i; ++j) {
      for (int k = 0; k < j; ++k) {
        for (const auto& [b, c] : {std::pair(1, 1), {1, -1}, {-1, 1}, {-1, -1}}) {
          if (b * x[i * n + j] + c * x[i * n + k] + b * c * x[j * n + k] < -1.02)
            found.push_back({{i, 1}, {j, b}, {k, c}});
        }
      }
    }
  }
  return found;
}

Plugins random_plugins(Random& random) {
  return {.branch =
              [&](const Node& node) {
                const int first = random.below(node.size());
                return std::pair(first, (first + 1 + random.below(node.size() - 1)) % node.size());
              },
          .separate =
              [&](const Node& node) {
                Inequality b;
                for (int unit = 0; unit < 5; ++unit)
                  b[random.below(node.size())] += random.coin() ? 1 : -1;
                return std::vector{b};
              },
          .heuristic =
              [&](const Node& node) {
                std::vector<int> sides(node.size());
                for (int& side : sides) side = random.below(2);
                return sides;
              }};
}

}  // namespace mcsolve::testing
