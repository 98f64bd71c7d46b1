// A Laplacian is singular, and its least eigenvalue is 0. So the factorisations must accept it with
// a little more on the diagonal, and refuse it with a little less.
#include <array>
#include <catch2/catch.hpp>
#include <cmath>

#include "graph/generators.hpp"
#include "sdp/cholesky/dense_cholesky.hpp"
#include "sdp/cholesky/sparse_cholesky.hpp"
#include "sdp/dual_bound.hpp"
#include "sdp/fixtures.hpp"
#include "sdp/sparse_dual_matrix.hpp"
#include "support/graphs.hpp"

namespace mcsolve::sdp {
namespace {

WorkMeter cholesky_meter;

TEST_CASE("cholesky: the blocked and the sparse one tell a definite matrix from one just short") {
  Random random(1);
  const Graph graph = GENERATE_REF(testing::random_graph(random, 420, 0.05, 1, 9),
                                   testing::random_graph(random, 300, 0.008, 1, 9),
                                   torus_graph(random, 18, 2, WeightDistribution::uniform(1, 9)));
  const int size = graph.vertex_count();
  std::vector<Eigen::Triplet<double>> entries;
  for (const auto& [u, v, w] : graph.edges()) entries.emplace_back(u, v, -static_cast<double>(w));
  Eigen::SparseMatrix<double> upper(size, size);
  upper.setFromTriplets(entries.begin(), entries.end());
  SparseCholesky sparse;
  sparse.analyse(upper, cholesky_meter);
  CHECK(sparse.dense_rows() < size);

  JobBoard board;
  for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
    for (const double shift : {1e-8, -1e-8}) {
      const Team team = shift > 0 ? Team(board, 3) : Team();
      std::vector<double> diagonal(padded(size), 1);
      for (int v = 0; v < size; ++v)
        diagonal[v] = static_cast<double>(graph.absolute_degree(v)) + shift;
      Matrix<double> dense;
      dense.set_zero(size, size);
      for (const auto& entry : entries) dense[entry.row()][entry.col()] = entry.value();
      for (int v = 0; v < padded(size); ++v) dense[v][v] = diagonal[v];
      const Kernels& kernels = kernels_for(set, kMinRank);
      CHECK(factorise_dense(kernels, dense, team, cholesky_meter) == (shift > 0));
      CHECK(sparse.factorise(kernels, diagonal, -1, team, cholesky_meter) == (shift > 0));
    }
  }
}

// With λ = 1 on each triangle, S is 0 for the e that counts a vertex's triangles.
TEST_CASE("the sparse proof reaches the optimum of a chain of triangles, and nothing under it") {
  constexpr int kTriangles = 1600;
  constexpr int kSize = 2 * kTriangles + 1;
  std::vector<Edge> edges;
  CliquePool pool;
  std::vector<float> multipliers(kSize);
  // The unit of the objective is 2.
  constexpr float kOne = 0.5F;
  for (int first = 0; first + 2 < kSize; first += 2) {
    edges.insert(edges.end(),
                 {{first, first + 1, 1}, {first, first + 2, 1}, {first + 1, first + 2, 1}});
    Clique triangle;
    for (int v = first; v < first + 3; ++v) {
      triangle.push_back(v, 1);
      multipliers[v] -= kOne;
    }
    pool.add(triangle, kOne, 1);
  }
  Objective objective;
  objective.load(kSize, edges);
  REQUIRE(objective.is_large_and_sparse());
  DualBound dual;
  dual.load(objective, pool, multipliers, cholesky_meter);
  const std::vector<float> evenly(kSize, 1);
  CHECK(dual.unverified_bound() == 2 * kTriangles);
  CHECK(dual.prove(portable_kernels(kMinRank), 0.01, evenly, cholesky_meter) == 2 * kTriangles);
  CHECK(!dual.prove(portable_kernels(kMinRank), -0.01, evenly, cholesky_meter));
}

// Their vertices alternate, and the last have numbers of more than 16 bits.
TEST_CASE("the sparse proof tests each of several components") {
  constexpr int kPaths = 3;
  constexpr int kSize = 66'000;
  std::vector<Edge> edges;
  std::vector<double> diagonal(kSize, 1e-9);
  for (int v = kPaths; v < kSize; ++v) {
    edges.push_back({v - kPaths, v, -1});
    for (const int end : {v - kPaths, v}) diagonal[end] += 1;
  }
  Objective objective;
  objective.load(kSize, edges);
  Clique last;
  for (int step = 1; step <= 3; ++step) last.push_back(kSize - step * kPaths, 1);
  CliquePool pool;
  pool.add(last, 0, 1);
  SparseDualMatrix matrix;
  matrix.load(objective, pool, std::array{0x1p-40});
  CHECK(matrix.diagonal()[kSize - kPaths] == -0x1p-40);

  const Kernels& kernels = portable_kernels(kMinRank);
  CHECK(matrix.is_definite_with(kernels, diagonal, false, {}, cholesky_meter));
  for (int path = 0; path < kPaths; ++path) {
    std::vector<double> lowered = diagonal;
    lowered[kSize - kPaths + path] -= 0.01;
    CHECK(!matrix.is_definite_with(kernels, lowered, true, {}, cholesky_meter));
  }
}

TEST_CASE("kernels: the barrier's determinant does not overflow") {
  constexpr int kSize = 48 * kMaxRank;
  Vectors factor;
  factor.set_zero(kSize, kMaxRank);
  for (int v = 0; v < kSize; ++v) factor[v][v % kMaxRank] = 1;
  Vectors gradient = factor;
  const Kernels& kernels = kernels_for(simd::chosen_instruction_set(), kMaxRank);
  const BarrierTerm term = kernels.add_barrier(factor.data(), kSize, 2, 1, gradient.data());
  CHECK(term.value == Approx(kMaxRank * (48.0 / 50 - std::log(50.0)) / 2).epsilon(1e-4));
}

}  // namespace
}  // namespace mcsolve::sdp
