// A constrained graph as RLT sees it: a quadratic function of the x,
//
//     cut(x) = Σ l_v·x_v + Σ_{u<v} q_uv·x_u·x_v,    q_uv = −2·w_uv,
//
// in a dense matrix, with the constraints split into *conflicts* and general rows. Two variables
// conflict if they share a set-packing row Σ x ≤ 1, so that their product is 0.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "bounds/proof.hpp"
#include "bounds/rows/slacks.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve::rlt {

// Weight as a whole number of the model's unit, a power of two that puts Σ|w| near 2⁴⁰.
using Units = std::int64_t;

// Whether the slack is 1 − Σ x.
bool is_set_packing(const Slack& slack);

// A constraint that says more than its conflicts do.
struct GeneralSlack {
  SlackIndex slack;
  // An equation's multipliers may be negative. They then belong to the next slack, its negation.
  bool is_equation;
};

class Model {
 public:
  // Stands for the q of a conflict. No multipliers can make it positive.
  static constexpr Units kConflict = -(Units{1} << 61);

  Model(const Graph& graph, const Rows& rows);

  const Graph& graph() const { return graph_; }
  Vertex reference() const { return reference_; }
  std::span<const Slack> slacks() const { return slacks_; }
  std::span<const GeneralSlack> general_rows() const { return general_rows_; }

  bool has_conflicts() const { return !conflict_rows_.empty(); }
  // A bit for each vertex.
  std::span<const std::uint64_t> conflicts_of(Vertex v) const {
    return std::span(conflict_bits_).subspan(v * words_, words_);
  }
  // A set-packing row that holds both, which conflict.
  const Slack& conflict_row(Vertex u, Vertex v) const { return slacks_[conflict_rows_[at(u, v)]]; }

  const Weight* weights_at(Vertex v) const { return &weights_[at(v, 0)]; }
  // The q_uv of every u, rounded up. That can only raise the objective, since x_u·x_v ≥ 0.
  const Units* products_with(Vertex v) const { return &products_[at(v, 0)]; }
  Units rounded_up(Weight weight) const {
    return static_cast<Units>(-(-to_fixed_point(weight) >> unit_bits_));
  }
  // Always even.
  FixedPoint exact(Units units) const { return static_cast<FixedPoint>(units) << unit_bits_; }

 private:
  std::size_t at(Vertex u, Vertex v) const {
    return static_cast<std::size_t>(u) * graph_.vertex_count() + v;
  }
  void add_conflicts(SlackIndex slack);

  const Graph& graph_;
  Vertex reference_;
  std::vector<Slack> slacks_;
  std::vector<GeneralSlack> general_rows_;
  // The unit is 2 to this power in fixed point.
  int unit_bits_;
  std::vector<Weight> weights_;
  std::vector<Units> products_;
  std::size_t words_;
  std::vector<std::uint64_t> conflict_bits_;
  std::vector<SlackIndex> conflict_rows_;
};

}  // namespace mcsolve::rlt
