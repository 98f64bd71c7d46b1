// All the heuristics for one graph, as a single search that can be paused at any time and whose
// attempts grow longer as it goes on. The same calls with the same seed give the same cuts.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "base/parameter.hpp"
#include "base/work.hpp"
#include "graph/graph.hpp"
#include "heuristics/cut.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve {

class Portfolio {
 public:
  // The block must outlive the portfolio. Without rows and penalties, nothing larger than one cut
  // is built yet.
  Portfolio(const BlockStructure& block, std::uint64_t seed, const Parameters& parameters = {});
  Portfolio(Portfolio&&) noexcept;
  Portfolio& operator=(Portfolio&&) noexcept;
  ~Portfolio();

  // Carries on where the last call stopped. Returns the work done: at least the budget, and at
  // most a few milliseconds' worth more. A graph without edges and rows has nothing to search, and
  // uses up any budget at once.
  Work run(Work budget);

  // A quick local search from `start`, such as the rounding of a relaxation. Afterwards best() is
  // at least as good as `start`, if that is feasible.
  // The repair of a large cut takes long, so `owner` may stop it.
  Work improve(const Sides& start, const WorkMeter::Owner& owner = {});

  // Without rows there always is one; at first the empty cut.
  bool has_cut() const { return best_cut() != nullptr; }
  // A feasible cut with its exact weight. These need has_cut().
  const Sides& best() const { return best_cut()->sides; }
  Weight best_weight() const { return best_cut()->weight; }

 private:
  class Searches;
  const Cut* best_cut() const;

  std::unique_ptr<Searches> searches_;
};

// The techniques' shares of the work.
std::vector<Parameter> heuristic_parameters();

}  // namespace mcsolve
