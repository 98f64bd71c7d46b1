// Dense storage in the layout that the kernels need: aligned, row-major and padded.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace mcsolve::sdp {

// Floats in the widest vector register. Rows and columns are padded to a multiple of it.
inline constexpr int kPadding = 16;

constexpr int padded(int count) { return (count + kPadding - 1) / kPadding * kPadding; }

template <typename T>
struct CacheLineAllocator {
  using value_type = T;
  static constexpr std::align_val_t kAlignment{64};

  CacheLineAllocator() = default;
  template <typename U>
  CacheLineAllocator(const CacheLineAllocator<U>&) {}

  T* allocate(std::size_t count) {
    return static_cast<T*>(::operator new(count * sizeof(T), kAlignment));
  }
  void deallocate(T* block, std::size_t) { ::operator delete(block, kAlignment); }
  friend bool operator==(CacheLineAllocator, CacheLineAllocator) { return true; }
};

template <typename T>
using AlignedVector = std::vector<T, CacheLineAllocator<T>>;

// Row-major and padded with zeros, so that the kernels need no loops for remainders.
template <typename T>
class Matrix {
 public:
  // Reuses its memory where it can.
  void set_zero(int rows, int columns) {
    rows_ = padded(rows);
    stride_ = padded(columns);
    cells_.assign(static_cast<std::size_t>(rows_) * stride_, 0);
  }

  // For a matrix that is about to be overwritten.
  void reshape(int rows, int columns) {
    rows_ = padded(rows);
    stride_ = padded(columns);
    cells_.resize(static_cast<std::size_t>(rows_) * stride_);
  }

  int padded_rows() const { return rows_; }
  int stride() const { return stride_; }
  int cell_count() const { return static_cast<int>(cells_.size()); }

  T* data() { return cells_.data(); }
  const T* data() const { return cells_.data(); }
  T* operator[](int row) { return data() + static_cast<std::size_t>(row) * stride_; }
  const T* operator[](int row) const { return data() + static_cast<std::size_t>(row) * stride_; }

 private:
  int rows_ = 0;
  int stride_ = 0;
  AlignedVector<T> cells_;
};

// A vector for each vertex, such as the factor V in X = VVᵀ, or a gradient. The stride is the rank.
using Vectors = Matrix<float>;

}  // namespace mcsolve::sdp
