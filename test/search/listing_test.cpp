#include <array>
#include <bit>
#include <catch2/catch.hpp>
#include <mutex>
#include <set>

#include "mcsolve/mcsolve.hpp"
#include "model/encoding.hpp"
#include "search/listing/solution_pool.hpp"
#include "support/models.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

struct ListingTrial {
  explicit ListingTrial(int seed)
      : random(seed),
        problem(random_model(
            random, random.below(9),
            static_cast<Coefficients>(seed % 3 == 0 ? random.below(kCoefficientStyles) : 0))),
        options(varied_options(random)) {
    if (random.below(3) == 0) add_random_constraints(random, problem);
    all = enumerate_solutions(problem);
    // A distance that some solution has exactly.
    const Decimal distance =
        all.empty() ? 0 : abs(all[random.below(all.size()) / 3].value - all[0].value);
    const int request = random.below(6);
    options.all = request == 0;
    options.count = request == 1 || request == 2;
    if (request >= 2 && request <= 4) options.within = distance;
    if (request >= 4) options.best = 1 + random.below(20);

    for (const ListedSolution& each : all) {
      const bool is_near =
          request == 5 || abs(each.value - all[0].value) <= options.within.value_or(0);
      if (is_near && std::ssize(values) < options.best.value_or(INT64_MAX))
        values.push_back(each.value);
    }
  }

  Result solve() const {
    Search search(problem, options, {}, eager_tuning());
    search.explore();
    return search.finish();
  }

  // Distinct feasible solutions with the right values are the right ones, up to ties at the end.
  void require_answer(const Result& result) const {
    REQUIRE(result.status == (all.empty() ? Status::kInfeasible : Status::kOptimal));
    REQUIRE(result.complete);
    REQUIRE(result.count == Decimal(values.size()));
    if (!all.empty()) REQUIRE(result.value == all[0].value);
    REQUIRE(result.solutions.size() == (options.count ? 0 : values.size()));
    std::set<Solution> seen;
    for (const auto& [value, solution] : result.solutions) {
      REQUIRE(value == values[seen.size()]);
      REQUIRE(problem.evaluate(solution) == value);
      REQUIRE(problem.is_feasible(solution));
      REQUIRE(seen.insert(canonical_solution(problem, solution)).second);
    }
  }

  Random random;
  Problem problem;
  Options options;
  std::vector<ListedSolution> all;
  std::vector<Decimal> values;
};

Result count_of(const Graph& graph) {
  Options options;
  options.count = true;
  return solve(problem_of(graph), options);
}

Graph complete_graph(Vertex size) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < size; ++u) {
    for (Vertex v = 0; v < u; ++v) edges.push_back({u, v, 1});
  }
  return {size, edges};
}

TEST_CASE("listing: lists and counts equal enumeration's, in every bound") {
  for (int seed = 0; seed < 2500; ++seed) {
    CAPTURE(seed);
    const ListingTrial trial(seed);
    trial.require_answer(trial.solve());
  }
}

TEST_CASE("listing: four threads find each solution once", "[threads]") {
  for (int seed = 2500; seed < 2750; ++seed) {
    CAPTURE(seed);
    ListingTrial trial(seed);
    trial.options.threads = 4;
    trial.require_answer(trial.solve());
  }
}

TEST_CASE("listing: whatever a kill leaves of a checkpoint resumes to the same answer",
          "[threads]") {
  int resumed = 0;
  for (int seed = 0; seed < 120; ++seed) {
    CAPTURE(seed);
    ListingTrial trial(seed);
    const ScratchFile file;
    trial.options.checkpoint = file.path();
    trial.options.threads = seed % 2 == 0 ? 1 : 4;
    // A save replaces the file in one step, so a kill leaves one of these.
    std::mutex mutex;
    std::vector<std::string> saves;
    int polls = 0;
    Search search(trial.problem, trial.options, {}, eager_tuning());
    search.run().periodic_tasks().emplace_back([&] {
      const std::lock_guard lock(mutex);
      if (!std::has_single_bit<unsigned>(++polls)) return;
      search.save_checkpoint();
      saves.push_back(file.read());
    });
    search.explore();
    trial.require_answer(search.finish());
    for (const std::string& save : saves) {
      file.write(save);
      trial.require_answer(trial.solve());
    }
    resumed += seed % 2 == 0 ? static_cast<int>(saves.size()) : 0;
  }
  CHECK(resumed > 60);
}

