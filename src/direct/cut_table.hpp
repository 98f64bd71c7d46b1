// The weights of a thousand cuts at once. The first vertices are "low", and a table holds the
// weight for each of their patterns, given the sides of the others, the "high" ones.
//
// With only edges, cut(x) = Σ degree_i·x_i − 2·Σ w_ij·x_i·x_j, so moving a high vertex adds one
// precomputed column to the table. With hyperedges, it changes the signs of some Fourier
// coefficients, of which the table is the Walsh-Hadamard transform.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "base/work.hpp"
#include "direct/kernels/kernels.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// It counts if an odd number of these vertices lie on side 1. One that is held on side 0 has no
// bit.
struct MaskedEdge {
  std::uint64_t vertices;
  Weight weight;
};

// A bit for each pattern of the low vertices.
using PatternSet = std::array<std::uint64_t, kMaxLowPatterns / 64>;

class CutTable {
 public:
  // All high vertices begin on side 0. The meter must outlive it.
  CutTable(std::span<const MaskedEdge> edges, int vertex_count, WorkMeter& meter);

  int low_count() const { return low_count_; }
  Weight weight(std::size_t low_sides) const {
    return static_cast<Weight>(table_[low_sides] + offset_);
  }

  // Bit k is the side of high vertex k. False only if no cut then weighs more than the limit.
  bool move_to(std::uint64_t high_sides, Weight limit = 0);
  // Keeps the patterns that weigh more than the limit, and returns whether there are any.
  bool keep_heavier(Weight limit, PatternSet& patterns);

 private:
  // Sums wrap around, which does no harm: the totals that are compared fit in a Weight.
  using Word = std::uint64_t;

  void build_columns(std::span<const MaskedEdge> edges);
  void build_spectrum(std::span<const MaskedEdge> edges);
  bool add_column(int high_bit, Weight limit);

  const TableKernels& kernels_ = table_kernels();
  WorkMeter& meter_;
  const int vertex_count_;
  const int low_count_;
  // For each pattern of the low vertices, the weight less `offset_`.
  std::vector<Word> table_;
  Word offset_ = 0;
  std::uint64_t high_sides_ = 0;

  // For each high vertex, its couplings to each pattern; and what it adds to the offset on side 1.
  std::vector<Word> columns_;
  std::vector<Word> gains_;
  std::vector<Word> couplings_;

  // Twice the table, transformed over all but the lane bits; its terms, which sum the hyperedges
  // that differ only in those bits; and for each high vertex, the terms that have it.
  std::vector<Lanes> spectrum_;
  std::vector<Lanes> terms_;
  std::vector<std::vector<TermPlace>> terms_of_;
};

}  // namespace mcsolve
