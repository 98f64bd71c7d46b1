#include "bounds/sdp/node_problem.hpp"

#include <algorithm>

namespace mcsolve {
namespace {

constexpr Work kContractionWorkPerEdge = 8;

const Rows& rows_of(const RelaxationSettings& settings) {
  static const Rows none;
  return settings.rows != nullptr ? *settings.rows : none;
}

// The plain relaxation is that of the weights as they are, and the solver takes only one kind of
// equations at a time.
std::optional<PenaltySquares> penalties_of(const Graph& graph, const RelaxationSettings& settings) {
  if (settings.structure == nullptr || settings.converge ||
      graph.vertex_count() > kLargestDenseSdpGraph ||
      !sdp::affords_equations(std::ssize(settings.structure->penalties().weights),
                              graph.vertex_count()) ||
      std::ranges::any_of(rows_of(settings).list, &Row::is_equation))
    return std::nullopt;
  return PenaltySquares::of(*settings.structure);
}

}  // namespace

SdpNodeProblem::SdpNodeProblem(const Graph& graph, const RelaxationSettings& settings,
                               bool splits_penalties, PartSizes part_sizes)
    : graph_(graph),
      rows_(rows_of(settings)),
      max_part_vertices_(part_sizes.max_part_vertices),
      penalties_(splits_penalties ? penalties_of(graph, settings) : std::nullopt),
      constraints_(rows_, penalties_ ? penalties_->reference() : rows_.reference,
                   graph.vertex_count()) {
  if (graph.vertex_count() > part_sizes.max_whole_vertices)
    parts_ = mcsolve::split_into_parts(graph, max_part_vertices_);
}

void SdpNodeProblem::contract(const Graph& graph, Weight constant) {
  constant_ = constant + contract_edges(graph, node_->contraction(), edges_);
  node_->meter().charge(kContractionWorkPerEdge * graph.edge_count());
}

void SdpNodeProblem::load(NodeContext& node, bool may_split_penalties) {
  node_ = &node;
  const Contraction& contraction = node.contraction();
  contract(graph_, 0);
  uncut_weight_ = constant_;
  positive_weight_ = 0;
  for (const Edge& edge : edges_) positive_weight_ += std::max<Weight>(edge.weight, 0);

  has_split_penalties_ = may_split_penalties && penalties_;
  if (has_split_penalties_) contract(penalties_->split().rest, penalties_->split().constant);
  if (parts_) contract(parts_->inside, parts_->constant);
  objective_.load(contraction.class_count(), edges_);
  constraints_.load(contraction,
                    has_split_penalties_ ? penalties_->list() : std::span<const PenaltySquare>(),
                    node.meter());
}

bool SdpNodeProblem::has_lone_penalty() const {
  const sdp::LinearSystem* const system = constraints_.system();
  return has_split_penalties_ && penalties_->list().size() == 1 && system != nullptr &&
         !system->equations.empty();
}

void SdpNodeProblem::split_into_parts() {
  parts_ = mcsolve::split_into_parts(graph_, max_part_vertices_);
  load(*node_, false);
}

bool SdpNodeProblem::move_lone_penalty(int shift) {
  if (!has_lone_penalty() || !penalties_->move_right_hand_side(shift, node_->meter())) return false;
  load(*node_, true);
  return true;
}

void SdpNodeProblem::add_to_proof(const sdp::DualBound& dual, Proof& proof) const {
  constraints_.add_to_proof(dual, proof);
  if (parts_) parts_->add_to_proof(proof);
}

}  // namespace mcsolve
