#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace mcsolve {

// A set of numbers under 64·kWords. Unlike std::bitset, it can find its members.
template <int kWords>
class VariableSet {
 public:
  static constexpr int kCapacity = 64 * kWords;
  static constexpr int kNone = -1;

  void insert(int v) { words_[word_of(v)] |= bit_of(v); }
  void erase(int v) { words_[word_of(v)] &= ~bit_of(v); }

  bool empty() const {
    std::uint64_t any = 0;
    for (const std::uint64_t word : words_) any |= word;
    return any == 0;
  }

  // The smallest member, or kNone.
  int first() const {
    for (int k = 0; k < kWords; ++k) {
      if (words_[k] != 0) return 64 * k + std::countr_zero(words_[k]);
    }
    return kNone;
  }

  // In ascending order.
  template <typename Action>
  void for_each(const Action& action) const {
    for (int k = 0; k < kWords; ++k) {
      for (std::uint64_t word = words_[k]; word != 0; word &= word - 1)
        action(64 * k + std::countr_zero(word));
    }
  }

  // Goes through the smallest member, then the smallest that `neighbours` has for all before it,
  // and so on: a greedy clique. No variable may be its own neighbour.
  template <typename Action>
  void for_each_in_clique(const VariableSet* neighbours, const Action& action) const {
    VariableSet rest = *this;
#pragma GCC unroll 8
    for (int k = 0; k < kWords; ++k) {
      while (rest.words_[k] != 0) {
        const int v = 64 * k + std::countr_zero(rest.words_[k]);
#pragma GCC unroll 8
        for (int later = k; later < kWords; ++later)
          rest.words_[later] &= neighbours[v].words_[later];
        action(v);
      }
    }
  }

  friend VariableSet operator&(VariableSet a, const VariableSet& b) {
    for (int k = 0; k < kWords; ++k) a.words_[k] &= b.words_[k];
    return a;
  }
  friend VariableSet operator-(VariableSet a, const VariableSet& b) {
    for (int k = 0; k < kWords; ++k) a.words_[k] &= ~b.words_[k];
    return a;
  }

 private:
  static unsigned word_of(int v) { return kWords == 1 ? 0 : static_cast<unsigned>(v) / 64; }
  static std::uint64_t bit_of(int v) { return std::uint64_t{1} << (static_cast<unsigned>(v) % 64); }

  std::array<std::uint64_t, kWords> words_{};
};

}  // namespace mcsolve
