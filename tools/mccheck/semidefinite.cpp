// For any matrix L, A = L·Lᵀ + E is semidefinite if E is diagonally dominant. Floating point
// proposes L, as a sparse Cholesky factor of A less a little of its diagonal; integers compute E. A
// bad proposal can only make the test fail.
//
// That test cannot accept a singular matrix. But if A·x = 0 and x₀ ≠ 0, any vector is a multiple of
// x plus one whose first entry is 0, so A is semidefinite if it is so with its first row and column
// cleared. Again floating point proposes x, among vectors of ±1, and integers verify it.
#include "semidefinite.hpp"

#include <Eigen/SparseCholesky>
#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace mccheck {
namespace {

// Rows are scaled until the diagonal is near 2^104, so that L's integers keep a double's 52 bits.
constexpr int kDiagonalBits = 104;
// With entries of L under 2^54 and at most 2^18 rows, no inner product reaches 2^127.
constexpr double kFactorLimit = 0x1p54;
constexpr Vertex kMaxRows = 1 << 18;

using Sparse = Eigen::SparseMatrix<double>;

// A symmetric matrix.
struct Matrix {
  std::vector<Integer> diagonal;
  std::vector<Edge> off_diagonal;

  Vertex size() const { return static_cast<Vertex>(diagonal.size()); }
};

// D·A·D for a positive diagonal D, which is semidefinite exactly if A is.
Matrix scaled(Matrix matrix) {
  std::vector<Integer> scale;
  for (Integer& entry : matrix.diagonal) {
    const int bits = std::ilogb(std::max(1.0, static_cast<double>(entry.raw())));
    scale.push_back(power_of_two(std::max(0, kDiagonalBits - bits) / 2));
    entry = entry * scale.back() * scale.back();
  }
  for (auto& [u, v, entry] : matrix.off_diagonal) entry = entry * scale[u] * scale[v];
  return matrix;
}

Matrix without_first_row(Matrix matrix) {
  matrix.diagonal[0] = 0;
  std::erase_if(matrix.off_diagonal, [](const Edge& edge) { return edge.u == 0; });
  return matrix;
}

// The lower triangle. A row of zeros gets a pivot that rounds to zero.
Sparse in_floating_point(const Matrix& matrix, double share_of_diagonal) {
  std::vector<Eigen::Triplet<double>> entries;
  for (Vertex i = 0; i < matrix.size(); ++i) {
    const auto entry = static_cast<double>(matrix.diagonal[i].raw());
    entries.emplace_back(i, i, std::max(entry * share_of_diagonal, 0.01));
  }
  for (const auto& [u, v, entry] : matrix.off_diagonal)
    entries.emplace_back(v, u, static_cast<double>(entry.raw()));
  Sparse lower(matrix.size(), matrix.size());
  lower.setFromTriplets(entries.begin(), entries.end());
  return lower;
}

// L, with its rows in the order of elimination. Row i of the matrix is its row place[i].
struct Factor {
  std::vector<Vertex> place;
  Eigen::SparseMatrix<std::int64_t> columns;
};

Factor proposed_factor(const Matrix& matrix) {
  // Leaves room in E's diagonal for a row of rounding errors, each about 2^-52 of the diagonal.
  const Eigen::SimplicialLLT<Sparse> cholesky(
      in_floating_point(matrix, 1 - (matrix.size() + 4) * 0x1p-49));
  const auto& place = cholesky.permutationP().indices();
  Factor factor{{place.begin(), place.end()}, {matrix.size(), matrix.size()}};
  std::vector<bool> is_taken(matrix.size());
  for (const Vertex row : factor.place) is_taken.at(row) = true;
  require(factor.place.size() == is_taken.size() && std::ranges::count(is_taken, false) == 0,
          "the order of elimination is not a permutation");
  if (cholesky.info() != Eigen::Success) return factor;
  factor.columns = cholesky.matrixL().nestedExpression().unaryExpr([](double entry) {
    return std::abs(entry) < kFactorLimit ? static_cast<std::int64_t>(entry) : 0;
  });
  return factor;
}

// Computes E on and above the diagonal, a row at a time. The row of L·Lᵀ is a sum of columns of L.
bool dominates_a_square(const Matrix& matrix) {
  const auto [place, columns] = proposed_factor(matrix);
  const Eigen::SparseMatrix<std::int64_t, Eigen::RowMajor> rows = columns;
  std::vector<std::vector<std::pair<Vertex, Integer>>> entries(matrix.size());
  for (Vertex i = 0; i < matrix.size(); ++i)
    entries[place[i]].emplace_back(place[i], matrix.diagonal[i]);
  for (const auto& [u, v, entry] : matrix.off_diagonal)
    entries[std::min(place[u], place[v])].emplace_back(std::max(place[u], place[v]), entry);

  // E_ii − Σ_j |E_ij|.
  std::vector<Integer> dominance(matrix.size());
  std::vector<__int128_t> product(matrix.size());
  std::vector<Vertex> touched;
  // The rows come in order, so each takes the next entry of its columns.
  std::vector<int> next(columns.outerIndexPtr(), columns.outerIndexPtr() + matrix.size());
  for (Vertex i = 0; i < matrix.size(); ++i) {
    for (decltype(rows)::InnerIterator cell(rows, i); cell; ++cell) {
      const __int128_t multiple = cell.value();
      const int end = columns.outerIndexPtr()[cell.col() + 1];
      const int first = next[cell.col()]++;
      require(columns.innerIndexPtr()[first] == i, "a column of the factor is out of order");
      for (int k = first; k < end; ++k) {
        const Vertex j = columns.innerIndexPtr()[k];
        if (product[j] == 0) touched.push_back(j);
        product[j] += multiple * columns.valuePtr()[k];
      }
    }
    const auto charge = [&](Vertex j, Integer entry) {
      const Integer residual = entry - std::exchange(product[j], 0);
      if (j == i) {
        dominance[i] += residual;
      } else {
        dominance[i] -= abs(residual);
        dominance[j] -= abs(residual);
      }
    };
    for (const auto& [j, entry] : entries[i]) charge(j, entry);
    for (const Vertex j : touched) charge(j, 0);
    touched.clear();
  }
  return std::ranges::all_of(dominance, [](Integer margin) { return margin >= 0; });
}

// With x₀ = 1, the other rows of A·x = 0 are a definite system.
std::vector<int> proposed_null_vector(const Matrix& matrix) {
  Eigen::VectorXd right = Eigen::VectorXd::Unit(matrix.size(), 0);
  for (const auto& [u, v, entry] : matrix.off_diagonal) {
    if (u == 0) right(v) = -static_cast<double>(entry.raw());
  }
  const Eigen::SimplicialLLT<Sparse> cholesky(in_floating_point(without_first_row(matrix), 1));
  std::vector<int> signs(matrix.size(), 1);
  if (cholesky.info() != Eigen::Success) return signs;
  const Eigen::VectorXd x = cholesky.solve(right);
  for (Vertex i = 0; i < matrix.size(); ++i) signs[i] = x(i) < 0 ? -1 : 1;
  return signs;
}

bool has_null_vector_of_signs(const Matrix& matrix) {
  const std::vector<int> x = proposed_null_vector(matrix);
  std::vector<Integer> product(x.size());
  for (Vertex i = 0; i < matrix.size(); ++i) product[i] = matrix.diagonal[i] * x[i];
  for (const auto& [u, v, entry] : matrix.off_diagonal) {
    product[u] += entry * x[v];
    product[v] += entry * x[u];
  }
  return std::ranges::all_of(product, [](Integer entry) { return entry == 0; });
}

}  // namespace

bool is_semidefinite(const std::vector<Integer>& diagonal, const Graph& off_diagonal) {
  require(off_diagonal.vertex_count <= kMaxRows, "the matrix is too large");
  if (std::ranges::any_of(diagonal, [](Integer entry) { return entry < 0; })) return false;
  if (diagonal.empty()) return true;
  Matrix matrix{diagonal, off_diagonal.edges};
  std::erase_if(matrix.off_diagonal, [](const Edge& edge) { return edge.weight == 0; });
  if (dominates_a_square(scaled(matrix))) return true;
  return has_null_vector_of_signs(matrix) && dominates_a_square(scaled(without_first_row(matrix)));
}

}  // namespace mccheck
