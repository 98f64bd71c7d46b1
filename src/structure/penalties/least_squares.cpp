#include "structure/penalties/least_squares.hpp"

#include <Eigen/IterativeLinearSolvers>
#include <Eigen/SparseCore>
#include <cmath>

namespace mcsolve::penalties {
namespace {

using Matrix = Eigen::SparseMatrix<double>;
using Vector = Eigen::VectorXd;

// Rows that are disjoint, or cross as in an assignment, take two or three.
constexpr int kMaxIterations = 60;
constexpr double kTolerance = 1e-13;

Vector root_weights(std::span<const RecoveredPenalty> rows) {
  Vector roots(rows.size());
  for (Eigen::Index k = 0; k < roots.size(); ++k)
    roots[k] = std::sqrt(static_cast<double>(rows[k].weight));
  return roots;
}

// Column k is √P_k·a_k.
Matrix columns_of(std::span<const RecoveredPenalty> rows, Eigen::Index vertex_count) {
  const Vector roots = root_weights(rows);
  std::vector<Eigen::Triplet<double>> entries;
  for (int k = 0; k < std::ssize(rows); ++k) {
    for (const auto& [v, a] : rows[k].members)
      entries.emplace_back(v, k, roots[k] * static_cast<double>(a));
  }
  Matrix matrix(vertex_count, std::ssize(rows));
  matrix.setFromTriplets(entries.begin(), entries.end());
  return matrix;
}

Vector solve(const Matrix& matrix, const Vector& target) {
  Eigen::LeastSquaresConjugateGradient<Matrix> solver(matrix);
  return solver.setMaxIterations(kMaxIterations).setTolerance(kTolerance).solve(target);
}

Vector to_vector(const std::vector<double>& values) {
  return Vector::Map(values.data(), std::ssize(values));
}

}  // namespace

std::vector<double> fit_fields(std::span<const RecoveredPenalty> rows,
                               const std::vector<double>& fields) {
  const Vector fit = solve(columns_of(rows, std::ssize(fields)), to_vector(fields))
                         .cwiseQuotient(root_weights(rows));
  return {fit.begin(), fit.end()};
}

std::vector<double> nearest_consistent(std::span<const RecoveredPenalty> rows, Vertex vertex_count,
                                       const std::vector<double>& reference_coefficients) {
  const Vector roots = root_weights(rows);
  const Matrix matrix = columns_of(rows, vertex_count).transpose();
  const Vector spins = solve(matrix, to_vector(reference_coefficients).cwiseProduct(roots));
  const Vector nearest = (matrix * spins).cwiseQuotient(roots);
  return {nearest.begin(), nearest.end()};
}

}  // namespace mcsolve::penalties
