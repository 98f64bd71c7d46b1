// SplitMix64 (Steele, Lea and Flood 2014). The standard library's distributions differ between
// platforms; these do not, so a seed means the same everywhere.
#pragma once

#include <cstdint>

namespace mcsolve {

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9E3779B97F4A7C15;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    return bits ^ (bits >> 31);
  }

  // In [0, limit).
  template <typename Integer>
  Integer below(Integer limit) {
    const auto product = static_cast<__uint128_t>(next()) * static_cast<std::uint64_t>(limit);
    return static_cast<Integer>(product >> 64);
  }

  // In [low, high].
  std::int64_t between(std::int64_t low, std::int64_t high) { return low + below(high - low + 1); }

  // In [0, 1).
  double uniform() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  bool coin() { return (next() >> 63) != 0; }

 private:
  std::uint64_t state_;
};

// The seed of an independent stream, for a child or a part named by `label`.
inline std::uint64_t derived_seed(std::uint64_t seed, std::uint64_t label) {
  return Random(Random(seed).next() ^ label).next();
}

}  // namespace mcsolve
