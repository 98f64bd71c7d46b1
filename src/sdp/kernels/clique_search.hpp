// The local search for violated clique inequalities in the Gram matrix; see kernels.hpp.
//
// Each step waits for the one before it, and ends in a slow reduction across lanes. So as many
// searches as there are lanes take their steps in turn, without a branch, and share the reduction.
#pragma once

#include <cstddef>

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

static_assert(kLanes <= kMaxSearchesAtOnce);

// The last bits of a product's magnitude give way to the number of its vector in a block of so
// many.
constexpr int kVectorsInBlock = 8;

inline Shorts in_every_lane(int value) { return Shorts{} + static_cast<std::int16_t>(value); }

// Stores the inner products u·v_j, which product_at() gives by vectors. Returns keys, of which the
// largest is that of the largest product in magnitude: it has that in its upper half, and the lane
// in its lower.
template <typename ProductAt>
[[gnu::always_inline]] inline Ints store_products(int vectors, Shorts* products,
                                                  ProductAt product_at) {
  Ints keys = {};
  for (int first = 0; first < vectors; first += kVectorsInBlock) {
    Shorts sizes = {};
#pragma GCC unroll 8
    for (int w = 0; w < kVectorsInBlock; ++w) {
      if (first + w == vectors) break;
      const Shorts product = products[first + w] = product_at(first + w);
      const Shorts size = (product < 0 ? -product : product) & in_every_lane(-kVectorsInBlock);
      // Only a member's product is odd, and that makes its size negative.
      sizes = larger(sizes, size | in_every_lane(w) | product << 15);
    }
    const auto pairs = __builtin_bit_cast(Ints, sizes);
    const Ints even = 2 * lane_numbers() + first * kShortLanes;
    keys = larger(keys, larger(pairs << 16 | even, (pairs & ~0xFFFF) | (even + 1)));
  }
  return keys;
}

// Up to kLanes searches. A search's products belong to its clique without the member that was
// placed last.
template <int kSize>
class CliqueSearches {
 public:
  CliqueSearches(const GramMatrix& gram, CliqueSearch* searches, int count, std::int16_t* scratch)
      : gram_(gram), searches_(searches), count_(count), scratch_(scratch) {}

  void complete() {
    place_best(kSize - 1, [&](const Member* members, const Shorts* /*products*/) {
      struct {
        const Shorts* rows[kSize - 1];
        Shorts signs[kSize - 1];
      } all;
      for (int a = 0; a < kSize - 1; ++a) {
        all.rows[a] = row_of(members[a]);
        all.signs[a] = in_every_lane(members[a].sign);
      }
      return [all](int w) {
        Shorts sum = {};
#pragma GCC unroll 8
        for (int a = 0; a < kSize - 1; ++a) sum += all.signs[a] * all.rows[a][w];
        return sum;
      };
    });
  }

  void replace(int place, int last_placed) {
    place_best(place, [&](const Member* members, const Shorts* products) {
      const Shorts* const added = row_of(members[last_placed]);
      const Shorts* const removed = row_of(members[place]);
      const Shorts added_sign = in_every_lane(members[last_placed].sign);
      const Shorts removed_sign = in_every_lane(members[place].sign);
      return [=](int w) { return products[w] + added_sign * added[w] - removed_sign * removed[w]; };
    });
  }

  // 1 − |u + s·v|² = −|u|² − 2s·u·v.
  void finish(int last_placed) {
    for (int k = 0; k < count_; ++k) {
      const Member* const members = searches_[k].members;
      const auto term = [&](int a) { return members[a].sign * products_of(k)[members[a].vertex]; };
      int violation = -term(last_placed);
      for (int a = 0; a < kSize; ++a) violation -= term(a);
      searches_[k].violation = violation;
    }
  }

 private:
  // Puts in that place the vertex that shortens the sum of the others most.
  template <typename ProductsFor>
  [[gnu::always_inline]] void place_best(int place, ProductsFor products_for) {
    for (int k = 0; k < count_; ++k) {
      Shorts* const products = lanes(products_of(k));
      keys_[k] = store_products(gram_.stride / kShortLanes, products,
                                products_for(searches_[k].members, products));
    }
    const Ints best = reduced_each(keys_, [](Ints a, Ints b) { return larger(a, b); });
    const Ints found = (best & 0xFFFF) + (best >> 16 & (kVectorsInBlock - 1)) * kShortLanes;
    // The padding wins only if the others' sum is about 0.
    const Ints vertices = found < gram_.size ? found : Ints{};
    for (int k = 0; k < count_; ++k)
      searches_[k].members[place] = with_opposite_sign(vertices[k], products_of(k)[vertices[k]]);
  }

  std::int16_t* products_of(int search) const { return scratch_ + search * gram_.stride; }

  const Shorts* row_of(Member member) const {
    return lanes(gram_.cells + member.vertex * std::ptrdiff_t{gram_.stride});
  }

  const GramMatrix gram_;
  CliqueSearch* const searches_;
  const int count_;
  std::int16_t* const scratch_;
  Ints keys_[kLanes] = {};
};

template <int kSize = 3>
void search_cliques(const GramMatrix& gram, int size, int swaps, CliqueSearch* searches, int count,
                    std::int16_t* scratch) {
  if constexpr (kSize < kMaxCliqueSize) {
    if (size > kSize) return search_cliques<kSize + 2>(gram, size, swaps, searches, count, scratch);
  }
  for (; count > 0; count -= kLanes, searches += kLanes) {
    CliqueSearches<kSize> some(gram, searches, count < kLanes ? count : kLanes, scratch);
    some.complete();
    int last_placed = kSize - 1;
    for (int swap = 0; swap < swaps; ++swap) {
      const int place = (last_placed + kSize - 1) % kSize;
      some.replace(place, last_placed);
      last_placed = place;
    }
    some.finish(last_placed);
  }
}

}  // namespace
}  // namespace mcsolve::sdp
