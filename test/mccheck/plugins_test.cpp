#include "support/plugins.hpp"

#include <catch2/catch.hpp>

#include "mccheck/certified.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

TEST_CASE("mccheck: a run with plug-ins is certified, under every bound") {
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = random_model(random, 11, Coefficients::kDecimals);
    if (seed % 3 == 0) add_random_constraints(random, problem);
    Options options = branching_options(kEveryBound[seed % kEveryBound.size()]);
    options.heuristics = false;
    options.plugins = random_plugins(random);
    if (random.coin()) options.plugins.separate = violated_triangles;
    require_exact_and_certified(problem, options);
  }
}

}  // namespace
}  // namespace mcsolve::testing
