#include "heuristics/constrained/coarsening.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "graph/contraction.hpp"
#include "heuristics/constrained/oscillation.hpp"
#include "heuristics/constrained/repair.hpp"
#include "heuristics/constrained/sweeps.hpp"

namespace mcsolve::constrained {
namespace {

// Coarsening ends at this many vertices, or when a matching removes less than this share of them.
constexpr Vertex kCoarsestVertices = 24;
constexpr double kMinShrinkage = 0.1;
// Smaller levels are refined by oscillation, and larger ones by annealing from this temperature,
// in typical gains.
constexpr Vertex kMaxCoarseVertices = 600;
constexpr double kRefiningTemperature = 0.3;
// Moves of oscillation on a level, for each unit of effort.
constexpr int kMovesPerEffort = 8;

// How many of the original vertices each vertex of a level stands for.
using Sizes = std::vector<double>;

// Each vertex, in a random order, takes its free neighbour of the greatest |w| / size. The edge is
// contracted the way that its weight prefers.
Task<std::vector<Decision>> match(const Instance& instance, const Sizes& sizes,
                                  const std::vector<Sides>& parents, Random& random) {
  std::vector<Vertex> order(instance.vertex_count());
  for (Vertex v = 0; v < instance.vertex_count(); ++v) {
    order[v] = v;
    std::swap(order[v], order[random.below(v + 1)]);
  }
  std::vector<std::uint8_t> is_taken(instance.vertex_count());
  is_taken[instance.reference()] = true;
  std::vector<Decision> matching;
  Work work = 5 * Work{instance.vertex_count()};
  for (const Vertex u : order) {
    if (is_taken[u]) continue;
    std::optional<Decision> chosen;
    double best_rating = 0;
    for (const Arc& arc : instance.graph().arcs(u)) {
      const Decision decision{u, arc.to, arc.weight > 0};
      const auto agrees = [&](const Sides& parent) { return decision.holds_in(parent); };
      if (is_taken[arc.to] || !std::ranges::all_of(parents, agrees)) continue;
      const double rating =
          std::abs(static_cast<double>(arc.weight)) / sizes[arc.to] * (4 + random.uniform());
      if (rating > best_rating) {
        best_rating = rating;
        chosen = decision;
      }
    }
    if (chosen) {
      is_taken[u] = is_taken[chosen->v] = true;
      matching.push_back(*chosen);
    }
    work += 20 + 10 * instance.graph().degree(u);
    if (work >= kWorkBetweenPauses) co_yield std::exchange(work, 0);
  }
  co_yield work;
  co_return matching;
}

RowValue largest_coefficient(const Row& row) {
  RowValue largest = 0;
  for (const auto& [v, a] : row.terms) largest = std::max({largest, a, -a});
  return largest;
}

// Over all levels, a row's limits move by about half its largest coefficient.
Rows contract_and_widen(const Rows& rows, const Contraction& contraction) {
  Rows coarse = contract(rows, contraction);
  for (std::size_t r = 0; r < rows.list.size(); ++r) {
    Row& row = coarse.list[r];
    const RowValue growth = largest_coefficient(row) - largest_coefficient(rows.list[r]);
    const RowValue margin = std::max<RowValue>(0, (growth + 1) / 2);
    row.lower -= margin;
    row.upper += margin;
  }
  return coarse;
}

Sides restrict_to_classes(const Sides& sides, const Contraction& contraction) {
  Sides class_sides(contraction.class_count());
  for (Vertex c = 0; c < contraction.class_count(); ++c) {
    class_sides[c] = sides[contraction.representative(c)];
  }
  return class_sides;
}

// The best feasible cut that it meets, or else the last cut.
Task<Cut> refine(const Instance& instance, Sides start, std::int64_t effort, Random& random) {
  State state(instance, std::move(start));
  std::optional<Cut> best;
  co_await repair(state, random);
  state.record(best);
  if (instance.vertex_count() <= kMaxCoarseVertices) {
    co_await oscillate(state, kMovesPerEffort * effort, best, random);
  } else {
    co_await anneal_by_sweeps(state, effort, kRefiningTemperature, random);
    co_await repair(state, random);
    co_await descend_within_rows(state);
    state.record(best);
  }
  if (!best) best = Cut{state.sides(), state.weight()};
  co_return std::move(*best);
}

Task<Cut> search_level(const Instance& instance, Sizes sizes, std::vector<Sides> parents,
                       std::int64_t effort, Random& random) {
  const Vertex count = instance.vertex_count();
  std::vector<Decision> matching;
  if (count > kCoarsestVertices) matching = co_await match(instance, sizes, parents, random);
  if (static_cast<double>(matching.size()) < kMinShrinkage * count) {
    Sides start = parents.empty() ? random_sides(count, random) : std::move(parents.front());
    co_return co_await refine(instance, std::move(start), effort, random);
  }
  const Contraction contraction(count, matching);
  const Graph graph = contract(instance.graph(), contraction).graph;
  co_yield 1'000 + 40 * Work{count} + 40 * Work{instance.graph().edge_count()};
  const Instance coarse(graph, contract_and_widen(instance.rows(), contraction));
  Sizes coarse_sizes(contraction.class_count());
  for (Vertex v = 0; v < count; ++v) coarse_sizes[contraction.class_of(v)] += sizes[v];
  for (Sides& parent : parents) parent = restrict_to_classes(parent, contraction);
  co_yield coarse.setup_work() + 60 * instance.nonzero_count();

  const Cut cut =
      co_await search_level(coarse, std::move(coarse_sizes), std::move(parents), effort, random);
  co_return co_await refine(instance, contraction.expand(cut.sides), effort, random);
}

}  // namespace

Task<std::optional<Cut>> coarsen_and_refine(const Instance& instance, std::vector<Sides> parents,
                                            std::int64_t effort, Random& random) {
  Sizes sizes(instance.vertex_count(), 1);
  Cut cut = co_await search_level(instance, std::move(sizes), std::move(parents), effort, random);
  if (!instance.rows().hold_in(cut.sides)) co_return std::nullopt;
  co_return cut;
}

}  // namespace mcsolve::constrained
