#pragma once

#include <cstddef>
#include <functional>
#include <limits>

#include "base/platform.hpp"
#include "base/work.hpp"
#include "search/auto/race.hpp"
#include "search/relaxations.hpp"

namespace mcsolve {

class Tree;

// Internal parameters of a search, and its view of the machine. Users never set these. MPI ranks
// do, and so do tests, to make a small graph behave like a large one.
struct Tuning {
  // Starting and joining a thread costs about a fiftieth of this.
  Work work_before_threads = 4'000'000;
  // A thread keeps its nodes to itself for this long, some hundred times what sharing them costs.
  Work private_work = 300'000;
  // A tree begins its random dives, for the estimate, after this much.
  Work work_before_dives = 4'000'000;
  // After this much the incumbent is mostly the optimum, and costly nodes are taken strictly best
  // first, so that the global bound falls as fast as it can.
  Work work_before_best_first = 1'000'000'000;
  // What a pass with exact leaves may spend where it is likely to finish, or where the status
  // depends on it (pass_plan.hpp).
  Work exact_leaf_work = 4'000'000'000;
  // A queue with more nodes than this gives out its newest, not its best.
  std::size_t best_first_nodes = std::numeric_limits<std::size_t>::max();
  // The default memory limit, of what is available. The rest is for overshoot and for neighbours.
  double memory_share = 0.75;
  std::function<std::size_t()> resident = resident_bytes;
  std::function<decltype(choose_bound)> strategy = choose_bound;
  std::function<decltype(mcsolve::make_relaxation)> make_relaxation = mcsolve::make_relaxation;
  // If set, it stands in for the wall clock, in seconds since the start.
  std::function<double()> clock = {};
  // If set, a worker calls it whenever it checks the limits, and may be held up there.
  std::function<void(Tree&)> on_worker_poll = {};
  // If positive, every node is split into this many shares.
  int team_size = 0;
};

}  // namespace mcsolve
