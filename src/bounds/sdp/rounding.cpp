#include "bounds/sdp/rounding.hpp"

#include <Eigen/Core>

#include "sdp/kernels/kernels.hpp"

namespace mcsolve {
namespace {

// V counts as nearly of rank one if the mean |cosine| between its rows and a random one reaches
// this.
constexpr float kMinMeanCosine = 0.9F;

using RowMajorMatrix = Eigen::Matrix<float, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::Map<const RowMajorMatrix> rows_of(const sdp::Vectors& factor, int size) {
  return {factor.data(), size, factor.stride()};
}

Sides sides_by_sign(const Eigen::VectorXf& values) {
  Sides sides(values.size());
  for (Eigen::Index v = 0; v < values.size(); ++v) sides[v] = values[v] < 0;
  return sides;
}

}  // namespace

Sides round_by_hyperplane(const sdp::Vectors& factor, int size, Random& random) {
  // Always as many draws, so that the random stream does not depend on the rank.
  Eigen::Vector<float, sdp::kMaxRank> normal;
  for (float& entry : normal) entry = static_cast<float>(2 * random.uniform() - 1);
  return sides_by_sign(rows_of(factor, size) * normal.head(factor.stride()));
}

std::optional<Sides> cut_if_nearly_rank_one(const sdp::Vectors& factor, int size, Random& random) {
  const auto rows = rows_of(factor, size);
  const Eigen::VectorXf cosines = rows * rows.row(random.below(size)).transpose();
  if (cosines.cwiseAbs().mean() < kMinMeanCosine) return std::nullopt;
  return sides_by_sign(cosines);
}

}  // namespace mcsolve
