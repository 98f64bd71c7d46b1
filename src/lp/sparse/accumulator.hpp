// A sparse accumulator: sums sparse vectors, and then *drains*, which visits the non-zeros in order
// of index and resets them.
//
// A bitmap marks the entries that were touched, so the cost follows their number and not the
// dimension. Entries may be added ahead of a drain that is under way. That is all a hypersparse
// triangular solve needs, and it is cheaper than the usual depth-first search for the pattern.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "base/work.hpp"

namespace mcsolve::lp {

class Accumulator {
 public:
  // With `dense` the bitmap is not kept, and a drain scans every entry.
  void start(int dimension, bool dense) {
    dimension_ = dimension;
    dense_ = dense;
    if (static_cast<int>(values_.size()) < dimension) {
      values_.resize(dimension);
      marks_.resize(word_count());
      block_marks_.resize(word_count() / kBlockWords + 1);
    }
  }

  template <typename Entries>
  void add(const Entries& vector, double factor) {
    double* const values = values_.data();
    if (dense_) {
      for (const auto [index, value] : vector) values[index] += factor * value;
      return;
    }
    std::uint64_t* const marks = marks_.data();
    for (const auto [index, value] : vector) {
      values[index] += factor * value;
      marks[index >> 6] |= std::uint64_t{1} << (index & 63);
    }
    if (!has_blocks()) return;
    for (const auto& entry : vector) block_marks_[entry.index / (64 * kBlockWords)] = 1;
  }

  // Calls visit(index, value) and leaves zeros behind. `visit` may add at greater indices.
  template <typename Visitor>
  void drain_upwards(Visitor visit) {
    if (dense_) {
      for (int index = 0; index < dimension_; ++index) take(index, visit);
      return;
    }
    for (int block = 0; block * kBlockWords < word_count(); ++block) {
      if (has_blocks() && block_marks_[block] == 0) continue;
      for (int word = block * kBlockWords, end = block_end(block); word < end; ++word) {
        while (const std::uint64_t bits = marks_[word]) {
          marks_[word] = bits & (bits - 1);
          take(64 * word + std::countr_zero(bits), visit);
        }
      }
      block_marks_[block] = 0;
    }
  }

  // `visit` may add at smaller indices.
  template <typename Visitor>
  void drain_downwards(Visitor visit) {
    if (dense_) {
      for (int index = dimension_ - 1; index >= 0; --index) take(index, visit);
      return;
    }
    for (int block = (word_count() + kBlockWords - 1) / kBlockWords - 1; block >= 0; --block) {
      if (has_blocks() && block_marks_[block] == 0) continue;
      for (int word = block_end(block) - 1; word >= block * kBlockWords; --word) {
        while (const std::uint64_t bits = marks_[word]) {
          const int bit = 63 - std::countl_zero(bits);
          marks_[word] = bits ^ (std::uint64_t{1} << bit);
          take(64 * word + bit, visit);
        }
      }
      block_marks_[block] = 0;
    }
  }

  // What a drain costs apart from the entries.
  Work scan_work() const { return dense_ ? dimension_ : dimension_ / (has_blocks() ? 2048 : 128); }

 private:
  // In a very long vector even the bitmap is slow to scan, so blocks of it are marked as well.
  static constexpr int kBlockWords = 32;
  static constexpr int kMaxDimensionWithoutBlocks = 32768;
  bool has_blocks() const { return dimension_ > kMaxDimensionWithoutBlocks; }

  int word_count() const { return (dimension_ + 63) / 64; }
  int block_end(int block) const { return std::min(word_count(), (block + 1) * kBlockWords); }

  template <typename Visitor>
  void take(int index, Visitor& visit) {
    const double value = values_[index];
    values_[index] = 0;
    visit(index, value);
  }

  std::vector<double> values_;
  std::vector<std::uint64_t> marks_;
  std::vector<std::uint16_t> block_marks_;
  int dimension_ = 0;
  bool dense_ = false;
};

// Measured: when a triangular matrix has more non-zeros per row than this, most of its solves have
// a dense result.
inline bool counts_as_dense(std::int64_t entries, int dimension) {
  return entries > std::int64_t{dimension} * std::max(6, dimension / 32);
}

}  // namespace mcsolve::lp
