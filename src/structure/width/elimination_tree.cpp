#include "structure/width/elimination_tree.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve {

std::optional<EliminationTree> elimination_tree(const Graph& graph, std::vector<Vertex> order) {
  const Vertex size = graph.vertex_count();
  std::vector<Vertex> position_of(size);
  for (Vertex position = 0; position < size; ++position) position_of[order[position]] = position;

  EliminationTree tree{std::move(order), {}, std::vector<std::vector<Vertex>>(size)};
  std::vector<Vertex> last_added_to(size, -1);
  std::vector<Vertex> scope;
  for (Vertex position = 0; position < size; ++position) {
    scope.clear();
    const auto add = [&](Vertex other) {
      if (other > position && std::exchange(last_added_to[other], position) != position)
        scope.push_back(other);
    };
    for (const Arc& arc : graph.arcs(tree.order[position])) add(position_of[arc.to]);
    for (const Vertex child : tree.children[position])
      std::ranges::for_each(tree.scopes[child], add);
    if (std::ssize(scope) > kMaxEliminationWidth) return std::nullopt;
    std::ranges::sort(scope);
    if (!scope.empty()) tree.children[scope.front()].push_back(position);
    tree.scopes.push_back(scope);
    tree.entries += static_cast<double>(tree.table_size(position));
  }
  return tree;
}

}  // namespace mcsolve
