#include <sched.h>
#include <sys/mman.h>

#include <catch2/catch.hpp>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <thread>

#include "support/searching.hpp"
#include "support/solving.hpp"

namespace mcsolve::testing {
namespace {

constexpr double kMegabyte = 1 << 20;

// A process that grows only by its nodes.
Tuning steady_tuning() {
  Tuning tuning = eager_tuning();
  tuning.resident = [] { return 0; };
  return tuning;
}

TEST_CASE("memory: warm starts go first, then best first, and only then the search") {
  const Tuning tuning = steady_tuning();
  const auto stages_at = [&](std::int64_t nodes, std::int64_t warm_starts) {
    MemoryGauge gauge(1000 / kMegabyte, tuning);
    gauge.account({}, {nodes, warm_starts});
    return std::array{gauge.must_drop_warm_starts(), gauge.must_go_depth_first(),
                      gauge.must_stop()};
  };
  CHECK(stages_at(100, 300) == std::array{false, false, false});
  CHECK(stages_at(100, 5000) == std::array{true, false, false});
  CHECK(stages_at(600, 0) == std::array{true, true, false});
  CHECK(stages_at(1100, 0) == std::array{true, true, true});
}

TEST_CASE("memory: best first goes on for as long as the limit leaves room for warm starts") {
  const Tuning tuning = steady_tuning();
  MemoryGauge gauge(9000, tuning);
  const QueueBytes queued{1 << 20, std::int64_t{2000} << 20};
  gauge.account({}, queued);
  CHECK(!gauge.is_crowded());
  gauge.account({}, queued);
  CHECK(gauge.is_crowded());
  CHECK(!gauge.must_drop_warm_starts());
}

TEST_CASE("memory: what else the process takes is lost to nodes and to further threads") {
  std::size_t resident = 5000;
  Tuning tuning;
  tuning.resident = [&] { return resident; };
  MemoryGauge gauge(1000 / kMegabyte, tuning);
  gauge.account({}, {300, 0});
  resident += 300;
  gauge.measure();
  CHECK(!gauge.must_go_depth_first());
  CHECK(gauge.allows_another_thread(1));
  resident += 600;
  gauge.measure();
  CHECK(gauge.must_go_depth_first());
  CHECK(!gauge.allows_another_thread(1));
  CHECK(!gauge.must_stop());
  resident += 200;
  gauge.measure();
  CHECK(gauge.must_stop());
}

TEST_CASE("memory: a search with a fraction of what it would take is still proven") {
  const Puzzle puzzle = dense_puzzle(8, 22);
  Options options = tree_options(GENERATE(Bound::kT, Bound::kFortet));
  const auto peak_bytes = [&] {
    std::int64_t peak = 0;
    const auto weigh = [&](Search& search) {
      peak = std::max(peak, search.run().memory().queued());
    };
    require_solved(search(puzzle, options, steady_tuning(), {}, weigh), puzzle);
    return peak;
  };
  constexpr std::int64_t kLimit = 16'000;
  REQUIRE(peak_bytes() > 2 * kLimit);
  options.memory_limit = kLimit / kMegabyte;
  CHECK(peak_bytes() <= kLimit);
}

TEST_CASE("memory: any limit ends in a valid result", "[threads]") {
  int stopped = 0;
  for (int seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Trial trial(seed);
    trial.options.threads = seed % 4 == 0 ? 2 : 1;
    trial.options.memory_limit = (100 << trial.random.below(5)) / kMegabyte;
    const Result result = search(trial.puzzle, trial.options, steady_tuning());
    require_valid(result, trial.puzzle);
    if (result.status == Status::kOptimal) continue;
    REQUIRE(result.status == Status::kMemoryLimit);
    stopped += trial.options.threads == 1;
  }
  CHECK(stopped > 5);
}

TEST_CASE("memory: an allocation that fails inside a bound ends in a valid result") {
  struct Glutton : SearchObserver {
    Interests interests() const override { return {.nodes = true}; }
    void on_round(const NodeView& node, const Round&) override {
      if (node.depth > 0) throw std::bad_alloc();
    }
  } glutton;
  const Puzzle puzzle = dense_puzzle(9, 18);
  const Result result = search(puzzle, branching_options(Bound::kSdp), {}, {&glutton});
  CHECK(result.status == Status::kMemoryLimit);
  require_valid(result, puzzle);
}

TEST_CASE("machine: the least limit of a control group and its ancestors counts") {
  const ScratchFile scratch;
  const std::string root = scratch.path() + '/';
  const auto put = [&](const std::string& name, const char* text) {
    std::filesystem::create_directories(std::filesystem::path(root + name).parent_path());
    std::ofstream(root + name) << text;
  };
  CHECK(!cgroup_cores(root));
  CHECK(!cgroup_memory(root));
  SECTION("version 2") {
    put("proc/self/cgroup", "0::/job/step\n");
    put("sys/fs/cgroup/job/step/cpu.max", "max 100000\n");
    put("sys/fs/cgroup/job/cpu.max", "250000 100000\n");
    put("sys/fs/cgroup/cpu.max", "800000 100000\n");
    put("sys/fs/cgroup/job/step/memory.max", "4096\n");
    put("sys/fs/cgroup/job/memory.max", "max\n");
  }
  SECTION("version 1, in a container that sees only its own group") {
    put("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/docker/a\n3:memory:/docker/a\n");
    put("sys/fs/cgroup/cpu/other/cpu.cfs_quota_us", "1000\n");
    put("sys/fs/cgroup/cpu/other/cpu.cfs_period_us", "100000\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "250000\n");
    put("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
    put("sys/fs/cgroup/memory/memory.limit_in_bytes", "4096\n");
  }
  CHECK(cgroup_cores(root) == 2.5);
  CHECK(cgroup_memory(root) == 4096.0);
}

TEST_CASE("machine: the affinity mask limits the cores") {
  int cores = 0;
  std::thread([&] {
    cpu_set_t one{};
    CPU_SET(sched_getcpu(), &one);
    if (sched_setaffinity(0, sizeof one, &one) == 0) cores = available_cores();
  }).join();
  CHECK(cores == 1);
}

TEST_CASE("machine: memory that is written to becomes resident") {
  constexpr std::size_t kBytes = 40 << 20;
  const std::size_t before = resident_bytes();
  // The heap might hand out pages that earlier tests have left resident.
  void* const ballast =
      mmap(nullptr, kBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  REQUIRE(ballast != MAP_FAILED);
  std::memset(ballast, 1, kBytes);
  CHECK(resident_bytes() > before + kBytes / 2);
  CHECK(available_memory() > kBytes);
  munmap(ballast, kBytes);
}

}  // namespace
}  // namespace mcsolve::testing
