// The local search for violated clique inequalities in the Gram matrix; see kernels.hpp.
//
// Each step waits for the one before it, and ends in a slow reduction across lanes. So several
// searches take their steps in turn, without a branch, and the processor overlaps them.
#pragma once

#include <cstddef>

#include "base/simd/vector.hpp"
#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {
namespace {

using namespace simd;

inline Shorts short_lane_numbers() {
  return __builtin_bit_cast(Shorts, lane_numbers() * 0x20002 + 0x10000);
}

inline Shorts in_every_lane(int value) { return Shorts{} + static_cast<std::int16_t>(value); }

// Of the inner products u·v_j, the one largest in magnitude, up to its last bit.
class LargestProduct {
 public:
  void consider(Shorts products, Shorts is_allowed, Shorts vertices) {
    // An allowed 0 must beat the others.
    const Shorts size = ((products < 0 ? -products : products) | 1) & is_allowed;
    vertices_ = size > sizes_ ? vertices : vertices_;
    sizes_ = larger(sizes_, size);
  }

  // With the size in the upper half of 32 bits and the vertex in the lower, one maximum finds both.
  Member extension(const std::int16_t* products) const {
    const auto sizes = __builtin_bit_cast(Ints, sizes_);
    const auto vertices = __builtin_bit_cast(Ints, vertices_);
    const Ints keys = larger(sizes << 16 | (vertices & 0xFFFF), (sizes & ~0xFFFF) | vertices >> 16);
    const int vertex = largest_of(keys) & 0xFFFF;
    return {vertex, 1 - 2 * (products[vertex] > 0)};
  }

 private:
  Shorts sizes_ = {};
  Shorts vertices_ = {};
};

// `products` always belongs to the clique without the member that was placed last.
template <int kSize>
class CliqueSearchSteps {
 public:
  CliqueSearchSteps(const GramMatrix& gram, CliqueSearch& search, std::int16_t* scratch)
      : gram_(gram), search_(search), products_(scratch), is_allowed_(scratch + gram.stride) {}

  void complete() {
    const Shorts* rows[kSize - 1];
    Shorts signs[kSize - 1];
    Shorts members[kSize - 1];
    for (int a = 0; a < kSize - 1; ++a) {
      rows[a] = row_of(search_.members[a]);
      signs[a] = in_every_lane(search_.members[a].sign);
      members[a] = in_every_lane(search_.members[a].vertex);
    }
    const Shorts size = in_every_lane(gram_.size);
    LargestProduct largest;
    Shorts vertices = short_lane_numbers();
    for (int w = 0; w < gram_.stride / kShortLanes; ++w, vertices += kShortLanes) {
      Shorts sum = {};
      Shorts is_allowed = vertices < size;
#pragma GCC unroll 8
      for (int a = 0; a < kSize - 1; ++a) {
        sum += signs[a] * rows[a][w];
        is_allowed = vertices == members[a] ? Shorts{} : is_allowed;
      }
      largest.consider(lanes(products_)[w] = sum, lanes(is_allowed_)[w] = is_allowed, vertices);
    }
    search_.members[kSize - 1] = largest.extension(products_);
  }

  void replace(int place, int last_placed) {
    const Member added = search_.members[last_placed];
    const Member removed = search_.members[place];
    const Shorts* const added_row = row_of(added);
    const Shorts* const removed_row = row_of(removed);
    LargestProduct largest;
    Shorts vertices = short_lane_numbers();
    for (int w = 0; w < gram_.stride / kShortLanes; ++w, vertices += kShortLanes) {
      Shorts is_allowed =
          vertices == in_every_lane(added.vertex) ? Shorts{} : lanes(is_allowed_)[w];
      is_allowed = vertices == in_every_lane(removed.vertex) ? ~Shorts{} : is_allowed;
      const Shorts sum = lanes(products_)[w] + in_every_lane(added.sign) * added_row[w] -
                         in_every_lane(removed.sign) * removed_row[w];
      largest.consider(lanes(products_)[w] = sum, lanes(is_allowed_)[w] = is_allowed, vertices);
    }
    search_.members[place] = largest.extension(products_);
  }

  // 1 − |u + s·v|² = −|u|² − 2s·u·v.
  void finish(int last_placed) {
    const Member last = search_.members[last_placed];
    search_.violation = -last.sign * products_[last.vertex];
    for (int a = 0; a < kSize; ++a)
      search_.violation -= search_.members[a].sign * products_[search_.members[a].vertex];
  }

 private:
  const Shorts* row_of(Member member) const {
    return lanes(gram_.cells + member.vertex * std::ptrdiff_t{gram_.stride});
  }

  const GramMatrix gram_;
  CliqueSearch& search_;
  std::int16_t* const products_;
  std::int16_t* const is_allowed_;
};

template <int kSize = 3>
void search_cliques(const GramMatrix& gram, int size, int swaps, CliqueSearch* searches, int count,
                    std::int16_t* scratch) {
  if constexpr (kSize < kMaxCliqueSize) {
    if (size > kSize) return search_cliques<kSize + 2>(gram, size, swaps, searches, count, scratch);
  }
  for (; count > 0; count -= kSearchesAtOnce, searches += kSearchesAtOnce) {
    const int at_once = count < kSearchesAtOnce ? count : kSearchesAtOnce;
    const auto steps = [&](int k) {
      return CliqueSearchSteps<kSize>(gram, searches[k], scratch + 2 * k * gram.stride);
    };
    for (int k = 0; k < at_once; ++k) steps(k).complete();
    int last_placed = kSize - 1;
    for (int swap = 0; swap < swaps; ++swap) {
      const int place = (last_placed + kSize - 1) % kSize;
      for (int k = 0; k < at_once; ++k) steps(k).replace(place, last_placed);
      last_placed = place;
    }
    for (int k = 0; k < at_once; ++k) steps(k).finish(last_placed);
  }
}

}  // namespace
}  // namespace mcsolve::sdp
