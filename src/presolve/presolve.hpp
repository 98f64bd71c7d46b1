// Presolve shrinks a graph and splits it into blocks that can be solved apart:
//
//     scale · maxcut(graph) = constant + Σ maxcut(block).
//
// It is deterministic, takes near-linear time, and every step of it can be verified by mccheck.
#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <vector>

#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "presolve/steps.hpp"
#include "structure/penalties/recovery.hpp"
#include "structure/square_split.hpp"

namespace mcsolve {

enum class Rule : std::uint8_t {
  kDominantEdge,
  kSmallSeparator,
  kUnitClique,
  kTriangle,
  kCluster,
  kProportionalRows,
  kBlocks,
  kConstraints,
};
inline constexpr int kRuleCount = 8;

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
  // Polled every few milliseconds, if set. Stopping early leaves a valid result.
  std::function<bool()> keep_going;
  // Indexed by Rule.
  std::bitset<kRuleCount> skipped_rules;
  // For listing solutions: only split the graph, so that no cut is lost.
  bool keeps_every_cut = false;
};

class Presolved {
 public:
  Presolved() = default;
  // From the parts of an earlier one, without its statistics.
  Presolved(Vertex vertex_count, Weight constant, int scale, Steps steps, std::vector<Graph> blocks,
            std::vector<std::vector<Vertex>> block_vertices, std::vector<Rows> block_rows);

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

  // Indexed by Rule.
  std::span<const RuleStatistics> statistics() const { return statistics_; }

  // Oldest first.
  const Steps& steps() const { return steps_; }
  // The number that the steps use for each vertex of a block, ascending.
  std::span<const Vertex> block_vertices(int block) const { return block_vertices_[block]; }

  // The vertex of the graph that each vertex of a block is, or is a copy of.
  std::vector<Vertex> original_vertices(int block) const;

  // What was recovered from the whole graph. Setting it hands its equations to the blocks.
  const Recovery& recovery() const { return recovery_; }
  void set_recovery(Recovery recovery);

  // For presolve itself.
  using Statistics = std::array<RuleStatistics, kRuleCount>;
  static Statistics blank_statistics();
  void set_statistics(const Statistics& statistics) { statistics_ = statistics; }
  // It was made for the subgraph on these vertices, in rising order, of a graph of that size.
  void embed(std::span<const Vertex> vertices, Vertex vertex_count);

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
  Statistics statistics_ = blank_statistics();
};

// With rows, the maxima are over the feasible cuts.
Presolved presolve(const Graph& graph, const PresolveSettings& settings, const Rows& rows = {});

}  // namespace mcsolve
