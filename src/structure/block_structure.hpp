// What is known of one block after presolve. Bounds, heuristics and `auto` read it, so that each
// thing is looked for once, and only if somebody asks for it.
#pragma once

#include <mutex>
#include <optional>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "graph/surface/faces.hpp"
#include "structure/assignment.hpp"
#include "structure/conflicts.hpp"
#include "structure/row_classes.hpp"
#include "structure/square_split.hpp"

namespace mcsolve {

// Safe to use from several threads: one finds a part, and the others wait for it.
class BlockStructure {
 public:
  // The graph and the rows must outlive it. `owner` is told of the work, on the thread that asks.
  // A part that it stops stays unfound, which is always a valid answer.
  BlockStructure(const Graph& graph, const Rows& rows, BlockPenalties penalties = {},
                 WorkMeter::Owner owner = {});

  const Graph& graph() const { return graph_; }
  const Rows& rows() const { return rows_; }
  const BlockPenalties& penalties() const { return penalties_; }
  // The vertex that stands for 0: that of the constraints or the penalties, or else the heaviest.
  Vertex reference() const;

  const RowSummary& row_summary() const;
  // Of the constraints, or, in a block that has none, of the penalties' equations.
  const Assignment& assignment() const;
  const Conflicts& conflicts() const;
  // The graph less its penalties. Null if it has none, or if the numbers would overflow.
  const SquareSplit* square_split() const;
  // Null unless the graph is planar.
  const Faces* planar_faces() const;
  // As sparse and as wide as a planar graph or a torus, whose cuts odd cycles describe well.
  bool is_nearly_planar() const;

 private:
  template <typename Value>
  struct Part {
    std::mutex mutex;
    std::optional<Value> value;
  };

  template <typename Value, typename Find>
  const Value& once(Part<Value>& part, Find find) const;

  const Graph& graph_;
  const Rows& rows_;
  const BlockPenalties penalties_;
  const WorkMeter::Owner owner_;

  mutable Part<Vertex> reference_;
  mutable Part<RowSummary> row_summary_;
  mutable Part<Assignment> assignment_;
  mutable Part<Conflicts> conflicts_;
  mutable Part<std::optional<SquareSplit>> square_split_;
  mutable Part<std::optional<Faces>> planar_faces_;
  mutable Part<bool> is_nearly_planar_;
};

}  // namespace mcsolve
