#include "graph/surface/t_join.hpp"

#include <algorithm>
#include <functional>
#include <limits>

namespace mcsolve {
namespace {

constexpr Weight kUnreached = std::numeric_limits<Weight>::max();
constexpr Work kWorkPerJoinedFace = 60;

}  // namespace

TJoin::TJoin(FaceMatching& matching, const Faces& faces, std::span<const Weight> lengths,
             std::span<const Face> terminals, Random& random)
    : matching_(matching),
      faces_(faces),
      lengths_(lengths),
      terminals_(terminals),
      random_(random),
      edges_(lengths.size()),
      distance_(faces.count(), kUnreached),
      last_edge_(faces.count()) {}

Work TJoin::step() {
  const Face terminal = terminals_.front();
  if (matching_.expand_around(terminal)) return matching_.take_work();
  terminals_ = terminals_.subspan(1);
  const Face mate = matching_.mate_of(terminal);
  return mate < terminal ? kWorkPerJoinedFace : toggle_shortest_path(terminal, mate);
}

void TJoin::reach(Face face, Weight distance) {
  distance_[face] = distance;
  reached_.push_back(face);
  heap_.emplace_back(distance, face);
  std::ranges::push_heap(heap_, std::greater());
}

// Ties are broken at random.
Work TJoin::toggle_shortest_path(Face source, Face target) {
  for (const Face face : reached_) distance_[face] = kUnreached;
  reached_.clear();
  heap_.clear();
  for (reach(source, 0); heap_.front().second != target;) {
    std::ranges::pop_heap(heap_, std::greater());
    const auto [distance, face] = heap_.back();
    heap_.pop_back();
    if (distance > distance_[face]) continue;
    for (const EdgeIndex edge : faces_.edges(face)) {
      if (lengths_[edge] == kImpassable) continue;
      const Face next = faces_.across(edge, face);
      const Weight through = distance + lengths_[edge];
      if (through > distance_[next] || (through == distance_[next] && random_.coin())) continue;
      last_edge_[next] = edge;
      if (through < distance_[next]) reach(next, through);
    }
  }
  for (Face face = target; face != source; face = faces_.across(last_edge_[face], face))
    edges_[last_edge_[face]].flip();
  return kWorkPerJoinedFace * std::ssize(reached_);
}

}  // namespace mcsolve
