// What the SDP solver is given at a node: the contracted graph and its constraints. The objective
// may be relieved of penalties, or of the edges between parts, which the proof then accounts for.
#pragma once

#include <optional>
#include <vector>

#include "bounds/relaxation.hpp"
#include "bounds/sdp/graph_parts.hpp"
#include "bounds/sdp/node_constraints.hpp"
#include "bounds/sdp/penalty_squares.hpp"
#include "bounds/sdp/sdp_relaxation.hpp"
#include "sdp/objective.hpp"

namespace mcsolve {

class SdpNodeProblem {
 public:
  SdpNodeProblem(const Graph& graph, const RelaxationSettings& settings, bool splits_penalties,
                 PartSizes part_sizes);

  // The node must outlive its use here.
  void load(NodeContext& node, bool may_split_penalties);

  // These change the problem for good, and load the node again. The latter may return false
  // instead.
  void split_into_parts();
  bool move_lone_penalty(int shift);

  // The weight of the cut with every class on one side, and Σw⁺ of the contracted graph.
  Weight uncut_weight() const { return uncut_weight_; }
  Weight positive_weight() const { return positive_weight_; }

  // No feasible cut weighs more than the constant plus its weight in the objective.
  Weight constant() const { return constant_; }
  const sdp::Objective& objective() const { return objective_; }
  const NodeConstraints& constraints() const { return constraints_; }
  // Whether the objective holds penalties that other nodes are relieved of.
  bool keeps_penalties() const { return penalties_ && !has_split_penalties_; }
  bool has_lone_penalty() const;
  bool has_parts() const { return parts_.has_value(); }
  bool is_feasible(const Sides& sides) const { return rows_.hold_in(sides); }
  const Graph& graph() const { return graph_; }

  // Makes a proof for the objective one for the graph.
  void add_to_proof(const sdp::DualBound& dual, Proof& proof) const;

 private:
  void contract(const Graph& graph, Weight constant);

  const Graph& graph_;
  const Rows& rows_;
  const Vertex max_part_vertices_;
  std::optional<GraphParts> parts_;
  std::optional<PenaltySquares> penalties_;
  NodeConstraints constraints_;

  NodeContext* node_ = nullptr;
  bool has_split_penalties_ = false;
  Weight uncut_weight_ = 0;
  Weight positive_weight_ = 0;
  Weight constant_ = 0;
  std::vector<Edge> edges_;
  sdp::Objective objective_;
};

}  // namespace mcsolve
