// Bucket elimination. A class's *bucket* holds its hyperedges with later classes, and the tables of
// the earlier classes whose scope it is the first of. Its own table holds the best value of the
// bucket for each pattern of its *scope*, the later classes that the bucket depends on. So once the
// later classes have their sides, the table is exactly the most that the class and those below it
// add.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <set>
#include <utility>

#include "free_classes.hpp"

namespace mccheck {
namespace {

// These only bound the memory.
constexpr std::size_t kMaxScope = 32;
constexpr std::size_t kMaxEntries = 1 << 26;

// The free classes go by their places in the order.
class Buckets {
 public:
  Buckets(const FreeClasses& free, const std::vector<Vertex>& order)
      : free_(free),
        size_(free.count),
        place_of_(order.size()),
        buckets_(size_),
        sides_(size_),
        maximum_(free.constant) {
    Vertex next = 0;
    for (const Vertex c : order) {
      if (free.is_free(c)) place_of_[c] = next++;
    }
    for (const auto& [members, weight] : free.hyperedges) {
      std::vector<Vertex> places = members;
      for (Vertex& c : places) c = place_of_[c];
      std::ranges::sort(places);
      buckets_[places.front()].edges.emplace_back(places, weight);
    }
    for (Vertex place = 0; place < size_; ++place) fill_table(place);
  }

  // From the last class, which stays on side 0, to the first. `most` is the weight of the best cut
  // that agrees with the sides so far.
  void report_heavy_cuts(const Replay& node) {
    struct Step {
      Vertex place;
      char side;
      Sum most;
    };
    for (std::vector<Step> steps{{size_ - 1, 0, maximum_}}; !steps.empty();) {
      auto [place, side, most] = steps.back();
      steps.pop_back();
      sides_[place] = side;
      most += value(place) - entry(place);
      if (most <= node.limit) continue;
      if (place > 0) {
        steps.insert(steps.end(), {{place - 1, 0, most}, {place - 1, 1, most}});
      } else {
        std::vector<bool> cut;
        for (const Vertex its_place : place_of_) cut.push_back(sides_[its_place] != 0);
        node.report(free_.completed(cut));
      }
    }
  }

 private:
  struct Bucket {
    std::vector<std::pair<std::vector<Vertex>, Sum>> edges;
    std::vector<Vertex> children;
    std::vector<Vertex> scope;
    // A pattern and its mirror image share an entry: sides are relative to the scope's last.
    std::vector<std::int64_t> table;
  };

  std::int64_t entry(Vertex place) const {
    const std::vector<Vertex>& scope = buckets_[place].scope;
    std::size_t index = 0;
    for (std::size_t k = 0; k < scope.size(); ++k)
      index |= static_cast<std::size_t>(sides_[scope[k]] ^ sides_[scope.back()]) << k;
    return buckets_[place].table[index];
  }

  Sum of_children(Vertex place) const {
    Sum sum = 0;
    for (const Vertex child : buckets_[place].children) sum += entry(child);
    return sum;
  }

  Sum value(Vertex place) const {
    Sum sum = of_children(place);
    for (const auto& [members, weight] : buckets_[place].edges) {
      if (std::ranges::count_if(members, [&](Vertex v) { return sides_[v] != 0; }) % 2 == 1)
        sum += weight;
    }
    return sum;
  }

  void fill_table(Vertex place) {
    Bucket& bucket = buckets_[place];
    std::set<Vertex> scope;
    for (const auto& [members, weight] : bucket.edges)
      scope.insert(members.begin() + 1, members.end());
    for (const Vertex child : bucket.children)
      scope.insert(buckets_[child].scope.begin() + 1, buckets_[child].scope.end());
    bucket.scope.assign(scope.begin(), scope.end());
    require(scope.size() <= kMaxScope, "the tables are too large");
    const std::size_t size = ((std::size_t{1} << scope.size()) + 1) / 2;
    require((entries_ += size) <= kMaxEntries, "the tables are too large");

    // The hyperedges that do not count with the class on side 0 do with it on side 1.
    std::vector<std::pair<std::size_t, Sum>> terms;
    Sum total = 0;
    for (const auto& [members, weight] : bucket.edges) {
      std::size_t mask = 0;
      for (std::size_t k = 0; k + 1 < scope.size(); ++k)
        mask |= static_cast<std::size_t>(std::ranges::binary_search(members, bucket.scope[k])) << k;
      terms.emplace_back(mask, weight);
      total += weight;
    }
    bucket.table = parity_sums(terms, std::countr_zero(size));
    for (std::size_t index = 0; index < size; ++index) {
      for (std::size_t k = 0; k < scope.size(); ++k)
        sides_[bucket.scope[k]] = static_cast<char>(index >> k & 1);
      sides_[place] = 0;
      const Sum on_side_0 = bucket.table[index] + of_children(place);
      sides_[place] = 1;
      const Sum on_side_1 = total - bucket.table[index] + of_children(place);
      bucket.table[index] = static_cast<std::int64_t>(std::max(on_side_0, on_side_1));
    }
    if (scope.empty()) {
      maximum_ += bucket.table.front();
    } else {
      buckets_[bucket.scope.front()].children.push_back(place);
    }
  }

  const FreeClasses& free_;
  const Vertex size_;
  std::vector<Vertex> place_of_;
  std::vector<Bucket> buckets_;
  std::vector<char> sides_;
  std::size_t entries_ = 0;
  Sum maximum_;
};

}  // namespace

void eliminate(Input& input, const Replay& node) {
  const FreeClasses free(node);
  Buckets(free, input.permutation(node.graph.vertex_count)).report_heavy_cuts(node);
}

}  // namespace mccheck
