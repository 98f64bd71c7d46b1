// A matrix of floats whose rows are whole vector registers, four lanes each on any 64-bit machine.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace mcsolve::rlt {

inline constexpr int kLanes = 4;
using Lanes = float __attribute__((vector_size(kLanes * sizeof(float))));
// A square of the matrix.
using Tile = std::array<Lanes, kLanes>;

inline int first_in_tile(int index) { return index / kLanes * kLanes; }
inline int padded(int size) { return first_in_tile(size + kLanes - 1); }

inline Lanes at_least(float least, Lanes x) { return x > least ? x : Lanes{} + least; }
inline Lanes positive_part(Lanes x) { return x > 0 ? x : Lanes{}; }
inline Lanes clamp_to_unit(Lanes x) { return positive_part(x < 1 ? x : Lanes{} + 1); }

inline Tile transposed(const Tile& tile) {
  const Lanes a = __builtin_shufflevector(tile[0], tile[1], 0, 4, 1, 5);
  const Lanes b = __builtin_shufflevector(tile[2], tile[3], 0, 4, 1, 5);
  const Lanes c = __builtin_shufflevector(tile[0], tile[1], 2, 6, 3, 7);
  const Lanes d = __builtin_shufflevector(tile[2], tile[3], 2, 6, 3, 7);
  return {__builtin_shufflevector(a, b, 0, 1, 4, 5), __builtin_shufflevector(a, b, 2, 3, 6, 7),
          __builtin_shufflevector(c, d, 0, 1, 4, 5), __builtin_shufflevector(c, d, 2, 3, 6, 7)};
}

class FloatMatrix {
 public:
  // All zeros. The columns are padded to a multiple of kLanes.
  void reset(int rows, int columns) {
    width_ = padded(columns) / kLanes;
    lanes_.assign(static_cast<std::size_t>(rows) * width_, Lanes{});
  }

  // Of a row, in Lanes.
  int width() const { return static_cast<int>(width_); }
  Lanes* lanes(int row = 0) { return lanes_.data() + row * width_; }
  const Lanes* lanes(int row = 0) const { return lanes_.data() + row * width_; }
  float* operator[](int row) { return reinterpret_cast<float*>(lanes(row)); }
  const float* operator[](int row) const { return reinterpret_cast<const float*>(lanes(row)); }

  bool empty() const { return lanes_.empty(); }
  std::size_t bytes() const { return lanes_.size() * sizeof(Lanes); }

 private:
  std::ptrdiff_t width_ = 0;
  std::vector<Lanes> lanes_;
};

}  // namespace mcsolve::rlt
