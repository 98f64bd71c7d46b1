#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

namespace mcsolve {

// Fills `sums` with the sum of values[i] over the bits i of each index.
inline void fill_subset_sums(std::span<std::uint64_t> sums, const std::uint64_t* values,
                             int count) {
  sums[0] = 0;
  for (int i = 0; i < count; ++i) {
    const std::size_t half = std::size_t{1} << i;
    for (std::size_t set = 0; set < half; ++set) sums[half + set] = sums[set] + values[i];
  }
}

}  // namespace mcsolve
