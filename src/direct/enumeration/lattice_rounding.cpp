#include "direct/enumeration/lattice_rounding.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Jacobi>
#include <algorithm>
#include <cmath>
#include <vector>

namespace mcsolve {
namespace {

using Eigen::Index;
using Matrix = Eigen::MatrixXd;
using Vector = Eigen::VectorXd;

// The weight of the barrier, where the largest Σ|w| at a vertex is 1.
constexpr double kFirstBarrier = 0.25;
constexpr double kLastBarrier = 1e-9;
constexpr double kBarrierFactor = 0.5;
constexpr int kMaxNewtonSteps = 30;
constexpr double kCentredNewtonDecrement = 0.5;
// The effective rank of the primal matrix, as a share of the size, under which it gives up.
constexpr double kMinRankShare = 0.15;
constexpr double kLovaszFactor = 0.99;
// Guards against cycling by rounding error.
constexpr Index kMaxReductionStepsPerPair = 50;

// The central path of min Σd such that W + Diag(d) is semidefinite.
class CentralPath {
 public:
  explicit CentralPath(const Graph& graph)
      : slack_(Matrix::Identity(graph.vertex_count(), graph.vertex_count()) * (1 + kFirstBarrier)) {
    const auto scale = static_cast<double>(graph.absolute_degree(graph.heaviest_vertex()));
    for (const auto& [u, v, weight] : graph.edges())
      slack_(u, v) = slack_(v, u) = static_cast<double>(weight) / scale;
  }

  // By damped Newton steps. False if it fails or is stopped.
  bool move_to(double barrier, WorkMeter& meter) {
    const Index size = slack_.rows();
    for (int step = 0; step < kMaxNewtonSteps && meter.charge(size * size * size); ++step) {
      const Eigen::LLT<Matrix> factor(slack_);
      if (factor.info() != Eigen::Success) return false;
      const Matrix primal = barrier * factor.solve(Matrix::Identity(size, size));
      const Matrix hessian = primal.cwiseAbs2();
      const Vector residual = primal.diagonal().array() - 1;
      const Vector direction = Eigen::LLT<Matrix>(hessian).solve(residual);
      const double decrement = std::sqrt(residual.dot(direction));
      effective_rank_ = primal.trace() * primal.trace() / hessian.sum();
      if (!(decrement >= kCentredNewtonDecrement)) return decrement >= 0;
      slack_.diagonal() += barrier / (1 + decrement) * direction;
    }
    return false;
  }

  const Matrix& slack() const { return slack_; }
  double effective_rank() const { return effective_rank_; }

 private:
  Matrix slack_;
  double effective_rank_ = 0;
};

// Reduces the columns of the basis in the norm of the form. False if it fails or is stopped.
bool reduce(Matrix& basis, const Matrix& form, WorkMeter& meter) {
  const Index size = basis.cols();
  const Matrix image = form * basis;
  const Eigen::LLT<Matrix> factor(basis.transpose() * image);
  if (factor.info() != Eigen::Success) return false;
  Matrix r = factor.matrixU();
  Index steps_left = kMaxReductionStepsPerPair * size * size;
  for (Index k = 1; k < size;) {
    Work work = 10 * size;
    for (Index j = k - 1; j >= 0; --j) {
      if (2 * std::abs(r(j, k)) <= std::abs(r(j, j))) continue;
      const double multiple = std::round(r(j, k) / r(j, j));
      r.col(k) -= multiple * r.col(j);
      basis.col(k) -= multiple * basis.col(j);
      work += size;
    }
    if (--steps_left < 0 || !meter.charge(work)) return false;
    if (r.col(k).segment(k - 1, 2).squaredNorm() >=
        kLovaszFactor * r(k - 1, k - 1) * r(k - 1, k - 1)) {
      ++k;
      continue;
    }
    r.col(k).swap(r.col(k - 1));
    basis.col(k).swap(basis.col(k - 1));
    Eigen::JacobiRotation<double> rotation;
    rotation.makeGivens(r(k - 1, k - 1), r(k, k - 1));
    r.rightCols(size - k + 1).applyOnTheLeft(k - 1, k, rotation.adjoint());
    r(k, k - 1) = 0;
    k = std::max<Index>(k - 1, 1);
  }
  return true;
}

}  // namespace

// The path comes first, so that a graph of full rank pays for no reduction. The basis then follows
// it, which keeps each reduction short and well conditioned.
std::optional<Sides> round_by_lattice(const Graph& graph, WorkMeter& meter) {
  const Vertex size = graph.vertex_count();
  if (graph.edge_count() == 0) return std::nullopt;
  CentralPath path(graph);
  std::vector<Vector> diagonals;
  for (double barrier = kFirstBarrier; barrier > kLastBarrier && path.move_to(barrier, meter);
       barrier *= kBarrierFactor) {
    if (path.effective_rank() < kMinRankShare * size) return std::nullopt;
    diagonals.emplace_back(path.slack().diagonal());
  }

  Matrix form = path.slack();
  Matrix basis = 2 * Matrix::Identity(size, size);
  basis.col(0).setOnes();
  std::optional<Sides> best;
  for (const Vector& diagonal : diagonals) {
    form.diagonal() = diagonal;
    if (!reduce(basis, form, meter)) break;
    for (Index k = 0; k < size; ++k) {
      if (std::fmod(basis(0, k), 2) == 0) continue;
      Sides sides(size);
      for (Vertex v = 0; v < size; ++v) sides[v] = basis(v, k) < 0;
      if (!best || graph.cut_weight(sides) > graph.cut_weight(*best)) best = sides;
    }
    if (!meter.charge(Work{2} * size * graph.edge_count())) break;
  }
  return best;
}

}  // namespace mcsolve
