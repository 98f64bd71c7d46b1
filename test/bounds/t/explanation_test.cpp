#include "observe/explanation.hpp"

#include <array>
#include <catch2/catch.hpp>
#include <string>

#include "search/solve.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"

namespace mcsolve {
namespace {

using Catch::Contains;

std::string story_of(const Problem& problem) {
  std::string story;
  Explanation explanation([&](std::string_view text) { story += text; }, problem);
  Options options = testing::tree_options(Bound::kT);
  options.node_limit = 3;
  solve_observed(problem, options, std::array<SearchObserver*, 1>{&explanation});
  return story;
}

TEST_CASE("explain tells of Frank-Wolfe, of RLT, and of vertices that are no variables") {
  Random random(1);
  Problem problem = testing::problem_of(testing::random_graph(random, 12, 0.8, -9, 9));
  CHECK_THAT(story_of(problem), Contains("Frank–Wolfe") && Contains("asked at"));
  problem.require_size(5);
  CHECK_THAT(story_of(problem), Contains("RLT") && !Contains("pivot"));

  Problem parts = testing::problem_of(testing::random_graph(random, 5, 1, 1, 9));
  parts.set_parts(3);
  CHECK_THAT(story_of(parts), Contains("aux1"));
}

}  // namespace
}  // namespace mcsolve
