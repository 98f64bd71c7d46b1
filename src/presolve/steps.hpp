// The postsolve stack. Each step turns a graph G into a smaller G' with
//
//     maxcut(G) = constant + maxcut(G'),
//
// and records enough to carry any cut from one to the other without losing weight. Vertices keep
// their numbers throughout; a removed vertex is one without edges.
//
// Checkpoints store these steps: add new kinds, but never change what an old one means.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <variant>
#include <vector>

#include "graph/contraction.hpp"
#include "graph/flow/roof_dual.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// The sides of a short list of vertices: bit i is that of the i-th.
using Pattern = std::uint16_t;

// In the next three steps, the edges of `merge.v` pass to `merge.u`.

// A cut that violates the decision is repaired by moving `light`, one of its two vertices.
struct DominantMerge {
  Decision merge;
  Vertex light;
};

// A cut that violates the decision, with the pattern p on `cluster`, is repaired by giving the
// cluster the pattern `mended[p]`.
struct ClusterMerge {
  Decision merge;
  std::vector<Vertex> cluster;
  std::vector<Pattern> mended;
};

// The two have proportional rows, so a cut that violates the decision is repaired by moving one of
// them. `row` holds v's edges, which tell which one.
struct RowMerge {
  Decision merge;
  std::vector<Edge> row;
};

// `piece`, whose only neighbours are the at most three of `separator`, became edges among those.
struct PieceRemoval {
  std::vector<Vertex> piece;
  std::vector<Vertex> separator;
  // The piece's best pattern for each pattern of the separator.
  std::array<Pattern, 8> best;
};

// Each pair of members lost `weight`, or gained it if just one of the two is switched. That left
// the first `inner_count` of them without edges.
struct CliqueRemoval {
  std::vector<Vertex> members;
  Sides switched;
  Weight weight;
  int inner_count;
};

// The edges from the articulation vertex `joint` to `piece`, which has no other neighbour, passed
// to the new vertex `copy`.
struct Split {
  Vertex joint;
  Vertex copy;
  std::vector<Vertex> piece;
};

// Every weight, and the constant so far, was doubled.
struct Doubling {};

// The constraints force these decisions. Each passes the edges of its `v` to its `u`.
struct ForcedMerges {
  std::vector<Decision> merges;
};

// In a Persistency, the edges of each decision's `v` pass to the anchor. Only a certificate needs
// its proof, so a checkpoint leaves that out.
using Step = std::variant<DominantMerge, ClusterMerge, RowMerge, PieceRemoval, CliqueRemoval, Split,
                          Doubling, ForcedMerges, Persistency>;
using Steps = std::deque<Step>;

// Turns a cut of the graph after the step into one of the graph before it, and the reverse.
void lift(const Step& step, Sides& sides);
void project(const Step& step, Sides& sides);

// Gives each vertex that the step names another number.
void renumber(Step& step, const std::function<Vertex(Vertex)>& new_number);

}  // namespace mcsolve
