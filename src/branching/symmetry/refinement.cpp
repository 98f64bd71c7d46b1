#include "branching/symmetry/refinement.hpp"

#include <cstdint>
#include <cstdlib>

#include "base/random.hpp"

namespace mcsolve {
namespace {

// A collision only leaves two colours together.
using Hash = std::uint64_t;

// The search for symmetries refines further in any case.
constexpr int kMaxRounds = 8;
constexpr Work kWorkPerRefinedArc = 3;
constexpr Work kWorkPerVertex = 60;

Hash mixed(Hash value) { return Random(value).next(); }

Colouring ranks_of(const std::vector<Hash>& hashes) {
  std::vector<Hash> different = hashes;
  std::ranges::sort(different);
  different.erase(std::unique(different.begin(), different.end()), different.end());
  Colouring colouring{{}, static_cast<int>(different.size())};
  for (const Hash hash : hashes) {
    colouring.colours.push_back(
        static_cast<int>(std::ranges::lower_bound(different, hash) - different.begin()));
  }
  return colouring;
}

Colouring refine(const Graph& graph, std::vector<Hash>& hashes, Work& work) {
  Colouring colouring = ranks_of(hashes);
  for (int round = 0, before = 0;
       round < kMaxRounds && before < colouring.count && colouring.count < graph.vertex_count();
       ++round) {
    before = colouring.count;
    const std::vector<Hash> old = hashes;
    for (Hash& hash : hashes) hash = mixed(hash);
    for (const auto& [u, v, weight] : graph.edges()) {
      const Hash of_weight = mixed(std::abs(weight));
      hashes[u] += mixed(old[v] + of_weight);
      hashes[v] += mixed(old[u] + of_weight);
    }
    colouring = ranks_of(hashes);
    work += 2 * kWorkPerRefinedArc * graph.edge_count() + kWorkPerVertex * graph.vertex_count();
  }
  return colouring;
}

// Switching changes the sign of an edge, but not that of a cycle. So this tells apart the vertices
// of a complete graph or a lattice with weights ±1: row v of the signed adjacency matrix's square.
void add_signed_paths(const Graph& graph, std::vector<Hash>& hashes, Work& work) {
  std::vector<int> paths(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    std::ranges::fill(paths, 0);
    for (const Arc& first : graph.arcs(v)) {
      for (const Arc& second : graph.arcs(first.to))
        paths[second.to] += (first.weight ^ second.weight) < 0 ? -1 : 1;
      work += graph.degree(first.to);
    }
    for (const int sum : paths) hashes[v] += sum == 0 ? 0 : mixed(std::abs(sum));
    for (const Arc& arc : graph.arcs(v))
      hashes[v] += mixed(mixed(arc.weight < 0 ? -paths[arc.to] : paths[arc.to]));
    work += graph.vertex_count();
  }
}

}  // namespace

Colouring refined_colouring(const Graph& graph, const Rows& rows, Work& work) {
  std::vector<Hash> hashes(graph.vertex_count());
  for (const Row& row : rows.list) {
    for (const auto& [v, a] : row.terms) hashes[v] += mixed(static_cast<Hash>(a < 0 ? -a : a));
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const bool is_reference = !rows.empty() && v == rows.reference;
    if (is_reference || (hashes[v] == 0 && graph.degree(v) == 0)) hashes[v] = mixed(~Hash{0} - v);
  }
  Colouring colouring = refine(graph, hashes, work);
  if (colouring.count == graph.vertex_count()) return colouring;
  add_signed_paths(graph, hashes, work);
  return refine(graph, hashes, work);
}

}  // namespace mcsolve
