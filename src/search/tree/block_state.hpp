#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <set>
#include <string_view>
#include <utility>

#include "search/run/run.hpp"
#include "search/tree/incumbent.hpp"
#include "structure/block_structure.hpp"

namespace mcsolve {

// What the trees of one block share.
struct BlockState {
  BlockState(Run& its_run, int its_index, const Graph& its_graph, const Rows& its_rows,
             BlockPenalties penalties, std::unique_ptr<SolutionPool> pool = nullptr)
      : run(its_run),
        index(its_index),
        graph(its_graph),
        rows(its_rows),
        structure(graph, rows, std::move(penalties), [this](Work) { return run.check_limits(); }),
        incumbent(run, index, structure, std::move(pool)),
        bound(graph.positive_weight()) {}

  // Passes the change on to the run's total.
  void lower_bound_to(Weight proven) {
    Weight before = bound;
    while (proven < before && !bound.compare_exchange_weak(before, proven)) {
    }
    if (proven < before) run.totals().add_to_bound(proven - before);
  }

  bool is_whole() const { return presolved != nullptr; }

  // True for the first caller with that name only.
  bool claim_once(std::string_view task) {
    const std::lock_guard lock(claims_mutex);
    return claims.insert(task).second;
  }

  Run& run;
  const int index;
  const Graph& graph;
  const Rows& rows;
  const BlockStructure structure;
  Incumbent incumbent;
  // The least bound that any of its trees has proven.
  std::atomic<Weight> bound;
  // Of this pass or the last one; see RelaxationKind::root_suits_other_weights.
  std::shared_ptr<const WarmStart> root_warm_start;
  // Where the block comes from. Null on an MPI rank that has only borrowed some nodes, which bound
  // nothing but themselves.
  const Presolved* presolved = nullptr;
  // A worker holds this while it hands in both its nodes and what it has counted in those that it
  // closed, so that a checkpoint counts no cut twice and misses none.
  mutable std::mutex tally_mutex;
  std::mutex claims_mutex;
  std::set<std::string_view> claims;
};

}  // namespace mcsolve
