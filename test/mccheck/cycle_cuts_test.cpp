#include <catch2/catch.hpp>

#include "mccheck/certified.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"

namespace mcsolve {
namespace {

// Cycles alone leave K₅ at 20/3, and the inequality on all five vertices gives 6.
TEST_CASE("mccheck: the cycle LP uses a plug-in's inequality, also where it lacks an edge") {
  Options options = testing::tree_options(Bound::kCycle);
  options.parameters = {{"cycle.cliques", 0}};
  options.plugins.separate = [](const Node& node) {
    std::vector<Inequality> all;
    for (int first = 0; first + 5 <= node.size(); ++first) {
      Inequality& b = all.emplace_back();
      for (int v = first; v < first + 5; ++v) b[v] = 1;
      if (first + 6 <= node.size())
        all.push_back({{first, 2},
                       {first + 1, 1},
                       {first + 2, 1},
                       {first + 3, 1},
                       {first + 4, 1},
                       {first + 5, -1}});
    }
    return all;
  };
  Random random(1);
  options.root_only = true;
  CHECK(solve(testing::problem_of(testing::random_graph(random, 5, 1, 1, 1)), options).root_bound ==
        Approx(6));
  options.root_only = false;
  for (int trial = 0; trial < 40; ++trial) {
    testing::require_exact_and_certified(
        testing::problem_of(testing::random_graph(random, 9, 0.9, 7, 9)), options);
  }
}

}  // namespace
}  // namespace mcsolve
