// A row that fixes the parity of one or two y says that the side of one class is the parity of the
// sides of others. With those put in, the weight is a constant plus *hyperedges* over the *free*
// classes: even sets, whose weight counts if an odd number of their members lie on side 1. Every
// cut that satisfies the rows is among those that the free classes give.
#pragma once

#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "replay.hpp"

namespace mccheck {

class FreeClasses {
 public:
  // Ascending.
  using Set = std::vector<Vertex>;

  explicit FreeClasses(const Replay& node);

  bool is_free(Vertex c) const { return sides_[c].members == Set{c}; }
  // Sets the sides of the other classes.
  std::vector<bool> completed(std::vector<bool> sides) const;

  Sum constant = 0;
  std::map<Set, Sum> hyperedges;
  Vertex count = 0;

 private:
  struct Parity {
    Set members;
    bool is_flipped = false;

    void add(const Parity& other);
  };

  void define_by(const QuadraticRow& row, Vertex reference);

  std::vector<Parity> sides_;
  std::vector<bool> is_used_;
};

// For each pattern of so many bits, the sum of the weights whose mask has an odd number of them.
// Σ|w| is under 2⁶³.
std::vector<std::int64_t> parity_sums(const std::vector<std::pair<std::size_t, Sum>>& terms,
                                      int bits);

}  // namespace mccheck
