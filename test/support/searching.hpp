// For the tests of the tree itself: graphs with a known optimum, and conditions under which such a
// small graph meets threads, ranks and changes of bound as a large one would.
#pragma once

#include <array>
#include <functional>
#include <string>
#include <vector>

#include "base/random.hpp"
#include "search/search.hpp"

namespace mcsolve::testing {

inline constexpr std::array kEveryBound = {
    Bound::kAuto,  Bound::kT,           Bound::kFortet,      Bound::kSdp,      Bound::kSdpCuts,
    Bound::kCycle, Bound::kEnumeration, Bound::kElimination, Bound::kConflict, Bound::kRlt};

struct Puzzle {
  Problem problem;
  // By enumeration.
  Decimal optimum;
};

// A graph of `parts` varied components, which presolve turns into blocks.
Puzzle varied_puzzle(Random& random, int parts, Vertex part_size);
// One complete graph with weights of both signs. The weaker bounds must branch from about 14 on.
Puzzle dense_puzzle(std::uint64_t seed, Vertex size);

// Threads start at once and share every node, and `auto` keeps changing its mind.
Tuning eager_tuning();

// The same, and a worker waits while a node is waiting for a thread that has been started. So
// every thread gets to work, however the scheduler treats it. For a named bound on one block.
Tuning lockstep_tuning();

// Any bound, and mostly no heuristics.
Options varied_options(Random& random);

// A puzzle of one to three parts, and options to match: any bound, and mostly no heuristics, so
// that a lost node loses the optimum.
struct Trial {
  explicit Trial(std::uint64_t seed);

  Random random;
  Options options;
  Puzzle puzzle;
};

// Solves, and throws if the global bound is ever under the optimum. Every thread calls `poll` as
// often as it looks at the limits.
Result search(const Puzzle& puzzle, const Options& options, const Tuning& tuning = {},
              const std::vector<SearchObserver*>& observers = {},
              const std::function<void(Search&)>& poll = {});

// The solution has the value, value ≤ optimum ≤ bound, and the two meet just if it says optimal.
void require_valid(const Result& result, const Puzzle& puzzle);
void require_solved(const Result& result, const Puzzle& puzzle);

// A name in a folder of its own, which is removed at the end of the test.
class ScratchFile {
 public:
  ScratchFile();
  ScratchFile(const ScratchFile&) = delete;
  ScratchFile& operator=(const ScratchFile&) = delete;
  ~ScratchFile();

  std::string path() const { return folder_ + "/file"; }
  bool exists() const;
  std::string read() const;
  void write(const std::string& bytes) const;
  // Other files in its folder.
  int neighbours() const;

 private:
  std::string folder_;
};

}  // namespace mcsolve::testing
