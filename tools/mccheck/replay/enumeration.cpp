// Tries every cut of a small node, by backtracking; or, where rows define some of its classes, a
// table of patterns at a time.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "free_classes.hpp"

namespace mccheck {
namespace {

// This only bounds the work.
constexpr Vertex kMaxEnumeratedClasses = 32;
// The first classes are tried from a table, whose index has two halves of this many bits.
constexpr Vertex kHalfBits = 5;
constexpr Vertex kTableClasses = 2 * kHalfBits;
constexpr std::size_t kHalfSize = 1 << kHalfBits;

// With the pivot class on side 0, the weight is Σ degree_c·x_c − 2·Σ r_cd·x_c·x_d. The classes get
// their sides from the last to the first.
class Backtracking {
 public:
  explicit Backtracking(const Replay& node)
      : node_(node),
        size_(node.graph.vertex_count),
        pivot_(node.rows.reference),
        couplings_(size_, std::vector<Sum>(size_)),
        gains_(size_ + 1, std::vector<Sum>(size_)),
        best_couplings_(size_ + 1),
        columns_(size_),
        sides_(size_) {
    for (const auto& [c, d, r] : node.graph.edges) {
      gains_[size_][c] += r.raw();
      gains_[size_][d] += r.raw();
      if (c == pivot_ || d == pivot_) continue;
      couplings_[d][c] = -2 * r.raw();
      for (Vertex left = d + 1; left <= size_; ++left)
        best_couplings_[left] += positive_part(-2 * r).raw();
    }
    gains_[size_][pivot_] = 0;
    if (size_ > kTableClasses) fill_table();
    for (const Row& row : node.rows.list) {
      for (const LinearForm* form : {&row.above_lower, &row.below_upper}) {
        for (const auto& [c, a] : form->coefficients) columns_[c].emplace_back(greatest_.size(), a);
        is_possible_ &= greatest_.emplace_back(form->greatest()) >= 0;
      }
    }
  }

  void run() {
    if (is_possible_) extend(size_, 0, gains_[size_]);
  }

 private:
  // These sums may wrap around, but their total is the difference of two cuts, which fits.
  using Word = std::uint64_t;

  void fill_table() {
    table_.resize(kHalfSize * kHalfSize);
    for (std::size_t set = 1; set < table_.size(); ++set) {
      const int last = static_cast<int>(std::bit_width(set)) - 1;
      table_[set] = table_[set - (1U << last)];
      for (Vertex c = 0; c < last; ++c)
        table_[set] += (set >> c & 1) * static_cast<Word>(couplings_[last][c]);
    }
  }

  // The most that any set of the table's classes adds, whatever the rows say.
  std::int64_t best_gain(const std::vector<Sum>& gains) const {
    std::array<Word, kHalfSize> low{};
    std::array<Word, kHalfSize> high{};
    for (Vertex c = 0; c < kHalfBits; ++c) {
      for (std::size_t set = 0, bit = 1U << c; set < bit; ++set) {
        low[bit + set] = low[set] + static_cast<Word>(gains[c]);
        high[bit + set] = high[set] + static_cast<Word>(gains[kHalfBits + c]);
      }
    }
    std::int64_t best = 0;
    for (std::size_t h = 0; h < kHalfSize; ++h) {
#pragma GCC unroll 8
      for (std::size_t l = 0; l < kHalfSize; ++l)
        best =
            std::max(best, static_cast<std::int64_t>(table_[h * kHalfSize + l] + high[h] + low[l]));
    }
    return best;
  }

  // The first `left` classes are still free, and `gains` is what each would add on side 1.
  void extend(Vertex left, Sum weight, const std::vector<Sum>& gains) {
    Sum most = weight + best_couplings_[left];
    for (Vertex c = 0; c < left; ++c) most += gains[c] > 0 ? gains[c] : 0;
    if (most <= node_.limit) return;
    if (left == 0) return node_.report(sides_);
    if (left == kTableClasses && left < size_ && weight + best_gain(gains) <= node_.limit) return;

    const Vertex c = left - 1;
    if (place(c, false, +1)) extend(c, weight, gains);
    place(c, false, -1);
    if (c == pivot_) return;
    for (Vertex d = 0; d < c; ++d) gains_[c][d] = gains[d] + couplings_[c][d];
    if (place(c, true, +1)) extend(c, weight + gains[c], gains_[c]);
    place(c, true, -1);
  }

  // Lowers the greatest values of the rows' forms, or undoes that. False if one is now negative.
  bool place(Vertex c, bool side, int direction) {
    sides_[c] = side;
    bool is_possible = true;
    for (const auto& [form, a] : columns_[c]) {
      if (side != (a > 0)) is_possible &= (greatest_[form] -= direction * abs(a)) >= 0;
    }
    return is_possible;
  }

  const Replay& node_;
  const Vertex size_;
  const Vertex pivot_;
  std::vector<std::vector<Sum>> couplings_;
  std::vector<std::vector<Sum>> gains_;
  // The sum of the positive couplings among the first so many classes.
  std::vector<Sum> best_couplings_;
  // The sum of the couplings within each set of the first classes.
  std::vector<Word> table_;
  std::vector<std::vector<std::pair<std::size_t, Integer>>> columns_;
  std::vector<Integer> greatest_;
  bool is_possible_ = true;
  std::vector<bool> sides_;
};

// The reference stays on side 0.
void try_free_classes(const Replay& node, const FreeClasses& free) {
  std::vector<std::size_t> bit_of(node.graph.vertex_count);
  int bits = 0;
  for (Vertex c = 0; c < node.graph.vertex_count; ++c) {
    if (free.is_free(c) && c != node.rows.reference) bit_of[c] = std::size_t{1} << bits++;
  }
  std::vector<std::pair<std::size_t, Sum>> edges;
  for (const auto& [members, weight] : free.hyperedges) {
    edges.emplace_back(0, weight);
    for (const Vertex c : members) edges.back().first |= bit_of[c];
  }
  const int low_bits = std::min(bits, 12);
  const std::size_t low_patterns = std::size_t{1} << low_bits;
  for (std::size_t high = 0; high < std::size_t{1} << bits; high += low_patterns) {
    Sum constant = free.constant;
    std::vector<std::pair<std::size_t, Sum>> terms;
    terms.reserve(edges.size());
    for (const auto& [mask, weight] : edges) {
      const bool is_odd = std::popcount(mask & high) % 2 == 1;
      constant += is_odd ? weight : 0;
      terms.emplace_back(mask % low_patterns, is_odd ? -weight : weight);
    }
    const std::vector<std::int64_t> sums = parity_sums(terms, low_bits);
    for (std::size_t low = 0; low < low_patterns; ++low) {
      if (constant + sums[low] <= node.limit) continue;
      std::vector<bool> sides;
      sides.reserve(bit_of.size());
      for (const std::size_t bit : bit_of) sides.push_back(((high | low) & bit) != 0);
      node.report(free.completed(sides));
    }
  }
}

}  // namespace

void enumerate(Input&, const Replay& node) {
  const FreeClasses free(node);
  require(free.count <= kMaxEnumeratedClasses, "the node is too large to enumerate");
  if (free.count < node.graph.vertex_count) {
    try_free_classes(node, free);
  } else {
    Backtracking(node).run();
  }
}

}  // namespace mccheck
