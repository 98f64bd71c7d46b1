// A T-join in the dual graph is a set of edges of which the faces in T, the terminals, have an odd
// number around them, and all other faces an even number. The shortest consists of shortest paths
// between the mates of a matching.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/random.hpp"
#include "graph/surface/matching.hpp"

namespace mcsolve {

// Finds it from a perfect matching, in short steps.
class TJoin {
 public:
  // The arguments are those of the matching, which this takes apart. They must outlive it.
  TJoin(FaceMatching& matching, const Faces& faces, std::span<const Weight> lengths,
        std::span<const Face> terminals, Random& random);

  bool finished() const { return terminals_.empty(); }
  // Returns the work done.
  Work step();
  bool contains(EdgeIndex edge) const { return edges_[edge]; }

 private:
  Work toggle_shortest_path(Face source, Face target);
  void reach(Face face, Weight distance);

  FaceMatching& matching_;
  const Faces& faces_;
  const std::span<const Weight> lengths_;
  // Those that have not had their turn.
  std::span<const Face> terminals_;
  Random& random_;
  std::vector<bool> edges_;

  // Of Dijkstra's algorithm.
  std::vector<Weight> distance_;
  std::vector<EdgeIndex> last_edge_;
  std::vector<Face> reached_;
  std::vector<std::pair<Weight, Face>> heap_;
};

}  // namespace mcsolve
