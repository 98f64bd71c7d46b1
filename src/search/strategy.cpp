#include "search/strategy.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "bounds/sdp/sdp_relaxation.hpp"
#include "bounds/t/penalty.hpp"
#include "bounds/t/row_structure.hpp"
#include "direct/conflict/conflict_relaxation.hpp"
#include "direct/elimination/elimination_relaxation.hpp"
#include "direct/enumeration/enumeration_relaxation.hpp"
#include "direct/enumeration/number_partition.hpp"

namespace mcsolve {
namespace {

// Beyond this, only a sparse graph without constraints is worth an SDP, and no nearly planar one.
constexpr Vertex kMaxDenseSdpVertices = 3000;
// The cycle LP has not won on any graph with more edges for each vertex.
constexpr double kMaxSparseEdgesPerVertex = 3.5;
// A torus of n vertices is √n edges across, and over half that after presolve has merged some.
// Solid and random graphs are narrower, or have more edges than a planar graph can.
constexpr double kMinSquaredDiameterPerVertex = 0.25;
constexpr double kMaxPlanarEdgesPerVertex = 3;
// From this size on, a trial of the LP costs little beside the SDP.
constexpr Vertex kMinLargeBlockVertices = 600;
constexpr Weight kCoarseLevelsPerEdge = 10;
// Objective levels are Σw⁺ / granularity. With more than this, the SDP's bound cannot separate two
// neighbouring levels, and it must branch all the way down to the optimal cut.
constexpr Weight kMaxSdpObjectiveLevels = Weight{1} << 46;

// First budgets: a few times what the bound needs for a block that suits it.
constexpr Work kCycleWorkPerEdge = 14'000;
constexpr Work kSdpWorkPerEdge = 400'000;
constexpr Work kSdpWorkPerCube = 2;
constexpr Work kHugeSdpWorkPerEdge = 1'500'000;
// Where the LP wins on a graph that is not planar, it does so at once.
constexpr Work kMaxCycleTrialWorkPerEdge = 20'000;
constexpr Work kStructureWork = 1'000'000'000;
// The tree that trails gets another budget when its work is under this share of the leader's.
constexpr double kCloseAlternativeWorkShare = 1.0 / 6;
constexpr double kDistantAlternativeWorkShare = 1.0 / 32;

// Enumeration takes a few seconds at this size. Up to the leaf sizes it takes as long as one node
// of the SDP or the cycle LP.
constexpr Vertex kMaxEnumeratedVertices = 37;
// Before a method whose work is known, the bounds get this part of it, unless that is too little.
constexpr Work kKnownWorkPerTrialWork = 8;
constexpr Work kMinTrialWork = 25'000;
// Elimination gets a block at once if it takes less than the bounds are likely to.
constexpr Work kMaxEliminationWorkPerEdge = 20'000;
// The share of pairs in conflict from which the clique cover has beaten the SDP.
constexpr double kMinConflictDensity = 0.1;

struct Plan {
  Choice first;
  // Joins in if the first has not finished within its budget.
  std::optional<Choice> alternative;
};

// The length of the longest shortest path from a vertex, and where it ends.
std::pair<int, Vertex> farthest_from(const Graph& graph, Vertex start) {
  std::vector<int> distance(graph.vertex_count(), -1);
  std::vector<Vertex> queue{start};
  distance[start] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex v = queue[next];
    for (const auto& [neighbour, edge, weight] : graph.arcs(v)) {
      if (distance[neighbour] >= 0) continue;
      distance[neighbour] = distance[v] + 1;
      queue.push_back(neighbour);
    }
  }
  return {distance[queue.back()], queue.back()};
}

// Odd cycles describe the cuts of a planar graph completely, and nearly so on a torus.
bool looks_planar(const Graph& graph) {
  if (static_cast<double>(graph.edge_count()) > kMaxPlanarEdgesPerVertex * graph.vertex_count())
    return false;
  const double width = farthest_from(graph, farthest_from(graph, 0).second).first;
  return width * width >= kMinSquaredDiameterPerVertex * graph.vertex_count();
}

bool has_many_conflicts(const BlockShape& block) {
  const RelaxationSettings settings{
      .anchor = block.rows.empty() ? block.graph.heaviest_vertex() : block.rows.reference,
      .rows = &block.rows,
      .keeps_every_cut = block.listing != nullptr,
      .wants_only_optima = block.listing != nullptr && block.listing->within == Decimal()};
  const double pairs = 0.5 * block.graph.vertex_count() * (block.graph.vertex_count() - 1);
  const bool may_have =
      !block.rows.empty() || block.graph.edge_count() >= kMinConflictDensity * pairs;
  return may_have && conflict_density(block.graph, settings) >= kMinConflictDensity;
}

// For a block whose constraints, stated or written as penalties, suit one bound in particular.
std::optional<Plan> plan_for_structure(const BlockShape& block) {
  const auto before_sdp = [](Bound kind, const char* reason) {
    return Plan{{kind, reason, kStructureWork},
                Choice{Bound::kSdpCuts, "the first bound has not finished", kStructureWork / 4}};
  };
  std::optional<Plan> plan;
  if (has_many_conflicts(block)) {
    plan = before_sdp(Bound::kConflict, "many pairs of variables exclude each other");
  } else if (rows_favour_t(block.graph, block.rows)) {
    plan = before_sdp(Bound::kT, "the constraints are those of a knapsack or an assignment");
  } else if (block.is_quadratised) {
    plan = before_sdp(Bound::kT, "most variables stand for products of others");
  } else if (block.rows.empty() && looks_like_penalty_model(block.graph)) {
    plan = before_sdp(Bound::kT, "the block looks like a QUBO with penalties");
  }
  if (!plan || block.rows.penalties.empty()) return plan;
  // The SDP makes more of recovered equations than those two do.
  return Plan{{Bound::kSdpCuts, "the weights hold the squares of equations", 4 * kStructureWork},
              Choice{plan->first.kind, "the SDP has not finished", kStructureWork / 4}};
}

Plan plan_for_huge(const BlockShape& block) {
  const Graph& graph = block.graph;
  if (looks_planar(graph))
    return {{Bound::kCycle, "the block is large and nearly planar", kUnlimitedWork}, {}};
  if (!block.rows.empty() || !is_within_sdp_limits(graph, false))
    return {{Bound::kCycle, "the block is too large for the SDP", kUnlimitedWork}, {}};
  const Work edges = graph.edge_count();
  return {{Bound::kCycle, "the block is sparse and large", kMaxCycleTrialWorkPerEdge * edges},
          Choice{only_plain_sdp_fits(graph) ? Bound::kSdp : Bound::kSdpCuts,
                 "the cycle LP has not finished", kHugeSdpWorkPerEdge * edges}};
}

Plan plan_for(const BlockShape& block) {
  const Graph& graph = block.graph;
  const Vertex size = graph.vertex_count();
  if (size > kMaxDenseSdpVertices) return plan_for_huge(block);
  if (std::optional<Plan> plan = plan_for_structure(block)) return std::move(*plan);
  if (static_cast<double>(graph.edge_count()) > kMaxSparseEdgesPerVertex * size) {
    return {{Bound::kSdpCuts, "the block is dense", kUnlimitedWork}, {}};
  }
  const Work edges = graph.edge_count() + 1;
  // The rank and the number of rounds both grow with the size.
  const Work sdp_work = kSdpWorkPerEdge * edges + kSdpWorkPerCube * size * size * size;
  const Choice cycle_as_alternative{Bound::kCycle, "the SDP has not finished",
                                    kCycleWorkPerEdge * edges};
  if (size < kMinLargeBlockVertices && !(block.rows.empty() && block.rows.penalties.empty()))
    return {{Bound::kSdpCuts, "the block has constraints", sdp_work}, cycle_as_alternative};
  const Choice sdp_as_alternative{Bound::kSdpCuts, "the cycle LP has not finished", sdp_work};
  const Weight levels = graph.positive_weight() / graph.granularity();
  if (levels > kMaxSdpObjectiveLevels) {
    return {{Bound::kCycle, "the block is sparse and its weights have many digits", sdp_work},
            sdp_as_alternative};
  }
  const Work trial = (kCycleWorkPerEdge / 4 + Work{size} * size / 25) * edges;
  if (size > 0 && looks_planar(graph)) {
    // With a coarse granularity the SDP's bound need not be accurate, so the LP must win quickly.
    const Work budget = levels < kCoarseLevelsPerEdge * edges ? trial : sdp_work;
    return {{Bound::kCycle, "the block is sparse and nearly planar", budget}, sdp_as_alternative};
  }
  if (size >= kMinLargeBlockVertices) {
    const Work budget = std::min(trial, kMaxCycleTrialWorkPerEdge * edges);
    return {{Bound::kCycle, "the block is sparse and large", budget}, sdp_as_alternative};
  }
  return {{Bound::kSdpCuts, "the block is sparse but far from planar", sdp_work},
          cycle_as_alternative};
}

// A method that solves the block outright, with work that is known beforehand.
struct DirectMethod {
  Bound kind;
  const char* reason;
  Work work;
  // Whether the bounds are unlikely to beat it.
  bool goes_first;
};

std::optional<DirectMethod> direct_method_for(const BlockShape& block) {
  const Graph& graph = block.graph;
  std::optional<DirectMethod> best;
  if (graph.vertex_count() <= kMaxEnumeratedVertices) {
    const Work work = enumeration_work(graph.vertex_count());
    best = {Bound::kEnumeration, "the block is small", work,
            work / kKnownWorkPerTrialWork < kMinTrialWork};
  }
  if (!block.rows.empty() || (best && best->goes_first)) return best;
  if (as_number_partition(graph))
    return DirectMethod{Bound::kEnumeration, "the weights have rank one", 0, true};

  // Bounds cannot prune a tie, so a listing may take them much longer than one optimum.
  const bool lists = block.listing != nullptr;
  const std::optional<Work> work =
      elimination_work(graph, lists ? OrderingEffort::kThorough : OrderingEffort::kQuick);
  if (!work || (best && best->work < *work)) return best;
  const bool is_cheap = *work <= kMaxEliminationWorkPerEdge * graph.edge_count();
  if (!is_cheap && !lists) return best;
  return DirectMethod{Bound::kElimination, "the block has a small treewidth", *work, is_cheap};
}

// Each budget doubles a tree's work, so stopping and restarting nodes costs little in all.
Choice continue_race(const TreeState& first, const TreeState& alternative) {
  // These two are weak and fast, so their gap says nothing until they are done.
  const bool first_leads =
      first.kind == Bound::kT || first.kind == Bound::kConflict || first.gap <= alternative.gap;
  const TreeState& leader = first_leads ? first : alternative;
  const TreeState& trailer = first_leads ? alternative : first;
  const double share =
      trailer.gap / 2 <= leader.gap ? kCloseAlternativeWorkShare : kDistantAlternativeWorkShare;
  const bool due = static_cast<double>(trailer.work) < share * static_cast<double>(leader.work);
  const TreeState& next = due ? trailer : leader;
  return {next.kind, "", std::clamp<Work>(next.work, 1, kUnlimitedWork)};
}

// A node of the others costs no more than setting up an enumeration, or solves itself outright.
bool has_costly_nodes(Bound kind) {
  return kind == Bound::kSdp || kind == Bound::kSdpCuts || kind == Bound::kCycle;
}

}  // namespace

Choice choose_bound(const BlockShape& block, const Options& options,
                    std::span<const TreeState> trees) {
  if (options.bound != Bound::kAuto) return {options.bound, "", kUnlimitedWork};
  // To plan again for a huge block would take seconds, and lead to the race that is on.
  if (block.graph.vertex_count() > kMaxDenseSdpVertices && trees.size() == 2 &&
      trees[0].kind == Bound::kCycle && has_costly_nodes(trees[1].kind))
    return continue_race(trees[0], trees[1]);
  if (const auto direct = options.root_only ? std::nullopt : direct_method_for(block)) {
    if (direct->goes_first || !trees.empty()) return {direct->kind, direct->reason, kUnlimitedWork};
    Choice trial = plan_for(block).first;
    trial.work_budget = direct->work / kKnownWorkPerTrialWork;
    return trial;
  }
  const Plan plan = plan_for(block);
  const auto first = std::ranges::find(trees, plan.first.kind, &TreeState::kind);
  if (first == trees.end() || !plan.alternative) return plan.first;
  const auto alternative = std::ranges::find(trees, plan.alternative->kind, &TreeState::kind);
  return alternative == trees.end() ? *plan.alternative : continue_race(*first, *alternative);
}

}  // namespace mcsolve
