#include "sdp/objective.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace mcsolve::sdp {
namespace {

// An entry of the sparse product costs as much as this many of the register-blocked dense one.
constexpr int kSparseEntryCost = 3;

// From this size on, separation in neighbourhoods and a sparse proof save more time than the better
// inequalities of the whole matrix would.
constexpr int kMinLargeVertices = 3000;
constexpr int kMaxSparseEdgesPerVertex = 25;

}  // namespace

bool is_large_and_sparse(int size, std::int64_t edge_count) {
  return size >= kMinLargeVertices && edge_count <= std::int64_t{kMaxSparseEdgesPerVertex} * size;
}

void Objective::load(int size, std::span<const Edge> edges) {
  size_ = size;
  edges_ = edges;
  total_weight_ = positive_weight_ = 0;
  std::uint64_t all_bits = 0;
  for (const Edge& edge : edges) {
    total_weight_ += edge.weight;
    positive_weight_ += std::max<Weight>(edge.weight, 0);
    all_bits |= static_cast<std::uint64_t>(std::abs(edge.weight));
  }
  unit_ = std::ldexp(1.0, static_cast<int>(std::bit_width(all_bits)));
  largest_weights_.assign(size, 0);
  dense_ = kSparseEntryCost * 2 * std::ssize(edges) > std::int64_t{size} * size;
  if (dense_) {
    load_dense(static_cast<float>(1 / unit_));
    round_dense();
  } else {
    load_sparse(static_cast<float>(1 / unit_));
    fixed_point_error_ = HUGE_VALF;
  }
}

void Objective::load_dense(float inverse_unit) {
  matrix_.set_zero(size_, size_);
  for (const auto& [u, v, weight] : edges_) {
    matrix_[u][v] = matrix_[v][u] = static_cast<float>(weight) * inverse_unit;
  }
  for (int u = 0; u < size_; ++u) {
    for (int v = 0; v < size_; ++v)
      largest_weights_[v] = std::max(largest_weights_[v], std::abs(matrix_[u][v]));
  }
}

void Objective::round_dense() {
  const Eigen::Map<const Eigen::ArrayXXf> cells(matrix_.data(), matrix_.stride(), size_);
  // Rounding may add half a step to each weight.
  const float most_steps =
      (kMaxRowSteps - static_cast<float>(size_)) / cells.abs().colwise().sum().maxCoeff();
  const float steps = std::ldexp(1.0F, std::ilogb(std::min(most_steps, 0x1p14F)));
  rounded_unit_ = 1 / steps;
  fixed_point_error_ = steps >= unit_ ? 0 : std::sqrt(static_cast<float>(size_) / 12) / steps;
  rounded_.reshape(size_, size_);
  // Conversion rounds towards 0, so the number is made positive for it.
  std::transform(
      matrix_.data(), matrix_.data() + matrix_.cell_count(), rounded_.data(),
      [steps](float weight) {
        return static_cast<std::int16_t>(static_cast<int>(weight * steps + 0x8000.8p0F) - 0x8000);
      });
}

void Objective::load_sparse(float inverse_unit) {
  // Shifted by one, so that filling the rows leaves each start in its place.
  first_entry_.assign(padded(size_) + 2, 0);
  for (const Edge& edge : edges_) {
    ++first_entry_[edge.u + 2];
    ++first_entry_[edge.v + 2];
  }
  std::partial_sum(first_entry_.begin(), first_entry_.end(), first_entry_.begin());
  entries_.resize(2 * edges_.size());
  for (const auto& [u, v, weight] : edges_) {
    const float scaled = static_cast<float>(weight) * inverse_unit;
    entries_[first_entry_[u + 1]++] = {v, scaled};
    entries_[first_entry_[v + 1]++] = {u, scaled};
    for (const Vertex end : {u, v})
      largest_weights_[end] = std::max(largest_weights_[end], std::abs(scaled));
  }
}

void Objective::multiply(const Kernels& kernels, const Vectors& factor, Vectors& product) const {
  const int rows = factor.padded_rows();
  if (dense_) {
    kernels.multiply_dense(matrix_.data(), size_, rows, factor.data(), product.data());
  } else {
    kernels.multiply_sparse(first_entry_.data(), entries_.data(), rows, factor.data(),
                            product.data());
  }
}

void Objective::multiply(const FixedPointKernels& kernels, const FixedPointFactor& factor,
                         Vectors& product) const {
  kernels.multiply_dense(rounded_.data(), rounded_unit_, size_, factor, product.data());
}

Work Objective::row_operations() const {
  return dense_ ? Work{size_} * size_ / kSparseEntryCost : std::ssize(entries_);
}

}  // namespace mcsolve::sdp
