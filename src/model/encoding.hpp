// Any problem as a maximum cut with integer weights and integer rows.
//
// The cut form (cut_form.hpp) is divided by its weights' greatest common divisor, which leaves
// objective = offset + unit · cut. The unit is negative for a minimisation. Variable i is vertex i,
// and a reference vertex, if linear terms or constraints need one, comes last. A problem that is
// not quadratic over bits or spins is reformulated first, and the vertices are then its new
// variables.
//
// Weights with too many digits are rounded (integer_weights.hpp). A cut's true weight is then at
// most Σ error⁺ above its rounded weight, and that sum goes into every bound.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "graph/graph.hpp"
#include "graph/rows.hpp"
#include "mcsolve/problem.hpp"
#include "model/integer_weights.hpp"
#include "model/ordered_weights.hpp"

namespace mcsolve {

class Reformulation;

// How to round, should it be needed.
struct Rounding {
  Grid grid = Grid::kRough;
  // A solution to round against, on the other two grids; or empty.
  Solution against = {};
};

class Encoding {
 public:
  // Throws InputError if a constraint has too many digits, or if there can be no graph. Without a
  // reformulation, a problem that needs one gets View::kGraph.
  explicit Encoding(const Problem& problem, const Rounding& rounding = {},
                    std::shared_ptr<const Reformulation> reformulation = nullptr);

  const Graph& graph() const { return graph_; }
  const Rows& rows() const { return rows_; }
  std::optional<Vertex> reference_vertex() const;

  // Whether the vertices are not simply the problem's variables, in their order.
  bool is_reformulated() const { return reformulation_ != nullptr; }
  const std::shared_ptr<const Reformulation>& reformulation() const { return reformulation_; }
  // Of the quadratic problem.
  Kind kind() const { return kind_; }
  // The variable whose value the vertex's side tells; nothing for the reference and for
  // auxiliaries.
  std::optional<std::int32_t> variable_of(Vertex v) const;

  Solution solution(const Sides& sides) const;
  Sides sides(std::span<const VariableValue> solution) const;

  const Decimal& unit() const { return unit_; }
  // If no cut weighs more than `cut_bound`, no solution is better than this.
  Decimal bound(Weight cut_bound) const;
  // A cut of that weight is a solution at least as good as this.
  Decimal assured_value(Weight cut_weight) const;
  // The objective at a cut of that weight, for display.
  double approximate(double cut_weight) const;
  // Like `bound`, for a relaxation's value.
  double approximate_bound(const Decimal& cut_bound) const;

  bool is_rounded() const { return rounding_error_.sign() != 0; }
  // Σ|error| in the objective's units: the distance between `bound` and `assured_value`.
  const Decimal& rounding_error() const { return rounding_error_; }
  // Whether rounding has lost no edge, and has only made ties of near ties: of two cuts with
  // different rounded weights, the heavier is truly better.
  bool keeps_order() const;
  // If rounded: the true edges, merged, with the weight by which each improves the objective.
  std::span<const Term> exact_edges() const { return exact_edges_; }
  // Empty unless the grid is Grid::kOrdered, so that a heaviest cut is exactly optimal.
  std::span<const OrderLevel> order_levels() const { return order_levels_; }

 private:
  void encode(const Problem& problem, const Rounding& rounding);

  std::shared_ptr<const Reformulation> reformulation_;
  Kind kind_ = Kind::kMaxCut;
  Vertex variable_count_ = 0;
  Rows rows_;
  Vertex vertex_count_ = 0;
  Graph graph_;
  Decimal offset_;
  Decimal unit_;
  Decimal rounding_margin_;
  Decimal rounding_error_;
  std::vector<Term> exact_edges_;
  std::vector<OrderLevel> order_levels_;
};

}  // namespace mcsolve
