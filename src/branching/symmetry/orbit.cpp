#include "branching/symmetry/orbit.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "branching/symmetry/automorphisms.hpp"
#include "branching/symmetry/refinement.hpp"

namespace mcsolve {
namespace {

constexpr Vertex kMaxClasses = 1000;
constexpr Work kContractionWorkPerEdge = 20;
constexpr Work kWorkPerImage = 5;

// The decision comes first.
std::vector<Decision> images_of(const Decision& decision, std::span<const Symmetry> generators,
                                Vertex size) {
  std::vector<Decision> orbit;
  std::vector<bool> seen(std::size_t{2} * size * size);
  const auto add = [&](const Decision& image) {
    const auto [low, high] = std::minmax(image.u, image.v);
    const std::size_t key = 2 * (static_cast<std::size_t>(low) * size + high) + image.opposite;
    if (!seen[key]) orbit.push_back(image);
    seen[key] = true;
  };
  add(decision);
  for (std::size_t next = 0; next < orbit.size(); ++next) {
    for (const Symmetry& generator : generators) add(generator(orbit[next]));
  }
  return orbit;
}

// Leaves out the decisions that earlier ones imply, and all after a contradiction.
std::vector<Decision> irredundant(std::span<const Decision> decisions, Vertex size) {
  std::vector<Decision> kept;
  Contraction merged(size, kept);
  for (const Decision& decision : decisions) {
    const auto [u, v, opposite] = decision;
    if (merged.class_of(u) == merged.class_of(v) &&
        (merged.flipped(u) != merged.flipped(v)) == opposite)
      continue;
    kept.push_back(decision);
    merged = Contraction(size, kept);
    if (!merged.consistent()) break;
  }
  return kept;
}

}  // namespace

Orbit orbit_of(const Decision& branching, const Graph& graph, const Rows& rows,
               const Contraction& contraction) {
  const Vertex size = contraction.class_count();
  if (size > kMaxClasses) return {};
  Orbit orbit{
      .generators = {}, .decisions = {}, .work = kContractionWorkPerEdge * graph.edge_count()};
  const Graph rest = contract(graph, contraction).graph;
  Rows open_rows = contract(rows, contraction);
  std::erase_if(open_rows.list, [](const Row& row) { return row.is_redundant(); });
  // nauty's graph does not show these.
  if (!std::ranges::all_of(open_rows.quadratic, &QuadraticRow::is_redundant)) return orbit;

  const Colouring colouring = refined_colouring(rest, open_rows, orbit.work);
  orbit.may_be_symmetric = colouring.count < size;
  const bool is_switched = contraction.flipped(branching.u) != contraction.flipped(branching.v);
  const Decision decision{contraction.class_of(branching.u), contraction.class_of(branching.v),
                          branching.opposite != is_switched};
  if (colouring.is_unique(decision.u) && colouring.is_unique(decision.v)) return orbit;

  orbit.generators = find_symmetries(rest, open_rows, colouring, orbit.work);
  orbit.may_be_symmetric = !orbit.generators.empty();
  const std::vector<Decision> images = images_of(decision, orbit.generators, size);
  orbit.work += kWorkPerImage * std::ssize(images) * std::ssize(orbit.generators);
  for (const auto& [c, d, opposite] : irredundant(images, size))
    orbit.decisions.push_back(
        {contraction.representative(c), contraction.representative(d), opposite});
  orbit.decisions.erase(orbit.decisions.begin());
  return orbit;
}

}  // namespace mcsolve
