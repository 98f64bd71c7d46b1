#include <sys/resource.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <mutex>
#include <set>

#include "io/files/file_bytes.hpp"
#include "mcsolve/error.hpp"
#include "mcsolve/read.hpp"
#include "search/checkpoint/presolve_bytes.hpp"
#include "search/checkpoint/record_bytes.hpp"
#include "support/graphs.hpp"
#include "support/searching.hpp"
#include "support/solving.hpp"
#include "support/structured_graphs.hpp"

namespace mcsolve::testing {
namespace {

constexpr double kAtEveryPoll = 1e-9;

struct Warnings : SearchObserver {
  void on_warning(std::string_view message) override { all.emplace_back(message); }
  std::vector<std::string> all;
};

// A search that a node limit has stopped and saved.
struct Unfinished {
  Unfinished() {
    options.heuristics = false;
    options.checkpoint = file.path();
    options.node_limit = 10;
    result = search(puzzle, options);
    REQUIRE(result.status == Status::kNodeLimit);
    options.node_limit.reset();
  }

  void require_refusal(const std::string& bytes, const std::string& cause) const {
    file.write(bytes);
    REQUIRE_THROWS_MATCHES(search(puzzle, options), InputError,
                           Catch::Predicate<InputError>([&](const InputError& error) {
                             return std::string(error.what()).find(cause) != std::string::npos;
                           }));
    REQUIRE(file.read() == bytes);
  }

