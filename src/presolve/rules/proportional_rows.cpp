// Suppose that p·w_ux = σ·q·w_vx for every other x, with p, q > 0 and σ = ±1, and that σ·w_uv ≤ 0.
// In a cut where u and v do not follow σ (+1 is the same side), p times the gain of moving u plus
// q times that of moving v is (p + q)·|w_uv|. So one of the two moves does not lose, and u and v
// may be merged (Rehfeldt, Koch and Shinano 2023).
//
// Candidates come from hashes that are linear in the row; each is then verified exactly.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

// A point of the plane over the integers modulo 2⁶⁴.
struct Hash {
  std::uint64_t x = 0;
  std::uint64_t y = 0;

  Hash plus(Weight factor, const Hash& other) const {
    const auto times = static_cast<std::uint64_t>(factor);
    return {x + times * other.x, y + times * other.y};
  }
  bool parallel_to(const Hash& other) const { return x * other.y == y * other.x; }
};

using VertexPair = std::pair<Vertex, Vertex>;

class Candidates {
 public:
  explicit Candidates(const WorkingGraph& graph)
      : graph_(graph), label_(graph.vertex_count()), row_(graph.vertex_count()) {
    Random random(0);
    for (Hash& label : label_) label = {random.next(), random.next()};
  }

  // To be called for each vertex that has an edge, in ascending order.
  void add(Vertex v) {
    const Weight unit = row_gcd(v);
    for (const Link& link : graph_.links(v)) {
      row_[v] = row_[v].plus(unit == 1 ? link.weight : link.weight / unit, label_[link.to]);
    }
    keys_.emplace_back(std::min(row_[v].x, -row_[v].x), v);
    row_[v] = Hash().plus(unit, row_[v]);
    pair_with_a_neighbour(v);
  }

  std::vector<VertexPair> pairs() && {
    std::ranges::sort(keys_);
    for (std::size_t i = 1; i < keys_.size(); ++i) {
      if (keys_[i].first != keys_[i - 1].first) continue;
      pairs_.emplace_back(keys_[i - 1].second, keys_[i].second);
    }
    return std::move(pairs_);
  }

 private:
  Weight row_gcd(Vertex v) const {
    Weight unit = 0;
    for (const Link& link : graph_.links(v)) {
      unit = std::gcd(unit, link.weight);
      if (unit == 1) break;
    }
    return unit;
  }

  // Neighbours' rows are compared without the edge between them. Equal rows that ask for the wrong
  // sign of that edge, as in a unit clique, are passed over.
  void pair_with_a_neighbour(Vertex v) {
    for (const auto& [u, twin, weight] : graph_.links(v)) {
      if (u > v || graph_.degree(u) != graph_.degree(v)) continue;
      const Hash of_u = row_[u].plus(-weight, label_[v]);
      const Hash of_v = row_[v].plus(-weight, label_[u]);
      if (!of_u.parallel_to(of_v) || of_u.x == (weight > 0 ? of_v.x : -of_v.x)) continue;
      pairs_.emplace_back(u, v);
      return;
    }
  }

  const WorkingGraph& graph_;
  std::vector<Hash> label_;
  std::vector<Hash> row_;
  // The hash of each row, up to its sign and gcd.
  std::vector<std::pair<std::uint64_t, Vertex>> keys_;
  std::vector<VertexPair> pairs_;
};

bool merge_if_proportional(PresolveContext& context, Vertex u, Vertex v) {
  const WorkingGraph& graph = context.graph;
  if (graph.degree(u) != graph.degree(v)) return false;
  context.meter.charge(10 * graph.degree(u));
  VertexAccumulator& of_u = context.cleared_accumulator();
  for (const Link& link : graph.links(u)) of_u.add(link.to, link.weight);
  const auto sample =
      std::ranges::find_if(graph.links(v), [&](const Link& link) { return link.to != u; });
  if (sample == graph.links(v).end() || of_u[sample->to] == 0) return false;

  const __int128_t p = sample->weight;
  const __int128_t q = of_u[sample->to];
  const bool opposite = (p < 0) != (q < 0);
  if (opposite ? of_u[v] < 0 : of_u[v] > 0) return false;
  std::vector<Edge> row;
  for (const Link& link : graph.links(v)) {
    if (link.to != u && p * of_u[link.to] != q * link.weight) return false;
    row.push_back({v, link.to, link.weight});
  }
  // The degrees are equal, so merge() keeps u.
  context.steps.emplace_back(RowMerge{context.merge({u, v, opposite}), std::move(row)});
  return true;
}

}  // namespace

void merge_proportional_rows(PresolveContext& context) {
  Candidates candidates(context.graph);
  for (Vertex v = 0; v < context.graph.vertex_count(); ++v) {
    if (!context.meter.charge(10 + 10 * context.graph.degree(v))) return;
    if (context.graph.degree(v) > 0) candidates.add(v);
  }
  // In a run of proportional rows, each pair starts with the vertex that the pair before it
  // removed.
  VertexPair last_merged(-1, -1);
  for (auto [u, v] : std::move(candidates).pairs()) {
    if (context.meter.stopped()) return;
    if (u == last_merged.second) u = last_merged.first;
    if (u != v && merge_if_proportional(context, u, v)) last_merged = {u, v};
  }
}

}  // namespace mcsolve
