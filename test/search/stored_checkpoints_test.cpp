// Checkpoints as the releases wrote them, each stopped by a node limit. They are never rewritten.
#include <algorithm>
#include <catch2/catch.hpp>

#include "io/files/file_bytes.hpp"
#include "mcsolve/mcsolve.hpp"
#include "support/models.hpp"
#include "support/searching.hpp"

namespace mcsolve::testing {
namespace {

Problem doubles() { return read_problem("test/search/samples/doubles.mc").problem; }

Result resume(const std::string& sample, std::int64_t saved_nodes, const Problem& problem,
              Options options = {}) {
  const ScratchFile file;
  file.write(io::read_bytes("test/search/samples/" + sample + ".checkpoint"));
  options.checkpoint = file.path();
  options.bound = Bound::kFortet;
  options.heuristics = options.presolve = false;
  options.node_limit = 0;
  CHECK(solve(problem, options).nodes == saved_nodes);
  options.node_limit.reset();
  Result result = solve(problem, options);
  CHECK(result.status == Status::kOptimal);
  CHECK(result.value == enumerate_solutions(problem).front().value);
  CHECK(result.bound == result.value);
  return result;
}

TEST_CASE("stored checkpoints: version 1 with rounded weights now reaches the exact optimum") {
  CHECK(!resume("version-1-rounded", 6, doubles()).tolerance);
}

TEST_CASE("stored checkpoints: version 2 with a constraint") {
  Problem problem = doubles();
  problem.require_size(5);
  CHECK(problem.is_feasible(resume("version-2-rows", 6, problem).solution));
}

TEST_CASE("stored checkpoints: version 2 with a list") {
  const std::vector<ListedSolution> all = enumerate_solutions(doubles());
  Options options;
  options.best = 5;
  const Result result = resume("version-2-list", 12, doubles(), options);
  REQUIRE(result.solutions.size() == 5);
  for (int k = 0; k < 5; ++k) CHECK(result.solutions[k].value == all[k].value);
}

TEST_CASE("stored checkpoints: version 2 with a count") {
  const std::vector<ListedSolution> all = enumerate_solutions(doubles());
  const auto is_near = [&](const ListedSolution& each) { return all[0].value - each.value <= 3; };
  Options options;
  options.count = true;
  options.within = 3;
  CHECK(resume("version-2-count", 80, doubles(), options).count ==
        Decimal(std::ranges::count_if(all, is_near)));
}

TEST_CASE("stored checkpoints: version 3 with a quadratic constraint") {
  const Problem problem = read_problem("test/search/samples/capped.lp").problem;
  CHECK(problem.is_feasible(resume("version-3-quadratic", 6, problem).solution));
}

TEST_CASE("stored checkpoints: version 3 keeps the root bound of a solve of several passes") {
  const ScratchFile file;
  file.write(io::read_bytes("test/search/samples/version-3-finished.checkpoint"));
  Options options;
  options.checkpoint = file.path();
  const Result result = solve(doubles(), options);
  CHECK(result.nodes == 36);
  CHECK(result.value == enumerate_solutions(doubles()).front().value);
  CHECK(result.root_bound == Approx(67.40478));
}

}  // namespace
}  // namespace mcsolve::testing
