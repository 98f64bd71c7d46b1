#include "support/searching.hpp"

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <thread>

#include "io/files/file_bytes.hpp"
#include "search/parallel/backoff.hpp"
#include "support/graphs.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

// Each tree in turn gets as much work again as it has had.
Choice round_robin_choice(const Plan& plan, std::span<const TreeState> trees) {
  constexpr Work kFirstBudget = 20'000;
  if (plan.front().reason.empty()) return choose_bound(plan, trees);
  for (const Bound kind : {Bound::kFortet, Bound::kSdp, Bound::kCycle}) {
    if (std::ranges::count(trees, kind, &TreeState::kind) == 0) return {kind, "new", kFirstBudget};
  }
  const TreeState& least = *std::ranges::min_element(trees, {}, &TreeState::work);
  return {least.kind, "its turn", kFirstBudget + least.work};
}

}  // namespace

Options varied_options(Random& random) {
  Options options = tree_options(kEveryBound[random.below(kEveryBound.size())]);
  options.presolve = random.coin();
  options.heuristics = random.below(4) == 0;
  options.anchor = random.below(5) != 0;
  options.seed = random.next();
  if (options.seed % 2 == 0) options.parameters = branching_options(options.bound).parameters;
  return options;
}

Puzzle varied_puzzle(Random& random, int parts, Vertex part_size) {
  std::vector<Edge> edges;
  Weight optimum = 0;
  for (Vertex first = 0; first < parts * part_size; first += part_size) {
    const Graph part = varied_graph(random, part_size);
    optimum += enumerate_cuts(part).weight;
    for (const auto& [u, v, weight] : part.edges()) edges.push_back({first + u, first + v, weight});
  }
  return {problem_of({parts * part_size, std::move(edges)}), Decimal(optimum)};
}

Puzzle dense_puzzle(std::uint64_t seed, Vertex size) {
  Random random(seed);
  const Graph graph = random_graph(random, size, 1, -100, 100);
  return {problem_of(graph), Decimal(enumerate_cuts(graph).weight)};
}

Tuning eager_tuning() {
  return {.work_before_threads = 0,
          .private_work = 0,
          .work_before_dives = 0,
          .work_before_best_first = 50'000,
          .strategy = round_robin_choice};
}

Tuning lockstep_tuning() {
  Tuning tuning = eager_tuning();
  tuning.on_worker_poll = [](Tree& tree) {
    const Run& run = tree.block().run;
    for (Backoff backoff; tree.frontier().waiting_nodes() > 0 && !run.stopped() &&
                          run.busy_threads() < run.thread_count();) {
      backoff.sleep();
    }
  };
  return tuning;
}

Trial::Trial(std::uint64_t seed)
    : random(seed),
      options(varied_options(random)),
      puzzle(varied_puzzle(random, options.presolve ? 1 + random.below(3) : 1, 16)) {}

Result search(const Puzzle& puzzle, const Options& options, const Tuning& tuning,
              const std::vector<SearchObserver*>& observers,
              const std::function<void(Search&)>& poll) {
  Search search(puzzle.problem, options, observers, tuning);
  search.run().periodic_tasks().emplace_back([&] {
    if (search.run().totals().bound() < puzzle.optimum) {
      throw std::logic_error("the global bound lies under the optimum");
    }
    if (poll) poll(search);
    // Invites the scheduler to interleave the threads. No assertion relies on it.
    if (options.threads > 1) std::this_thread::sleep_for(std::chrono::microseconds(1));
  });
  search.explore();
  return search.finish();
}

void require_valid(const Result& result, const Puzzle& puzzle) {
  REQUIRE(puzzle.problem.evaluate(result.solution) == result.value);
  REQUIRE(result.value <= puzzle.optimum);
  REQUIRE(puzzle.optimum <= result.bound);
  REQUIRE((result.status == Status::kOptimal) == (result.value == result.bound));
}

void require_solved(const Result& result, const Puzzle& puzzle) {
  REQUIRE(result.status == Status::kOptimal);
  require_valid(result, puzzle);
}

ScratchFile::ScratchFile() : folder_(std::filesystem::temp_directory_path() / "mcsolve-XXXXXX") {
  if (mkdtemp(folder_.data()) == nullptr) throw std::runtime_error("cannot make " + folder_);
}

ScratchFile::~ScratchFile() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

bool ScratchFile::exists() const { return std::filesystem::exists(path()); }

std::string ScratchFile::read() const { return io::read_bytes(path()); }

void ScratchFile::write(const std::string& bytes) const {
  std::ofstream(path(), std::ios::binary) << bytes;
}

int ScratchFile::neighbours() const {
  const auto files = std::distance(std::filesystem::directory_iterator(folder_), {});
  return static_cast<int>(files) - (exists() ? 1 : 0);
}

}  // namespace mcsolve::testing
