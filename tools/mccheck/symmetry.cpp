#include "symmetry.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

namespace mccheck {
namespace {

struct Symmetry {
  std::vector<Vertex> image;
  std::vector<bool> switched;

  Decision operator()(const Decision& decision) const {
    const auto [u, v, opposite] = decision;
    return {image[u], image[v], opposite != (switched[u] != switched[v])};
  }
};

std::tuple<Vertex, Vertex, bool> key_of(const Decision& decision) {
  return {std::min(decision.u, decision.v), std::max(decision.u, decision.v), decision.opposite};
}

// Up to a constant, a cut weighs the sum of |w| over the decisions "w's ends lie as its sign
// wishes" that it obeys. A symmetry that permutes these decisions keeps the weight.
using Rewards = std::map<std::tuple<Vertex, Vertex, bool>, Integer>;

void require_same_weights(const Rewards& rewards, const Symmetry& symmetry) {
  for (const auto& [key, reward] : rewards) {
    const auto [u, v, opposite] = key;
    const auto image = rewards.find(key_of(symmetry({u, v, opposite})));
    require(image != rewards.end() && image->second == reward, "the permutation changes a weight");
  }
}

void require_same_rows(const std::set<LinearForm>& sides, Vertex reference,
                       const Symmetry& symmetry) {
  for (const LinearForm& side : sides) {
    LinearForm image{side.constant, {}};
    for (const auto& [c, a] : side.coefficients) {
      const auto [u, v, opposite] = symmetry({reference, c, true});
      require(u == reference, "the permutation moves the reference vertex");
      if (!opposite) image.constant += a;
      image.add(v, opposite ? a : -a);
    }
    require(sides.contains(image), "the permutation changes a row");
  }
}

void require_same_pairs(const std::set<PairForm>& sides, const Symmetry& symmetry) {
  for (const PairForm& side : sides) {
    QuadraticRow image{{side.constant, {}}, {}};
    for (const auto& [pair, a] : side.coefficients)
      add_if(image, symmetry({pair.first, pair.second, true}), a);
    require(sides.contains(image.above_lower), "the permutation changes a row");
  }
}

template <typename Variable>
std::set<Form<Variable>> binding_sides(const std::vector<RowOf<Variable>>& rows) {
  std::set<Form<Variable>> sides;
  for (const auto& row : rows) sides.insert({row.above_lower, row.below_upper});
  std::erase_if(sides, [](const auto& side) { return side.least() >= 0; });
  return sides;
}

}  // namespace

std::vector<Decision> read_orbit(Input& input, const Graph& graph, const Rows& rows,
                                 const Decision& decision) {
  Rewards rewards;
  for (const auto& [u, v, weight] : graph.edges) {
    if (weight != 0) rewards[key_of({u, v, weight > 0})] = abs(weight);
  }
  const std::set<LinearForm> sides = binding_sides(rows.list);
  const std::set<PairForm> quadratic_sides = binding_sides(rows.quadratic);

  std::vector<Symmetry> generators;
  for (auto left = input.count(); left > 0; --left) {
    Symmetry& symmetry =
        generators.emplace_back(Symmetry{input.permutation(graph.vertex_count), {}});
    for (Vertex c = 0; c < graph.vertex_count; ++c) symmetry.switched.push_back(input.flag());
    require_same_weights(rewards, symmetry);
    require_same_rows(sides, rows.reference, symmetry);
    require_same_pairs(quadratic_sides, symmetry);
  }

  std::vector<Decision> orbit{decision};
  std::set seen{key_of(decision)};
  for (std::size_t next = 0; next < orbit.size(); ++next) {
    for (const Symmetry& symmetry : generators) {
      const Decision image = symmetry(orbit[next]);
      if (seen.insert(key_of(image)).second) orbit.push_back(image);
    }
  }
  return orbit;
}

}  // namespace mccheck
