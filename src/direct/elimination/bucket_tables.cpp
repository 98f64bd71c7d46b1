#include "direct/elimination/bucket_tables.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <functional>
#include <limits>
#include <span>
#include <utility>

namespace mcsolve {
namespace {

// A table is filled in blocks of entries that differ only in this many of the lowest bits.
constexpr int kBlockBits = kMaxLowVertices;
constexpr Work kWorkPerStep = 60;
constexpr Work kWorkPerCountedEntry = 400;
constexpr Weight kNoFurtherCut = std::numeric_limits<Weight>::max();

// A function of an index that combines one term for each of its set bits.
template <typename Value, typename Combine>
class BitwiseSum {
 public:
  BitwiseSum(std::vector<Value> terms, std::size_t block_size)
      : terms_(std::move(terms)), in_block_(block_size) {
    for (std::size_t low = 1; low < block_size; ++low)
      in_block_[low] = Combine()(in_block_[low & (low - 1)], terms_[std::countr_zero(low)]);
  }

  Value at(std::size_t index) const {
    Value sum = 0;
    for (; index != 0; index &= index - 1) sum = Combine()(sum, terms_[std::countr_zero(index)]);
    return sum;
  }
  std::span<const Value> first_block() const { return in_block_; }

 private:
  std::vector<Value> terms_;
  std::vector<Value> in_block_;
};

std::ptrdiff_t place_in(const std::vector<Vertex>& scope, Vertex position) {
  return std::ranges::lower_bound(scope, position) - scope.begin();
}

}  // namespace

BucketTables::BucketTables(const Hypergraph& graph, const EliminationTree& tree)
    : tree_(tree), edges_(tree.size()), hyperedges_(tree.size()), tables_(tree.size()) {
  std::vector<Vertex> position_of(tree.size());
  for (Vertex position = 0; position < tree.size(); ++position)
    position_of[tree.order[position]] = position;
  std::vector<Vertex> members;
  for (const auto& [vertices, weight] : graph.edges) {
    members.clear();
    for (const Vertex v : vertices) members.push_back(position_of[v]);
    std::ranges::sort(members);
    const Vertex first = members.front();
    if (members.size() == 2) {
      edges_[first].push_back({members.back(), weight});
      continue;
    }
    MaskedEdge& edge = hyperedges_[first].emplace_back(MaskedEdge{0, weight});
    const std::vector<Vertex>& scope = tree.scopes[first];
    for (const Vertex v : members) {
      if (v != first && v != scope.back()) edge.vertices |= std::uint64_t{1} << place_in(scope, v);
    }
  }
}

bool BucketTables::fill(WorkMeter& meter) {
  for (Vertex position = 0; position < tree_.size(); ++position) {
    if (!fill_table(position, meter)) return false;
  }
  return true;
}

// Moving a vertex changes a child's index by an exclusive or: with one bit, or with all of them if
// it is the last of the child's scope.
bool BucketTables::fill_table(Vertex position, WorkMeter& meter) {
  const std::vector<Vertex>& scope = tree_.scopes[position];
  const std::vector<Vertex>& children = tree_.children[position];
  const std::size_t size = tree_.table_size(position);
  const std::size_t block_size = std::min(size, std::size_t{1} << kBlockBits);

  std::vector<Weight> weights(scope.size());
  Weight degree = 0;
  for (const auto& [to, weight] : edges_[position]) degree += weights[place_in(scope, to)] = weight;
  const BitwiseSum<Weight, std::plus<>> cut_on_side_0(std::move(weights), block_size);
  std::optional<CutTable> higher;
  if (!hyperedges_[position].empty())
    higher.emplace(hyperedges_[position], scope.size() - 1, meter);
  for (const MaskedEdge& edge : hyperedges_[position]) degree += edge.weight;

  std::vector<BitwiseSum<Index, std::bit_xor<>>> child_indices;
  for (const Vertex child : children) {
    const std::vector<Vertex>& its_scope = tree_.scopes[child];
    std::vector<Index> changes(scope.size());
    for (std::size_t k = 1; k < its_scope.size(); ++k) {
      const Index bit = Index{1} << k;
      changes[place_in(scope, its_scope[k])] = k + 1 < its_scope.size() ? bit : bit - 1;
    }
    child_indices.emplace_back(std::move(changes), block_size);
  }

  std::vector<Weight>& table = tables_[position];
  table.reserve(size);
  std::array<Weight, 1 << kBlockBits> on_side_0;
  std::array<Weight, 1 << kBlockBits> on_side_1;
  for (std::size_t start = 0; start < size; start += block_size) {
    const Weight cut_at_start = cut_on_side_0.at(start);
    if (higher) higher->move_to(start >> kBlockBits);
    for (std::size_t low = 0; low < block_size; ++low) {
      on_side_0[low] =
          cut_at_start + cut_on_side_0.first_block()[low] + (higher ? higher->weight(low) : 0);
      on_side_1[low] = degree - on_side_0[low];
    }
    for (std::size_t k = 0; k < children.size(); ++k) {
      const std::vector<Weight>& child_table = tables_[children[k]];
      const Index own_bit = child_table.size() > 1 ? 1 : 0;
      const Index index_at_start = child_indices[k].at(start);
      for (std::size_t low = 0; low < block_size; ++low) {
        const Index index = index_at_start ^ child_indices[k].first_block()[low];
        on_side_0[low] += child_table[index];
        on_side_1[low] += child_table[index ^ own_bit];
      }
    }
    for (std::size_t low = 0; low < block_size; ++low)
      table.push_back(std::max(on_side_0[low], on_side_1[low]));
    if (!meter.charge(kWorkPerStep + kWorkPerTableEntry * static_cast<Work>(block_size)))
      return false;
  }
  return true;
}

BucketTables::Index BucketTables::index_of(Vertex position, const Sides& sides) const {
  const std::vector<Vertex>& scope = tree_.scopes[position];
  Index index = 0;
  for (std::size_t k = 0; k + 1 < scope.size(); ++k)
    index |= static_cast<Index>(sides[scope[k]] ^ sides[scope.back()]) << k;
  return index;
}

void BucketTables::place_scope(Vertex position, Index index, Sides& sides) const {
  const std::vector<Vertex>& scope = tree_.scopes[position];
  for (std::size_t k = 0; k < scope.size(); ++k) sides[scope[k]] = index >> k & 1;
}

BucketTables::Preference BucketTables::preference(Vertex position, Sides& sides) const {
  Weight gain_on_side_1 = 0;
  for (const auto& [to, weight] : edges_[position])
    gain_on_side_1 += sides[to] == 0 ? weight : -weight;
  if (!hyperedges_[position].empty()) {
    const Index index = index_of(position, sides);
    const int last_side = sides[tree_.scopes[position].back()];
    for (const auto& [vertices, weight] : hyperedges_[position])
      gain_on_side_1 += std::popcount(vertices & index) % 2 == last_side ? weight : -weight;
  }
  sides[position] = 0;
  for (const Vertex child : tree_.children[position]) {
    const std::vector<Weight>& table = tables_[child];
    const Index index = index_of(child, sides);
    if (table.size() > 1) gain_on_side_1 += table[index ^ 1] - table[index];
  }
  return {gain_on_side_1 > 0, std::abs(gain_on_side_1)};
}

Sides BucketTables::by_vertex(const Sides& sides) const {
  Sides result(sides.size());
  for (Vertex position = 0; position < tree_.size(); ++position)
    result[tree_.order[position]] = sides[position];
  return result;
}

Weight BucketTables::maximum() const {
  Weight sum = 0;
  for (Vertex position = 0; position < tree_.size(); ++position) {
    if (tree_.scopes[position].empty()) sum += tables_[position].front();
  }
  return sum;
}

Sides BucketTables::maximum_cut() const {
  Sides sides(tree_.size());
  for (Vertex position = tree_.size() - 1; position >= 0; --position)
    sides[position] = preference(position, sides).side;
  return by_vertex(sides);
}

// The last vertex stays on side 0.
template <typename Action>
void BucketTables::for_each_best_side(Vertex position, Index index, Sides& sides,
                                      const Action& action) const {
  place_scope(position, index, sides);
  const auto [side, margin] = preference(position, sides);
  sides[position] = side;
  action();
  if (margin > 0 || position + 1 == tree_.size()) return;
  sides[position] = !side;
  action();
}

// Few entries lie on a maximum cut. A pass from the roots finds them, and a pass from the leaves
// counts the ways to attain each.
std::optional<Decimal> BucketTables::count_maximum_cuts(WorkMeter& meter) const {
  Sides sides(tree_.size());
  std::vector<std::vector<Index>> used(tree_.size());
  for (Vertex position = tree_.size() - 1; position >= 0; --position) {
    std::vector<Index>& indices = used[position];
    if (tree_.scopes[position].empty()) indices = {0};
    std::ranges::sort(indices);
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
    indices.shrink_to_fit();
    for (const Index index : indices) {
      for_each_best_side(position, index, sides, [&] {
        for (const Vertex child : tree_.children[position])
          used[child].push_back(index_of(child, sides));
      });
      if (!meter.charge(kWorkPerCountedEntry)) return std::nullopt;
    }
  }

  Decimal total = 1;
  std::vector<std::vector<Decimal>> ways(tree_.size());
  for (Vertex position = 0; position < tree_.size(); ++position) {
    for (const Index index : used[position]) {
      Decimal& sum = ways[position].emplace_back();
      for_each_best_side(position, index, sides, [&] {
        Decimal product = 1;
        for (const Vertex child : tree_.children[position]) {
          const auto entry = std::ranges::lower_bound(used[child], index_of(child, sides));
          product = product * ways[child][entry - used[child].begin()];
        }
        sum += product;
      });
      if (!meter.charge(kWorkPerCountedEntry + 5 * Work{sum.magnitude()})) return std::nullopt;
    }
    for (const Vertex child : tree_.children[position]) std::exchange(ways[child], {});
    if (tree_.scopes[position].empty()) total = total * ways[position].front();
  }
  return total;
}

// A cut's loss is what it weighs less than the maximum: the sum of the margins of the vertices that
// it puts on their worse side. The threshold of a list of the best is low until the list is full,
// so the losses are searched in bands that double.
bool BucketTables::visit_heavy_cuts(const CutVisitor& visitor) const {
  for (Weight least_loss = 0; least_loss <= maximum() - visitor.threshold();) {
    const std::optional<Weight> next = visit_band(least_loss, 2 * least_loss, visitor);
    if (!next) return false;
    least_loss = *next;
  }
  return true;
}

// Returns the least loss beyond the band, or kNoFurtherCut; or nothing if it was stopped. Every
// partial cut extends to a whole one without further loss, so the backtracking meets no dead end.
std::optional<Weight> BucketTables::visit_band(Weight least_loss, Weight most_loss,
                                               const CutVisitor& visitor) const {
  struct Alternative {
    Vertex position;
    Weight loss;
  };
  const Weight best = maximum();
  Weight next_loss = kNoFurtherCut;
  Sides sides(tree_.size());
  // Taking an alternative moves that vertex. The last one moves from side 1 to side 0, to start.
  sides.back() = 1;
  std::vector<Alternative> alternatives{{tree_.size() - 1, 0}};
  while (!alternatives.empty()) {
    const auto [moved, loss] = alternatives.back();
    alternatives.pop_back();
    if (loss > best - visitor.threshold()) continue;
    sides[moved] ^= 1;
    for (Vertex position = moved - 1; position >= 0; --position) {
      const auto [side, margin] = preference(position, sides);
      sides[position] = side;
      if (loss + margin <= most_loss) {
        alternatives.push_back({position, loss + margin});
      } else {
        next_loss = std::min(next_loss, loss + margin);
      }
    }
    if (loss >= least_loss) visitor.visit(by_vertex(sides));
    if (!visitor.meter.charge(kWorkPerStep * moved + 20 * Work{tree_.size()})) return std::nullopt;
  }
  return next_loss;
}

}  // namespace mcsolve