  const ScratchFile file;
  Puzzle puzzle = dense_puzzle(1, 16);
  Options options = tree_options(Bound::kFortet);
  Result result;
};

// Two of them on vertex 0, too large to remove, so that presolve must split the graph there.
Graph with_dense_lobes(const Graph& graph, Random& random) {
  constexpr Vertex kLobeSize = 22;
  std::vector<Edge> edges(graph.edges().begin(), graph.edges().end());
  Vertex size = graph.vertex_count();
  for (int lobes = 0; lobes < 2; ++lobes, size += kLobeSize - 1) {
    const Graph lobe = random_graph(random, kLobeSize, 0.8, -9, 9);
    for (const auto& [u, v, weight] : lobe.edges()) {
      edges.push_back({u == 0 ? 0 : size + u - 1, size + v - 1, weight});
    }
  }
  return {size, std::move(edges)};
}

TEST_CASE("checkpoint: a search in many runs reaches the optimum", "[threads]") {
  int resumptions = 0;
  for (int seed = 0; seed < 240; ++seed) {
    CAPTURE(seed);
    const ScratchFile file;
    Trial trial(seed);
    trial.options.checkpoint = file.path();
    trial.options.node_limit = 1;
    Result result = search(trial.puzzle, trial.options, eager_tuning());
    for (bool on_one_thread_so_far = true; result.status != Status::kOptimal;) {
      resumptions += on_one_thread_so_far;
      const Result before = result;
      trial.options.threads = 1 + trial.random.below(3);
      on_one_thread_so_far = on_one_thread_so_far && trial.options.threads == 1;
      *trial.options.node_limit *= 2;
      result = search(trial.puzzle, trial.options, eager_tuning());
      require_valid(result, trial.puzzle);
      REQUIRE(result.value >= before.value);
      REQUIRE(result.bound <= before.bound);
      REQUIRE(result.nodes >= before.nodes);
    }
    require_solved(result, trial.puzzle);
    // A finished checkpoint answers without a node.
    trial.options.node_limit = 0;
    REQUIRE(search(trial.puzzle, trial.options).status == Status::kOptimal);
  }
  CHECK(resumptions > 20);
}

TEST_CASE("checkpoint: one that is saved while threads run is whole", "[threads]") {
  const Puzzle puzzle = dense_puzzle(2, 16);
  const ScratchFile file;
  Options options = tree_options(GENERATE(Bound::kFortet, Bound::kAuto));
  options.heuristics = false;
  options.threads = 4;
  options.checkpoint = file.path();
  std::mutex mutex;
  std::set<std::string> versions;
  const auto keep_version = [&](Search& search) {
    const std::lock_guard lock(mutex);
    if (versions.size() == 40) return;
    search.save_checkpoint();
    versions.insert(file.read());
  };
  require_solved(search(puzzle, options, eager_tuning(), {}, keep_version), puzzle);
  REQUIRE(versions.size() > 1);
  options.threads = 1;
  for (const std::string& version : versions) {
    file.write(version);
    require_solved(search(puzzle, options, eager_tuning()), puzzle);
  }
}

TEST_CASE_METHOD(Unfinished, "checkpoint: it brings back the value, the bound and the count") {
  options.node_limit = 0;
  const Result resumed = search(puzzle, options);
  CHECK(resumed.solution == result.solution);
  CHECK(resumed.bound == result.bound);
  CHECK(resumed.root_bound == result.root_bound);
  CHECK(resumed.nodes == 10);
}

TEST_CASE_METHOD(Unfinished, "checkpoint: other options are warned of, and do no harm") {
  Warnings warnings;
  options.bound = Bound::kSdp;
  options.presolve = true;
  options.anchor = false;
  require_solved(search(puzzle, options, {}, {&warnings}), puzzle);
  REQUIRE(warnings.all.size() == 2);
  CHECK_THAT(warnings.all[0], Catch::Contains("without presolve"));
  CHECK_THAT(warnings.all[1], Catch::Contains("another bound"));
}

TEST_CASE_METHOD(Unfinished, "checkpoint: a damaged or foreign file is refused and left alone") {
  const std::string good = file.read();
  for (std::size_t place = 0; place < good.size(); place += place < 40 ? 1 : 7) {
    std::string flipped = good;
    flipped[place] ^= 1 << place % 8;
    require_refusal(flipped, file.path());
    require_refusal(good.substr(0, place), file.path());
  }
  require_refusal(good + 'x', "checksum");
  require_refusal("3 1\n1 2 5\n", "no checkpoint");
  require_refusal("mcsolve checkpoint 9\n" + good, "version");
  puzzle.problem.add_quadratic(0, 1, Weight{1});
  require_refusal(good, "another problem");
}

TEST_CASE_METHOD(Unfinished, "checkpoint: a path that cannot hold one is refused at the start") {
  options.checkpoint = GENERATE_REF(file.path() + "/below-a-file", std::string("."));
  CHECK_THROWS_AS(search(puzzle, options), InputError);
}

TEST_CASE_METHOD(Unfinished, "checkpoint: a full disk keeps the last one, and the search goes on") {
  const std::string last_good = file.read();
  options.checkpoint_interval = kAtEveryPoll;
  Warnings warnings;

  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit full{100, before.rlim_max};
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  setrlimit(RLIMIT_FSIZE, &full);
  result = search(puzzle, options, {}, {&warnings});
  setrlimit(RLIMIT_FSIZE, &before);
  std::signal(SIGXFSZ, handler);

  require_solved(result, puzzle);
  CHECK(file.read() == last_good);
  CHECK(file.neighbours() == 0);
  // At the first failure, and at the end.
  REQUIRE(warnings.all.size() == 2);
  CHECK_THAT(warnings.all[0], Catch::Contains("not saved"));
}

TEST_CASE("checkpoint: every step of presolve survives its bytes") {
  std::set<std::size_t> kinds;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Graph graph = with_dense_lobes(structured_graph(random, 40), random);
    const Presolved original =
        presolve(graph, {}, seed % 10 == 0 ? Rows{0, {{{{1, 1}}, 1, 1}}} : Rows());
    ByteWriter out;
    put_presolved(out, original);
    ByteReader in(out.bytes());
    const Presolved copy = get_presolved(in, graph, kCheckpointVersion);
    REQUIRE(in.at_end());

    Sides sides(graph.vertex_count());
    for (std::uint8_t& side : sides) side = random.coin();
    const std::vector<Sides> parts = original.project(sides);
    REQUIRE(copy.project(sides) == parts);
    REQUIRE(copy.lift(parts) == original.lift(parts));
    for (const Step& step : copy.steps()) kinds.insert(step.index());
  }
  CHECK(kinds.size() == std::variant_size_v<Step>);
}

// That of version 1 holds every kind of step that its presolve had, and open nodes of several
// bounds.
TEST_CASE("checkpoint: the samples with presolve resume") {
  const std::string version = GENERATE("1", "3");
  Puzzle puzzle{read_problem("test/search/samples/lobes.mc").problem, {}};
  puzzle.optimum = solve(puzzle.problem, tree_options(Bound::kCycle)).value;

  const ScratchFile file;
  file.write(io::read_bytes("test/search/samples/version-" + version + ".checkpoint"));
  Options options;
  options.checkpoint = file.path();
  options.node_limit = 0;
  const Result saved = search(puzzle, options);
  CHECK(saved.status == Status::kNodeLimit);
  CHECK(saved.nodes == 12);
  options.node_limit.reset();
  options.heuristics = false;
  require_solved(search(puzzle, options, eager_tuning()), puzzle);
}

}  // namespace
}  // namespace mcsolve::testing
