// Penalty models get the optimum of the QUBO as given, however weak or misshapen the penalty is.
#include <algorithm>
#include <array>
#include <catch2/catch.hpp>
#include <sstream>

#include "certificate/certificate_writer.hpp"
#include "mccheck/forger.hpp"
#include "search/solve.hpp"
#include "support/graphs.hpp"
#include "support/models.hpp"
#include "support/penalty_models.hpp"
#include "support/searching.hpp"

namespace mcsolve::testing {
namespace {

struct Watcher : SearchObserver {
  void on_presolve(const Encoding&, const Presolved& presolved) override {
    for (int block = 0; block < std::ssize(presolved.blocks()); ++block)
      carried += std::ssize(presolved.block_penalties(block).weights);
  }

  Result solve(const Problem& problem, const Options& options = {}) {
    return solve_observed(problem, options, std::array<SearchObserver*, 1>{this});
  }

  std::int64_t carried = 0;
};

PenaltyFamily family_of(int seed) { return static_cast<PenaltyFamily>(seed % kPenaltyFamilies); }

Decimal enumerated_optimum(const Problem& problem) {
  const Encoding encoding(problem);
  if (encoding.is_rounded()) return enumerate_solutions(problem).front().value;
  return encoding.bound(enumerate_cuts(encoding.graph()).weight);
}

TEST_CASE("penalty models: equal enumeration and are certified, from too weak to huge") {
  const std::array<Decimal, 6> weights{Decimal(3, -1), 2, 20, 10'000, Decimal(1, 8),
                                       Decimal(1, 15)};
  constexpr std::array kBounds{Bound::kAuto, Bound::kSdpCuts, Bound::kSdp, Bound::kT};
  int with_hints = 0;
  for (int seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Decimal& weight = weights[random.below(weights.size())];
    const bool has_floats = seed % 10 == 0;
    // Presolve enumerates a graph of up to 16 vertices, unless its leaves must be exact.
    const int size = has_floats || weight == weights.back() ? 12 : 17;
    Problem qubo = penalty_model(random, family_of(seed), size, weight, has_floats).problem;
    for (int near_misses = random.below(3); near_misses > 0; --near_misses)
      qubo.add_quadratic(random.below(size), random.below(size), weight * random.between(-2, 2));
    const Problem problem = in_form(qubo, static_cast<Kind>(random.below(3)));
    Options options;
    options.threads = 1;
    options.bound = kBounds[random.below(kBounds.size())];
    // A near miss can cost the SDP thousands of nodes, so it gets only the first models.
    if (seed >= 42 && options.bound != Bound::kAuto) options.bound = Bound::kT;
    options.heuristics = random.coin();

    std::stringbuf certificate;
    CertificateWriter writer(
        [&](std::string_view bytes) { certificate.sputn(bytes.data(), std::ssize(bytes)); });
    Watcher watcher;
    const Result result =
        solve_observed(problem, options, std::array<SearchObserver*, 2>{&writer, &watcher});
    REQUIRE(result.status == Status::kOptimal);
    REQUIRE(result.value == enumerated_optimum(problem));
    REQUIRE(mccheck::check(problem, certificate).is_conclusive());
    with_hints += watcher.carried > 0 ? 1 : 0;
  }
  CHECK(with_hints > 30);
}

TEST_CASE("penalty models: lists beside constraints equal enumeration") {
  for (int seed = 0; seed < 5; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    Problem problem = penalty_model(random, family_of(seed % 5), 12, 1000).problem;
    problem.add_constraint({{{0, 1}, {1, 1}, {2, 1}}, 1, {}});
    Options options;
    options.bound = Bound::kSdpCuts;
    options.best = 20;
    Watcher watcher;
    const Result result = watcher.solve(problem, options);
    const std::vector<ListedSolution> all = enumerate_solutions(problem);
    REQUIRE(watcher.carried > 0);
    REQUIRE(result.solutions.size() == 20);
    for (int i = 0; i < 20; ++i) REQUIRE(result.solutions[i].value == all[i].value);
  }
}

TEST_CASE("penalty models: a resumed search has the same hints, and none without presolve") {
  Random random(4);
  const Problem problem = penalty_model(random, PenaltyFamily::kAssignment, 25, 1000).problem;
  const ScratchFile file;
  Options options;
  options.bound = Bound::kT;
  options.checkpoint = file.path();
  options.node_limit = 1;
  Watcher first;
  REQUIRE(first.solve(problem, options).status == Status::kNodeLimit);
  options.node_limit.reset();
  Watcher second;
  const Result resumed = second.solve(problem, options);
  CHECK(first.carried == 10);
  CHECK(second.carried == 10);

  options = {};
  options.presolve = false;
  Watcher third;
  CHECK(third.solve(problem, options).value == resumed.value);
  CHECK(third.carried == 0);
}

}  // namespace
}  // namespace mcsolve::testing
