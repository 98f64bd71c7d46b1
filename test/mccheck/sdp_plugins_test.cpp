// Inequalities from a plug-in, and the vectors that it is shown.
#include <catch2/catch.hpp>

#include "mccheck/certified.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

std::vector<Inequality> violated_triangles(const Node& node) {
  const int size = node.size();
  const std::vector<double>& x = node.correlations();
  std::vector<Inequality> found;
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < i; ++j) {
      for (int k = 0; k < j; ++k) {
        for (const auto& [b, c] : {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
          if (b * x[i * size + j] + c * x[i * size + k] + b * c * x[j * size + k] < -1.05)
            found.push_back({{i, 1}, {j, b}, {k, c}});
        }
      }
    }
  }
  return found;
}

TEST_CASE("sdp: triangles from a plug-in save most of the nodes") {
  Random random(1);
  const Problem problem = problem_of(random_graph(random, 45, 0.5, -9, 9));
  Options options = tree_options(Bound::kSdp);
  options.parameters["sdp.ellipsoid_search"] = 0;
  const Result plain = solve(problem, options);
  options.plugins.separate = violated_triangles;
  const Result strengthened = solve(problem, options);
  CHECK(strengthened.value == plain.value);
  CHECK(10 * strengthened.nodes < plain.nodes);
}

// The weights b_u·b_v make the cut ((Σb)² − (b·x)²)/4, so only b itself closes the root.
TEST_CASE("sdp: a long vector with large entries closes its own graph, certified") {
  const std::vector<std::int64_t> b{3, 2, -2, 1, 1, 1, -1, 1, 1, 4, 1, 1, 2};
  Problem problem(Kind::kMaxCut, Sense::kMaximize, static_cast<int>(b.size()));
  Inequality inequality;
  for (int u = 0; u < std::ssize(b); ++u) {
    inequality[u] = b[u];
    for (int v = 0; v < u; ++v) problem.add_quadratic(u, v, b[u] * b[v]);
  }
  Options options = tree_options(GENERATE(Bound::kSdp, Bound::kSdpCuts));
  options.plugins.separate = [&](const Node& node) {
    return node.depth() == 0 ? std::vector{inequality} : std::vector<Inequality>();
  };
  require_exact_and_certified(problem, options);
  options.root_only = true;
  CHECK(solve(problem, options).root_bound == Approx((15 * 15 - 1) / 4.0).margin(0.01));
}

TEST_CASE("sdp: any vectors from a plug-in leave the optimum and its certificate") {
  for (int seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = problem_of(random_graph(random, 13, 0.9, 1, 9));
    if (seed % 3 == 0) add_random_constraints(random, problem);
    Options options = tree_options(seed % 4 == 0 ? Bound::kSdpCuts : Bound::kSdp);
    options.parameters["sdp.ellipsoid_search"] = seed % 2;
    options.plugins.separate = [&](const Node& node) {
      std::vector<Inequality> vectors(20);
      for (Inequality& each : vectors) {
        std::int64_t sum = 0;
        for (int v = 1; v < node.size(); ++v)
          sum += each[v] = random.below(8) == 0 ? random.between(-1, 2) : 1;
        each[0] = sum % 2 == 0 ? 1 : 2;
      }
      return vectors;
    };
    require_exact_and_certified(problem, options);
  }
}

}  // namespace
}  // namespace mcsolve::testing