TEST_CASE("listing: closed forms") {
  SECTION("a complete graph is cut into halves") {
    std::int64_t halves = 1;
    for (Vertex size = 2; size <= 24; ++size) {
      // C(n, ⌊n/2⌋), of which mirror images are one if n is even.
      halves = halves * size / ((size + 1) / 2);
      if (size > 16 && size < 23) continue;
      REQUIRE(count_of(complete_graph(size)).count == Decimal(size % 2 == 0 ? halves / 2 : halves));
    }
  }
  SECTION("an odd cycle leaves any one edge uncut") {
    for (const Vertex size : {3, 9, 41}) {
      std::vector<Edge> edges(size);
      for (Vertex v = 0; v < size; ++v) edges[v] = {v, (v + 1) % size, 1};
      REQUIRE(count_of({size, edges}).count == Decimal(size));
    }
  }
  SECTION("a chain of triangles has three cuts for each") {
    std::vector<Edge> edges;
    Decimal count = 1;
    for (Vertex v = 0; v < 400; v += 2, count = count * 3) {
      edges.insert(edges.end(), {{v, v + 1, 1}, {v + 1, v + 2, 1}, {v, v + 2, 1}});
    }
    REQUIRE(count_of({401, edges}).count == count);
  }
}

TEST_CASE("listing: the cap and the limits leave it incomplete") {
  const Problem problem = problem_of(complete_graph(10));
  Options options = tree_options(Bound::kFortet);
  options.all = true;
  options.max_solutions = GENERATE(125, 126);
  Result result = solve(problem, options);
  CHECK(result.status == Status::kOptimal);
  CHECK(std::ssize(result.solutions) == options.max_solutions);
  CHECK(result.complete == (options.max_solutions == 126));

  options.node_limit = 5;
  result = solve(problem, options);
  CHECK(result.status == Status::kNodeLimit);
  CHECK(!result.complete);
}

TEST_CASE("listing: a checkpoint of another request, and a certificate, are refused") {
  const Problem problem = problem_of(complete_graph(6));
  const ScratchFile file;
  Options options;
  options.checkpoint = file.path();
  solve(problem, options);
  options.all = true;
  CHECK_THROWS_WITH(solve(problem, options), Catch::Contains("other options for listing"));

  struct Prover : SearchObserver {
    Interests interests() const override { return {.proofs = true}; }
  } prover;
  options.checkpoint.clear();
  CHECK_THROWS_WITH(Search(problem, options, std::array<SearchObserver*, 1>{&prover}),
                    Catch::Contains("certificate"));
}

TEST_CASE("listing: a count that is too large to print does not blame the cap") {
  Options options;
  options.threads = 1;
  options.count = true;
  const Result result = solve(Problem(Kind::kQubo, Sense::kMaximize, 510'000), options);
  CHECK(result.status == Status::kOptimal);
  CHECK(!result.complete);
  CHECK(!result.reached_max_solutions);
}

TEST_CASE("listing: trying neighbours against a long constraint heeds a stop, and ends by itself") {
  constexpr int kSize = 20'000;
  Problem problem(Kind::kQubo, Sense::kMaximize, kSize);
  problem.require_size(1);
  const Encoding encoding(problem);
  Solution one_hot(kSize);
  one_hot[0] = 1;
  const bool goes_on = GENERATE(false, true);
  SolutionPool pool(encoding.graph(), encoding.rows(), Scorer(encoding, encoding.graph(), {}),
                    {.capacity = 3, .cap = 3}, false);
  pool.offer(encoding.sides(one_hot), 0);
  WorkMeter meter([&](Work) { return goes_on; });
  CHECK(pool.offer_neighbours(meter) == goes_on);
  CHECK(meter.total() >= WorkMeter::kBatch);
  CHECK(meter.total() < (goes_on ? Work{kSize} * kSize / 4 : 2 * WorkMeter::kBatch));
}

}  // namespace
}  // namespace mcsolve::testing
