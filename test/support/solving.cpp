#include "support/solving.hpp"

#include <catch2/catch.hpp>

#include "search/solve.hpp"
#include "support/audit.hpp"
#include "support/graphs.hpp"

namespace mcsolve::testing {

Problem problem_of(const Graph& graph) {
  Problem problem(Kind::kMaxCut, Sense::kMaximize, graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edges()) problem.add_quadratic(u, v, weight);
  return problem;
}

Options tree_options(Bound bound) {
  Options options;
  options.bound = bound;
  options.threads = 1;
  options.presolve = false;
  return options;
}

Options branching_options(Bound bound) {
  Options options = tree_options(bound);
  options.parameters["sdp.ellipsoid_search"] = 0;
  return options;
}

Result require_optimum(const Graph& graph, const Options& options) {
  const Optimum optimum = enumerate_cuts(graph);
  OptimumAudit audit(optimum.sides);
  std::vector<SearchObserver*> observers;
  if (!options.presolve) observers.push_back(&audit);
  Result result = solve_observed(problem_of(graph), options, observers);
  REQUIRE(result.status == Status::kOptimal);
  REQUIRE(result.value == Decimal(optimum.weight));
  REQUIRE(result.bound == result.value);
  REQUIRE(graph.cut_weight(Sides(result.solution.begin(), result.solution.end())) ==
          optimum.weight);
  return result;
}

void require_optima(Bound bound, int trials, Vertex largest, std::uint64_t seed) {
  for (int trial = 0; trial < trials; ++trial) {
    CAPTURE(to_string(bound), seed, trial);
    Random random(derived_seed(seed, trial));
    const auto size = static_cast<Vertex>(random.between(2, largest));
    Options options = tree_options(bound);
    options.heuristics = trial % 2 == 0;
    options.anchor = trial % 5 != 0;
    options.seed = random.next();
    require_optimum(varied_graph(random, size), options);
  }
}

}  // namespace mcsolve::testing
