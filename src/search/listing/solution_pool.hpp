// The best cuts found in one block, when solutions are listed or counted, and the threshold that
// they set. A node is pruned only if none of its cuts could enter the pool; the threshold rises as
// the best score does, and as the pool fills.
#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/work.hpp"
#include "graph/rows.hpp"
#include "search/listing/goal.hpp"
#include "search/listing/scorer.hpp"

namespace mcsolve {

struct PooledCut {
  Decimal score;
  // Eight sides to a byte.
  std::string bits;
  // Whether the cuts one move away have been offered.
  mutable bool is_expanded = false;

  Sides sides(Vertex vertex_count) const;
  // The best first.
  bool operator<(const PooledCut& other) const {
    return score != other.score ? score > other.score : bits < other.bits;
  }
};

// Safe to use from several threads. The graph and the rows must outlive it.
class SolutionPool {
 public:
  // In a Max-Cut, `merges_mirrors`: two feasible cuts that differ only in the reference's side are
  // one solution.
  SolutionPool(const Graph& graph, const Rows& rows, Scorer scorer, ListingGoal goal,
               bool merges_mirrors);

  const ListingGoal& goal() const { return goal_; }
  const Scorer& scorer() const { return scorer_; }
  // The least weight of a cut that could still belong to the answer.
  Weight cutoff() const { return cutoff_; }

  // A feasible cut, from any source and any number of times.
  void offer(const Sides& sides, Weight weight);
  bool merges_mirrors() const { return merges_mirrors_; }
  // False for the one of two mirror images that does not count.
  bool is_canonical(const Sides& sides) const;
  // Offers the neighbours of some cuts, so that a list of the best fills up before the tree
  // searches under a threshold that is too low. Returns whether another call may find more.
  bool offer_neighbours(WorkMeter& meter);

  // The best first. A pool that counts holds only one.
  std::vector<PooledCut> cuts() const;
  // For a pool that has a cut.
  Sides best_sides() const;

 private:
  Sides mirrored(Sides sides) const;
  std::string packed(const Sides& sides) const;
  void raise_cutoff();

  const Graph& graph_;
  const Rows& rows_;
  const Scorer scorer_;
  const ListingGoal goal_;
  const bool merges_mirrors_;

  mutable std::mutex mutex_;
  std::set<PooledCut> cuts_;
  std::atomic<Weight> cutoff_;
  std::atomic<bool> has_unexpanded_ = false;
};

}  // namespace mcsolve
