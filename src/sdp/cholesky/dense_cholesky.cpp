// Left-looking within a block of rows, and right-looking from one block to the rest, whose update
// then reads a packed copy of the block from the cache.
#include "sdp/cholesky/dense_cholesky.hpp"

#include <algorithm>
#include <cstddef>

namespace mcsolve::sdp {
namespace {

// A strip of kPadding columns of a block takes 16 kB.
constexpr int kBlockRows = 128;
// Up to here the whole matrix stays in the cache.
constexpr int kMaxUnblockedRows = 256;
// The strips of this many columns stay in the second-level cache.
constexpr int kCachedColumns = 256;
constexpr Work kMultiplicationsPerWork = 24;

bool update_rest(const Kernels& kernels, Matrix<double>& matrix, int top,
                 AlignedVector<double>& strips, const Team& team, WorkMeter& meter) {
  const int rows = matrix.padded_rows();
  const int rest = top + kBlockRows;
  strips.resize(std::size_t{kBlockRows} * rows);
  const auto strip = [&](int column) { return &strips[std::size_t{kBlockRows} * column]; };
  for (int k = 0; k < kBlockRows; ++k) {
    for (int j = rest; j < rows; j += kPadding)
      std::copy_n(matrix[top + k] + j, kPadding, strip(j) + k * kPadding);
  }
  for (int left = rest; left < rows; left += kCachedColumns) {
    const int right = std::min(left + kCachedColumns, rows);
    team.run([&](int share) {
      for (int i = rest + share * kPadding; i < right; i += team.size() * kPadding) {
        for (int j = std::max(i, left); j < right; j += kPadding)
          kernels.subtract_strip_product(strip(i), strip(j), kBlockRows, matrix[i] + j, rows);
      }
    });
    if (!meter.charge(Work{right - rest} * (right - left) * kBlockRows / kMultiplicationsPerWork))
      return false;
  }
  return true;
}

}  // namespace

bool factorise_dense(const Kernels& kernels, Matrix<double>& matrix, const Team& team,
                     WorkMeter& meter) {
  const int rows = matrix.padded_rows();
  AlignedVector<double> strips;
  int top = 0;
  for (int first = 0; first < rows; first += kPadding) {
    if (rows > kMaxUnblockedRows && first == top + kBlockRows) {
      if (!update_rest(kernels, matrix, top, strips, team, meter)) return false;
      top = first;
    }
    if (!kernels.cholesky_panel(matrix.data(), rows, top, first)) return false;
    if (!meter.charge(Work{first - top + 4 * kPadding} * (rows - first) / 2)) return false;
  }
  return true;
}

}  // namespace mcsolve::sdp
