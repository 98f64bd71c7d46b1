// Clique inequalities. Take an odd number of vertices, the members, each with a sign s = ±1. Σ s·x
// is odd at every x ∈ {−1, +1}ⁿ, so its square is at least 1, and for the rows v of V that reads
//
//     |Σ s·v|² ≥ 1.
//
// The members need not be adjacent. Three give the triangle inequalities, five the pentagonal and
// seven the heptagonal ones; a repeated member gives the general hypermetric ones.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "sdp/kernels/kernels.hpp"

namespace mcsolve::sdp {

using Members = std::span<const Member>;

// The same for any order of the members and for all signs reversed; never 0. Two cliques that share
// a key by chance would only cost the bound one inequality.
inline std::uint32_t key_of(Members clique) {
  std::uint32_t sum = 0;
  for (const auto [vertex, sign] : clique) {
    std::uint32_t bits = (vertex + 1U) * 0x9E3779B1U;
    bits = (bits ^ (bits >> 15)) * 0x85EBCA77U;
    sum += sign * ((bits ^ (bits >> 13)) | 1U);
  }
  return sum < -sum ? sum : -sum;
}

// One of the sizes that separation finds. Longer ones come only from plug-ins.
struct Clique {
  int size = 0;
  std::array<Member, kMaxCliqueSize> members;

  Member* begin() { return members.data(); }
  Member* end() { return members.data() + size; }
  const Member* begin() const { return members.data(); }
  const Member* end() const { return members.data() + size; }

  void push_back(int vertex, int sign) { members[size++] = {vertex, sign}; }
};

}  // namespace mcsolve::sdp
