// Bucket elimination, also known as nonserial dynamic programming: the tables of an elimination
// tree, and what can be read from them. All of it is exact.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "direct/cut_table.hpp"
#include "direct/cut_visitor.hpp"
#include "mcsolve/decimal.hpp"
#include "structure/width/elimination_tree.hpp"

namespace mcsolve {

inline constexpr Work kWorkPerTableEntry = 4;

// The tree, which is one of the primal graph, must outlive it. Weights leave out the constant.
class BucketTables {
 public:
  BucketTables(const Hypergraph& graph, const EliminationTree& tree);

  // Must come first. False if it was stopped.
  bool fill(WorkMeter& meter);

  Weight maximum() const;
  Sides maximum_cut() const;
  // A cut and its mirror image count as one. Nothing if it was stopped.
  std::optional<Decimal> count_maximum_cuts(WorkMeter& meter) const;
  // Visits each cut that reaches the threshold, roughly the heaviest first, in a time that is
  // nearly proportional to their number. False if it was stopped.
  bool visit_heavy_cuts(const CutVisitor& visitor) const;

 private:
  // An entry's index has a bit for each vertex of the scope but the last, which is set if that
  // vertex lies opposite the last.
  using Index = std::uint32_t;

  struct LaterEdge {
    Vertex to;
    Weight weight;
  };

  // The side that is better for a vertex once the later ones have theirs, and by how much.
  struct Preference {
    bool side;
    Weight margin;
  };

  // Sides go by position, here and below.
  Index index_of(Vertex position, const Sides& sides) const;
  void place_scope(Vertex position, Index index, Sides& sides) const;
  Preference preference(Vertex position, Sides& sides) const;
  Sides by_vertex(const Sides& sides) const;

  bool fill_table(Vertex position, WorkMeter& meter);
  template <typename Action>
  void for_each_best_side(Vertex position, Index index, Sides& sides, const Action& action) const;
  std::optional<Weight> visit_band(Weight least_loss, Weight most_loss,
                                   const CutVisitor& visitor) const;

  const EliminationTree& tree_;
  std::vector<std::vector<LaterEdge>> edges_;
  // Those of more than two members, with their first vertex, and as masks over its scope.
  std::vector<std::vector<MaskedEdge>> hyperedges_;
  std::vector<std::vector<Weight>> tables_;
};

}  // namespace mcsolve
