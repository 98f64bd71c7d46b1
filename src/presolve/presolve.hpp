// Presolve shrinks a graph and splits it into blocks that can be solved apart:
//
//     scale · maxcut(graph) = constant + Σ maxcut(block).
//
// It is deterministic, takes near-linear time, and every step of it can be verified by mccheck.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "base/parameter.hpp"
#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "presolve/steps.hpp"
#include "structure/penalties/recovery.hpp"
#include "structure/square_split.hpp"

namespace mcsolve {

struct RuleStatistics {
  std::string_view name;
  std::int64_t applications = 0;
  // Net figures. A split adds a vertex, so that of the blocks rule is negative.
  std::int64_t vertices_removed = 0;
  std::int64_t edges_removed = 0;
};

struct PresolveSettings {
  // If false, the whole graph is the one block, unless it has fewer than two vertices.
  bool enabled = true;
  // For listing solutions: only split the graph, so that no cut is lost.
  bool keeps_every_cut = false;
  Parameters parameters = {};
};

class Presolved {
 public:
  Presolved() = default;
  Presolved(Vertex vertex_count, Weight constant, int scale, Steps steps, std::vector<Graph> blocks,
            std::vector<std::vector<Vertex>> block_vertices, std::vector<Rows> block_rows,
            std::vector<RuleStatistics> statistics = {});

  // Each has at least two vertices, or else rows.
  std::span<const Graph> blocks() const { return blocks_; }
  // At most one block has constraints.
  const Rows& block_rows(int block) const { return block_rows_[block]; }
  BlockPenalties block_penalties(int block) const;
  // Of the graph.
  Vertex vertex_count() const { return vertex_count_; }
  Weight constant() const { return constant_; }
  // 1 or 2.
  int scale() const { return scale_; }

  // A cut of the graph that weighs (constant + Σ block cuts) / scale, whatever those cuts are.
  Sides lift(std::span<const Sides> block_sides) const;
  // A cut of each block, such that lifting them gives at least the weight of `sides`.
  std::vector<Sides> project(const Sides& sides) const;

  // In the order of the table of rules. Empty if presolve was off, or in a resumed run.
  std::span<const RuleStatistics> statistics() const { return statistics_; }

  // Oldest first.
  const Steps& steps() const { return steps_; }
  // The number that the steps use for each vertex of a block, ascending.
  std::span<const Vertex> block_vertices(int block) const { return block_vertices_[block]; }

  // The vertex of the graph that each vertex of a block is, or is a copy of.
  std::vector<Vertex> original_vertices(int block) const;

  // Looks for penalties in the graph that was presolved, and hands their equations to the blocks.
  // See recover_penalties() for the arguments.
  void find_penalties(const Graph& graph, std::optional<Vertex> reference, bool is_rounded,
                      const Parameters& parameters, WorkMeter& meter);
  const Recovery& recovery() const { return recovery_; }

 private:
  Vertex vertex_count_ = 0;
  // For each copy that a split made, the vertex of the graph that it stands for.
  std::vector<Vertex> originals_of_copies_;
  std::vector<Graph> blocks_;
  std::vector<std::vector<Vertex>> block_vertices_;
  std::vector<Rows> block_rows_;
  Weight constant_ = 0;
  int scale_ = 1;
  Steps steps_;
  Recovery recovery_;
  std::vector<BlockPenalties> block_penalties_;
  std::vector<RuleStatistics> statistics_;
};

// With rows, the maxima are over the feasible cuts. If the meter stops it, the result is valid too.
Presolved presolve(const Graph& graph, const PresolveSettings& settings, const Rows& rows,
                   WorkMeter& meter);
Presolved presolve(const Graph& graph, const PresolveSettings& settings, const Rows& rows = {});

std::vector<Parameter> presolve_parameters();

}  // namespace mcsolve
