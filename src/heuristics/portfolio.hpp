// All the heuristics for one graph, as a single search that can be paused at any time and whose
// attempts grow longer as it goes on. The same calls with the same seed give the same cuts.
#pragma once

#include <cstdint>
#include <memory>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "heuristics/cut.hpp"

namespace mcsolve {

namespace constrained {
class RowSearch;
}

class Portfolio {
 public:
  // The graph must outlive the portfolio. Without rows and penalties, nothing larger than one cut
  // is built yet.
  Portfolio(const Graph& graph, std::uint64_t seed, const Rows& rows = {});
  Portfolio(Portfolio&&) noexcept;
  Portfolio& operator=(Portfolio&&) noexcept;
  ~Portfolio();

  // Carries on where the last call stopped. Returns the work done: at least the budget, and at
  // most a few milliseconds' worth more. A graph without edges and rows has nothing to search, and
  // uses up any budget at once.
  Work run(Work budget);

  // A quick local search from `start`, such as the rounding of a relaxation. Afterwards best() is
  // at least as good as `start`, if that is feasible.
  Work improve(const Sides& start);

  // Without rows there always is one; at first the empty cut.
  bool has_cut() const;
  // A feasible cut with its exact weight. These need has_cut().
  const Sides& best() const { return best_cut().sides; }
  Weight best_weight() const { return best_cut().weight; }

 private:
  class Search;
  const Cut& best_cut() const;

  // The first without rows, the second with them.
  std::unique_ptr<Search> search_;
  std::unique_ptr<constrained::RowSearch> constrained_;
};

}  // namespace mcsolve
