#include "structure/penalties/residual.hpp"

#include <cmath>
#include <cstdlib>

namespace mcsolve::penalties {

Residual::Residual(const Graph& graph, Vertex reference, WorkMeter& meter)
    : graph_(graph), reference_(reference), meter_(meter) {}

const Arc* Residual::find(Vertex u, Vertex v) const {
  count_reads(1);
  const auto arcs = graph_.arcs(u);
  const auto arc = std::ranges::lower_bound(arcs, v, {}, &Arc::to);
  return arc != arcs.end() && arc->to == v ? &*arc : nullptr;
}

Weight Residual::between(Vertex u, Vertex v) const {
  const Arc* const arc = find(u, v);
  return arc == nullptr ? 0 : arc->weight - explained(arc->edge);
}

Neighbour Residual::heaviest(Vertex v) const {
  Neighbour best;
  for_each_neighbour(v, [&](Vertex to, Weight weight) {
    if (std::abs(weight) > std::abs(best.weight)) best = {to, weight};
  });
  return best;
}

const std::vector<std::int64_t>& Residual::scatter(const std::vector<Member>& members) {
  coefficients_.resize(graph_.vertex_count());
  for (const Member& member : scattered_) coefficients_[member.vertex] = 0;
  scattered_ = members;
  for (const auto& [v, a] : members) coefficients_[v] = a;
  return coefficients_;
}

void Residual::subtract(const RecoveredPenalty& penalty) {
  // Keeps the residual within a Weight even if the guess is absurd.
  constexpr auto kLimit = static_cast<Real>(kMaxTotalWeight);
  explained_.resize(graph_.edge_count());
  for (const auto& [u, a] : penalty.members) {
    if (meter_.stopped()) return;
    for (const auto& [v, b] : penalty.members) {
      const Arc* const arc = u < v ? find(u, v) : nullptr;
      if (arc == nullptr) continue;
      Weight& explained = explained_[arc->edge];
      explained = std::llround(std::clamp(explained + penalty.weight * a * b, -kLimit, kLimit));
    }
  }
}

}  // namespace mcsolve::penalties
