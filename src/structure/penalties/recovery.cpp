// Peels squares off the graph, the heaviest first; fits their limits to the fields; and looks for
// conflicts in what is left.
#include "structure/penalties/recovery.hpp"

#include <cmath>
#include <cstdlib>
#include <iterator>
#include <queue>
#include <utility>

#include "structure/penalties/shapes.hpp"

namespace mcsolve {
namespace penalties {
namespace {

using Penalties = std::vector<RecoveredPenalty>;

// Penalties are the heaviest edges, so the search ends after this many seeds have failed. Each
// member of a square that is found allows one more.
constexpr std::int64_t kMaxFailedSeeds = 6;
// Keeps the time linear where a hub is a member of many squares.
constexpr std::int64_t kMaxReadsPerEdge = 200;
// For the seeds and the conflicts.
constexpr Work kPassWorkPerEdge = 10;
// Of a level's edges, or of their ends, the share that may lie outside its groups.
constexpr double kMaxStrayShare = 0.1;
// Beneath heavier penalties, a clique is objective unless what is left weighs under this share of
// it.
constexpr Real kMaxObjectiveShareBelowTop = 0.15;
// One triangle with the weights of a product may be chance.
constexpr std::ptrdiff_t kMinProducts = 2;
// Conflicts beside rows weigh at least this share of the heaviest row; lighter ones are objective.
constexpr Real kMinConflictWeightShare = 0.4;

std::optional<RecoveredPenalty> square_at(Residual& residual, Vertex seed, Vertex partner) {
  auto square = find_integer_square(residual, seed);
  if (!square) square = find_unit_square(residual, seed);
  if (!square) square = find_product(residual, seed);
  if (!square) square = find_product(residual, partner);
  return square;
}

// The vertices, by their heaviest edge.
std::priority_queue<std::pair<Weight, Vertex>> seeds_of(const Graph& graph, Vertex reference) {
  std::vector<std::pair<Weight, Vertex>> seeds(graph.vertex_count());
  for (const auto& [u, v, weight] : graph.edges()) {
    if (u == reference || v == reference) continue;
    for (const Vertex end : {u, v})
      seeds[end] = {std::max(seeds[end].first, std::abs(weight)), end};
  }
  std::erase_if(seeds, [](const auto& seed) { return seed.first == 0; });
  return std::priority_queue(std::less<std::pair<Weight, Vertex>>(), std::move(seeds));
}

Penalties peel_squares(Residual& residual) {
  auto seeds = seeds_of(residual.graph(), residual.reference());
  const std::int64_t max_reads = kMaxReadsPerEdge * residual.graph().edge_count();
  std::int64_t failures_left = kMaxFailedSeeds;
  Penalties squares;
  while (!seeds.empty() && failures_left > 0 && residual.edges_read() < max_reads &&
         !residual.meter().stopped()) {
    const auto [priority, seed] = seeds.top();
    seeds.pop();
    const Neighbour partner = residual.heaviest(seed);
    if (partner.weight == 0) continue;
    if (std::abs(partner.weight) < priority) {
      seeds.emplace(std::abs(partner.weight), seed);
    } else if (auto square = square_at(residual, seed, partner.vertex)) {
      residual.subtract(*square);
      failures_left += std::ssize(square->members);
      squares.push_back(std::move(*square));
      seeds.emplace(priority, seed);
    } else {
      --failures_left;
    }
  }
  return squares;
}

// Groups of one weight are a model's structure only if they account for that level of its edges.
// Otherwise they are just some cliques of a graph, or of its conflicts. At the top level, further
// edges among the groups' members are allowed, such as the conflicts of a colouring.
bool accounts_for_level(const Residual& residual, std::span<const RecoveredPenalty> groups,
                        bool is_top_level) {
  const Graph& graph = residual.graph();
  std::vector<bool> is_member(graph.vertex_count());
  double members = 0;
  double pairs = 0;
  for (const RecoveredPenalty& group : groups) {
    for (const auto& [v, a] : group.members) {
      members += is_member[v] ? 0 : 1;
      is_member[v] = true;
    }
    pairs += 0.5 * static_cast<double>(group.members.size() * (group.members.size() - 1));
  }
  const Real share = is_top_level ? kSameLevelShare : kMaxObjectiveShareBelowTop;
  const auto threshold = static_cast<Weight>(std::ceil(share * groups.back().weight));
  double stray_ends = 0;
  double stray_edges = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (v == residual.reference()) continue;
    int edges = 0;
    residual.for_each_neighbour(v, [&](Vertex, Weight w) { edges += std::abs(w) >= threshold; });
    stray_edges += 0.5 * edges;
    stray_ends += edges > 0 && !is_member[v] ? 1 : 0;
  }
  return stray_ends <= kMaxStrayShare * members &&
         (is_top_level || stray_edges <= kMaxStrayShare * pairs);
}

Penalties without_chance_groups(const Residual& residual, Penalties groups, Real top_weight) {
  std::ranges::stable_sort(groups, std::greater(), &RecoveredPenalty::weight);
  Penalties kept;
  for (auto first = groups.begin(); first != groups.end();) {
    const auto last = std::find_if(first, groups.end(), [&](const RecoveredPenalty& group) {
      return group.weight < kSameLevelShare * first->weight;
    });
    if (!accounts_for_level(residual, {first, last}, first->weight >= kSameLevelShare * top_weight))
      break;
    std::move(first, last, std::back_inserter(kept));
    first = last;
  }
  return kept;
}

Real heaviest_weight(const Penalties& penalties) {
  Real heaviest = 0;
  for (const RecoveredPenalty& penalty : penalties) heaviest = std::max(heaviest, penalty.weight);
  return heaviest;
}

Penalties extract(Penalties& penalties, PenaltyShape shape) {
  Penalties extracted;
  Penalties others;
  for (RecoveredPenalty& penalty : penalties)
    (penalty.shape == shape ? extracted : others).push_back(std::move(penalty));
  penalties = std::move(others);
  return extracted;
}

void append(Penalties& penalties, Penalties more) {
  std::ranges::move(more, std::back_inserter(penalties));
}

void add_reference(Penalties& penalties, Vertex reference) {
  for (RecoveredPenalty& penalty : penalties) {
    const std::int64_t coefficient = reference_coefficient(penalty);
    if (coefficient != 0) penalty.members.push_back({reference, coefficient});
  }
}

void leave_all_but(Residual& residual, const Penalties& some, const Penalties& others) {
  residual.restore();
  for (const RecoveredPenalty& penalty : some) residual.subtract(penalty);
  for (const RecoveredPenalty& penalty : others) residual.subtract(penalty);
}

// Rows and products, which are also subtracted.
Penalties recover_squares(Residual& residual) {
  Penalties rows = peel_squares(residual);
  if (rows.empty() || residual.meter().stopped()) return {};
  const Real top_weight = heaviest_weight(rows);
  Penalties products = extract(rows, PenaltyShape::kProduct);
  if (std::ssize(products) < kMinProducts) products.clear();
  append(rows,
         without_chance_groups(residual, extract(rows, PenaltyShape::kCardinality), top_weight));

  add_reference(products, residual.reference());
  leave_all_but(residual, rows, products);
  if (residual.meter().stopped()) return {};
  fit_limits(residual, rows);
  add_reference(rows, residual.reference());
  leave_all_but(residual, rows, products);
  append(rows, std::move(products));
  return rows;
}

bool has_objective(const Residual& residual, const Penalties& conflicts) {
  const Graph& graph = residual.graph();
  std::vector<Weight> fields(graph.vertex_count());
  std::int64_t edges = 0;
  for (EdgeIndex e = 0; e < graph.edge_count(); ++e) edges += residual.weight(e) != 0;
  for (const Arc& arc : graph.arcs(residual.reference())) {
    fields[arc.to] = residual.weight(arc.edge);
    edges -= fields[arc.to] != 0;
  }
  for (const RecoveredPenalty& conflict : conflicts) {
    for (const auto& [v, a] : std::span(conflict.members).first(2))
      fields[v] -= a * std::llround(conflict.weight);
  }
  return edges > std::ssize(conflicts) ||
         std::ranges::any_of(fields, [](Weight field) { return field != 0; });
}

Recovery recover(const Graph& graph, Vertex reference, bool is_rounded, WorkMeter& meter) {
  Residual residual(graph, reference, meter);
  Penalties found = recover_squares(residual);
  if (!meter.charge(kPassWorkPerEdge * graph.edge_count())) return {};
  Penalties conflicts = find_conflicts(residual, kMinConflictWeightShare * heaviest_weight(found));
  if (found.empty() && conflicts.empty()) return {};

  const bool competes = has_objective(residual, conflicts);
  // Squares alone are the objective, as in a number partition or a complete graph, unless one-hot
  // groups show that they are a model of feasibility.
  const auto is_one_hot = [](const auto& each) { return each.shape == PenaltyShape::kOneHot; };
  if (!competes && !is_rounded && conflicts.empty() && std::ranges::none_of(found, is_one_hot))
    return {};
  append(found, std::move(conflicts));
  return {std::move(found), reference, competes};
}

}  // namespace
}  // namespace penalties

Recovery recover_penalties(const Graph& graph, std::optional<Vertex> reference, bool is_rounded,
                           WorkMeter& meter) {
  // With more vertices than this, arrays over them would cost more than the edges do.
  const bool is_mostly_isolated = graph.vertex_count() / 64 > graph.edge_count();
  if (graph.edge_count() < 3 || is_mostly_isolated) return {};
  return penalties::recover(graph, reference ? *reference : graph.heaviest_vertex(), is_rounded,
                            meter);
}

}  // namespace mcsolve
