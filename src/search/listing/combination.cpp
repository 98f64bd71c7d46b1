#include "search/listing/combination.hpp"

#include <algorithm>
#include <cmath>
#include <queue>
#include <utility>

#include "graph/contraction.hpp"
#include "model/encoding.hpp"
#include "presolve/presolve.hpp"

namespace mcsolve {
namespace {

// With that many free parts, any list is full of optima.
constexpr Vertex kMaxListedFreeParts = 62;
// The pairs of levels that a count may combine: some seconds' worth.
constexpr std::int64_t kMaxLevelProducts = 20'000'000;
// Printing a count takes time quadratic in its digits, here a few tenths of a second.
constexpr double kMaxCountDigits = 150'000;
constexpr Work kWorkPerLevelProduct = 200;

// The connected parts, and which of them may change sides.
class FreeParts {
 public:
  explicit FreeParts(const Decomposition& parts) {
    const Vertex size = parts.encoding->graph().vertex_count();
    std::vector<Decision> ties;
    for (int block = 0; block < std::ssize(parts.presolved->blocks()); ++block) {
      const std::vector<Vertex> vertices = parts.presolved->original_vertices(block);
      for (const Vertex v : vertices) ties.push_back({vertices.front(), v, false});
    }
    parts_ = Contraction(size, ties);
    // A Max-Cut holds one part still, since a cut and its mirror image are one solution.
    if (const auto reference = parts.encoding->reference_vertex()) {
      held_ = parts_.class_of(*reference);
    } else {
      held_ = parts.encoding->kind() == Kind::kMaxCut && size > 0 ? 0 : parts_.class_count();
    }
  }

  Vertex count() const { return parts_.class_count() - (held_ < parts_.class_count() ? 1 : 0); }

  // Bit k moves the k-th free part.
  void flip(std::uint64_t mask, Sides& sides) const {
    for (Vertex v = 0; v < std::ssize(sides) && mask != 0; ++v) {
      const Vertex part = parts_.class_of(v);
      const Vertex index = part > held_ ? part - 1 : part;
      if (part != held_ && index < kMaxListedFreeParts) sides[v] ^= mask >> index & 1;
    }
  }

 private:
  Contraction parts_;
  Vertex held_ = 0;
};

// A choice of one cut for each block: that of `parent`, with one later block's cut replaced.
struct Combination {
  Decimal loss;
  std::int64_t parent = -1;
  // The block's place in the order of their second-best cuts, and the rank of its cut.
  int place = -1;
  int rank = 0;
};

class CombinedList {
 public:
  CombinedList(const Decomposition& parts, std::vector<std::vector<PooledCut>> cuts,
               Decimal best_value)
      : parts_(parts),
        free_parts_(parts),
        free_bits_(std::min(free_parts_.count(), kMaxListedFreeParts)),
        cuts_(std::move(cuts)),
        best_value_(std::move(best_value)) {
    for (int block = 0; block < std::ssize(cuts_); ++block) {
      if (cuts_[block].size() > 1) order_.push_back(block);
    }
    std::ranges::stable_sort(order_, {}, [&](int block) { return loss(block, 1); });
  }

  // Finds the best combinations, until they give `wanted` solutions; returns how many they give.
  // Each has at most three successors, none of them better, and is the successor of just one.
  std::int64_t expand(std::int64_t wanted, const std::optional<Decimal>& within) {
    const auto is_worse = [](const Combination& a, const Combination& b) {
      return a.loss > b.loss;
    };
    std::priority_queue<Combination, std::vector<Combination>, decltype(is_worse)> queue;
    const auto push = [&](std::int64_t parent, int place, int rank) {
      if (place == std::ssize(order_) || rank == std::ssize(cuts_[order_[place]])) return;
      Decimal total = found_[parent].loss + loss(order_[place], rank);
      if (!within || total <= *within) queue.push({std::move(total), parent, place, rank});
    };
    std::int64_t count = 0;
    for (queue.emplace(); !queue.empty() && count < wanted;
         count += std::int64_t{1} << free_bits_) {
      const Combination next = found_.emplace_back(queue.top());
      queue.pop();
      push(std::ssize(found_) - 1, next.place + 1, 1);
      if (next.rank > 0) push(next.parent, next.place, next.rank + 1);
      if (next.rank == 1) push(next.parent, next.place + 1, 1);
    }
    return std::min(count, wanted);
  }

