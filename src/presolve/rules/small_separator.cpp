// If at most three vertices separate a small piece from the rest of the graph, enumerate the cuts
// of the piece to find its best weight f for each pattern of those three. Up to mirroring there are
// four patterns, and a constant and three edges reproduce any four values. With "a alone" for the
// pattern that puts a opposite b and c,
//
//     constant = f(none alone),   w_ab = (f(a alone) + f(b alone) − f(c alone) − constant) / 2.
//
// A vertex of degree 3 is the smallest case, and a tiny block is another. (Charfreitag et al.
// 2024.)
#include <algorithm>
#include <array>
#include <vector>

#include "presolve/rules/small_graph.hpp"
#include "presolve/rules/table.hpp"

namespace mcsolve {
namespace {

constexpr int kMaxSeparatorSize = 3;

// A piece and all its neighbours, grown greedily from one vertex.
class Region {
 public:
  Region(PresolveContext& context, Vertex seed)
      : context_(context), position_(context.cleared_accumulator()) {
    admit(seed);
  }

  // Moves into the piece the neighbour that brings the fewest new ones. False if the region would
  // exceed SmallGraph::kMaxSize.
  bool grow();

  std::span<const Vertex> piece() const { return std::span(vertices_).first(piece_size_); }
  std::span<const Vertex> separator() const {
    return std::span(vertices_).subspan(piece_size_, size_ - piece_size_);
  }

  // The edges that touch the piece; its vertices come first.
  SmallGraph edges() const;

 private:
  void admit(Vertex v) {
    vertices_[size_++] = v;
    position_.add(v, size_);
  }
  int new_neighbours(Vertex v) const;

  PresolveContext& context_;
  // Counted from 1; zero outside the region.
  VertexAccumulator& position_;
  std::array<Vertex, SmallGraph::kMaxSize> vertices_{};
  int size_ = 0;
  int piece_size_ = 0;
};

int Region::new_neighbours(Vertex v) const {
  if (context_.graph.degree(v) >= SmallGraph::kMaxSize || context_.is_pinned(v))
    return SmallGraph::kMaxSize;
  int count = 0;
  for (const Link& link : context_.graph.links(v)) count += position_[link.to] == 0;
  return count;
}

bool Region::grow() {
  int best = -1;
  int fewest = SmallGraph::kMaxSize - size_ + 1;
  for (int i = piece_size_; i < size_ && fewest > 0; ++i) {
    if (const int count = new_neighbours(vertices_[i]); count < fewest) {
      fewest = count;
      best = i;
    }
  }
  context_.meter.charge(10 * (size_ - piece_size_));
  if (best < 0) return false;
  const Vertex v = vertices_[best];
  position_.add(vertices_[piece_size_], best - piece_size_);
  position_.add(v, piece_size_ - best);
  std::swap(vertices_[best], vertices_[piece_size_++]);
  for (const Link& link : context_.graph.links(v)) {
    if (position_[link.to] == 0) admit(link.to);
  }
  return true;
}

SmallGraph Region::edges() const {
  SmallGraph edges(size_);
  for (int i = 0; i < piece_size_; ++i) {
    for (const Link& link : context_.graph.links(vertices_[i])) {
      edges.set_weight(i, static_cast<int>(position_[link.to]) - 1, link.weight);
    }
  }
  return edges;
}

// Indexed by the pattern of the separator; the bits that it lacks make no difference.
struct BestCuts {
  std::array<Weight, 8> weight;
  std::array<Pattern, 8> piece;
};

BestCuts best_cuts(const Region& region) {
  const std::vector<Weight> cuts = region.edges().cuts();
  const int piece_patterns = 1 << region.piece().size();
  const int whole_separator = (1 << region.separator().size()) - 1;
  BestCuts best{};
  for (int pattern = 0; pattern < 8; ++pattern) {
    const int present = pattern & whole_separator;
    const int complement = present ^ whole_separator;
    if (pattern == present && present < complement) {
      const auto first = cuts.begin() + pattern * piece_patterns;
      const auto top = std::max_element(first, first + piece_patterns);
      best.weight[pattern] = *top;
      best.piece[pattern] = top - first;
    } else if (pattern == present) {
      best.weight[pattern] = best.weight[complement];
      best.piece[pattern] = best.piece[complement] ^ (piece_patterns - 1);
    } else {
      best.weight[pattern] = best.weight[present];
    }
  }
  return best;
}

// Twice the weight of the new edge between positions a and b of the separator.
Weight twice_new_weight(const BestCuts& best, int a, int b) {
  const auto& f = best.weight;
  return (f[1 << a] - f[0]) + (f[1 << b] - f[(1 << a) | (1 << b)]);
}

bool replace_piece(PresolveContext& context, const Region& region) {
  const std::span<const Vertex> piece = region.piece();
  const std::span<const Vertex> separator = region.separator();
  context.meter.charge(500 * std::ssize(piece) + (2 << (piece.size() + separator.size())));
  BestCuts best = best_cuts(region);
  // The three new weights have the same parity.
  if (twice_new_weight(best, 0, 1) % 2 != 0) {
    if (!context.double_weights()) return false;
    for (Weight& weight : best.weight) weight *= 2;
  }
  for (const Vertex v : piece) context.graph.isolate(v);
  for (int b = 0; b < std::ssize(separator); ++b) {
    for (int a = 0; a < b; ++a) {
      context.graph.add_weight(separator[a], separator[b], twice_new_weight(best, a, b) / 2);
    }
  }
  context.constant += best.weight[0];
  context.steps.emplace_back(
      PieceRemoval{{piece.begin(), piece.end()}, {separator.begin(), separator.end()}, best.piece});
  return true;
}

}  // namespace

// The separator shrinks by at most one vertex a step, and a piece with one neighbour is always
// replaced. So the separator is never empty.
void remove_small_piece(PresolveContext& context, Vertex u) {
  Region region(context, u);
  while (region.grow()) {
    if (region.separator().size() <= kMaxSeparatorSize && replace_piece(context, region)) return;
  }
}

}  // namespace mcsolve
