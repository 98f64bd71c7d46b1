// The symmetric weight matrix W, with a zero diagonal. With x ∈ {−1, +1}ⁿ a cut weighs Σw/2 −
// xᵀWx/4, so the relaxation minimises ⟨W, VVᵀ⟩ over unit rows. The solver sees W in floats, divided
// by unit(): those are "scaled units", and the graph's own are "weight units".
#pragma once

#include <span>
#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "sdp/kernels/kernels.hpp"
#include "sdp/matrix.hpp"

namespace mcsolve::sdp {

// Whether nothing of size n × n should be formed for such a graph.
bool is_large_and_sparse(int size, std::int64_t edge_count);

class Objective {
 public:
  // Each edge has u < v and stands once. They must outlive their use here.
  void load(int size, std::span<const Edge> edges);

  int size() const { return size_; }
  std::span<const Edge> edges() const { return edges_; }
  Weight total_weight() const { return total_weight_; }
  Weight positive_weight() const { return positive_weight_; }
  // The least power of two above every |w|.
  double unit() const { return unit_; }
  // The largest |w| at each vertex, in scaled units.
  std::span<const float> largest_weights() const { return largest_weights_; }

  bool is_large_and_sparse() const { return sdp::is_large_and_sparse(size_, std::ssize(edges_)); }
  // Only for such a one.
  std::span<const SparseEntry> neighbours(int vertex) const {
    return std::span(entries_).subspan(first_entry_[vertex],
                                       first_entry_[vertex + 1] - first_entry_[vertex]);
  }

  void multiply(const Kernels& kernels, const Vectors& factor, Vectors& product) const;
  // About the error in a row of the product that rounding W to 16 bits causes; huge if it is
  // sparse.
  float fixed_point_error() const { return fixed_point_error_; }
  void multiply(const FixedPointKernels& kernels, const FixedPointFactor& factor,
                Vectors& product) const;
  // The cost of one product, in rows of V read by the sparse kernel.
  Work row_operations() const;

 private:
  void load_dense(float inverse_unit);
  void round_dense();
  void load_sparse(float inverse_unit);

  int size_ = 0;
  std::span<const Edge> edges_;
  Weight total_weight_ = 0;
  Weight positive_weight_ = 0;
  double unit_ = 1;
  std::vector<float> largest_weights_;

  bool dense_ = false;
  Matrix<float> matrix_;
  Matrix<std::int16_t> rounded_;
  float rounded_unit_ = 1;
  float fixed_point_error_ = 0;
  std::vector<int> first_entry_;
  std::vector<SparseEntry> entries_;
};

}  // namespace mcsolve::sdp