  ListedSolution solution(std::size_t index) const {
    const Combination& chosen = found_[index >> free_bits_];
    std::vector<int> ranks(cuts_.size());
    for (const Combination* link = &chosen; link->parent >= 0; link = &found_[link->parent]) {
      ranks[order_[link->place]] = link->rank;
    }
    std::vector<Sides> block_sides;
    block_sides.reserve(cuts_.size());
    for (std::size_t block = 0; block < cuts_.size(); ++block) {
      block_sides.push_back(
          cuts_[block][ranks[block]].sides(parts_.presolved->blocks()[block].vertex_count()));
    }
    Sides sides = parts_.presolved->lift(block_sides);
    free_parts_.flip(index & ((std::uint64_t{1} << free_bits_) - 1), sides);
    return {best_value_ - parts_.encoding->unit().sign() * chosen.loss,
            parts_.encoding->solution(sides)};
  }

 private:
  Decimal loss(int block, int rank) const {
    return cuts_[block][0].score - cuts_[block][rank].score;
  }

  const Decomposition parts_;
  const FreeParts free_parts_;
  const int free_bits_;
  const std::vector<std::vector<PooledCut>> cuts_;
  const Decimal best_value_;
  std::vector<int> order_;
  std::vector<Combination> found_;
};

Decimal power_of_two(Vertex exponent) {
  if (exponent == 0) return 1;
  const Decimal root = power_of_two(exponent / 2);
  return root * root * (1 + exponent % 2);
}

// Multiplies tallies in a balanced tree, so that few products are of long numbers. The scores of a
// product are losses, negated. Once it is cut short, it takes only the best level of a second
// factor.
class TallyProduct {
 public:
  TallyProduct(const ListingGoal& goal, WorkMeter& meter)
      : goal_(goal), least_(-goal.within.value_or(0)), meter_(meter) {}

  bool is_cut_short() const { return is_cut_short_; }

  Tally of(std::span<const Tally> tallies) {
    Tally product;
    if (tallies.empty()) product.add(0, 1, goal_.capacity);
    if (tallies.size() == 1) {
      const Tally::Levels& levels = tallies.front().levels();
      for (const auto& [score, count] : levels) {
        if (const Decimal loss = score - levels.begin()->first; loss >= least_)
          product.add(loss, count, goal_.capacity);
      }
    }
    if (tallies.size() <= 1) return product;
    const Tally first = of(tallies.first(tallies.size() / 2));
    const Tally second = of(tallies.subspan(tallies.size() / 2));
    for (const auto& [score, count] : second.levels()) {
      if (score != 0 && (products_left_ < 0 || meter_.stopped())) {
        is_cut_short_ = true;
        break;
      }
      for (const auto& [other_score, other_count] : first.levels()) {
        const Decimal sum = score + other_score;
        if (sum < least_) break;
        product.add(sum, count * other_count, goal_.capacity);
        --products_left_;
        meter_.charge(kWorkPerLevelProduct);
      }
    }
    return product;
  }

 private:
  const ListingGoal& goal_;
  const Decimal least_;
  WorkMeter& meter_;
  std::int64_t products_left_ = kMaxLevelProducts;
  bool is_cut_short_ = false;
};

}  // namespace

Listing combine_lists(const Decomposition& parts, std::vector<std::vector<PooledCut>> block_cuts,
                      const Decimal& best_value, const ListingGoal& goal) {
  const auto list = std::make_shared<CombinedList>(parts, std::move(block_cuts), best_value);
  const std::int64_t found = list->expand(goal.capacity, goal.within);
  const std::int64_t size = std::min(found, goal.cap);
  return {
      {static_cast<std::size_t>(size), [list](std::size_t index) { return list->solution(index); }},
      size,
      found > size};
}

// Leaving out a block, or a free part, leaves a lower bound.
Listing combine_counts(const Decomposition& parts, std::span<const Tally> tallies,
                       const ListingGoal& goal, WorkMeter& meter) {
  double digits_left = kMaxCountDigits;
  std::size_t counted = 0;
  for (; counted < tallies.size() && digits_left > 0; ++counted) {
    const Decimal& ways = tallies[counted].levels().begin()->second;
    digits_left -= ways < 1'000'000 ? std::log10(ways.to_double()) : ways.magnitude();
  }
  const Vertex free_parts = FreeParts(parts).count();
  const auto doublings =
      static_cast<Vertex>(std::clamp<double>(digits_left / std::log10(2), 0, free_parts));
  TallyProduct multiplier(goal, meter);
  const Tally product = multiplier.of(tallies.first(counted));
  return {{},
          product.total() * power_of_two(doublings),
          std::ssize(product.levels()) > goal.cap,
          multiplier.is_cut_short() || counted < tallies.size() || doublings < free_parts};
}

}  // namespace mcsolve
