// Every instruction set that this processor runs, at every rank, against Eigen in doubles.
#include <Eigen/Cholesky>
#include <catch2/catch.hpp>

#include "base/simd/instruction_set.hpp"
#include "sdp/fixtures.hpp"
#include "support/graphs.hpp"

namespace mcsolve::sdp {
namespace {

using Eigen::MatrixXd;
using testing::random_factor;

template <typename T>
MatrixXd unpadded(const Matrix<T>& matrix, int rows, int columns) {
  MatrixXd result(rows, columns);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < columns; ++j) result(i, j) = matrix[i][j];
  }
  return result;
}

void require_close(const MatrixXd& actual, const MatrixXd& expected, double tolerance = 1e-4) {
  REQUIRE((actual - expected).norm() <= tolerance * (1 + expected.norm()));
}

struct Setting {
  const Kernels& kernels;
  int size;
  int rank;
  Random& random;
  Vectors factor;
  MatrixXd v;

  MatrixXd read(const Vectors& other) const { return unpadded(other, size, rank); }
  int rows() const { return factor.padded_rows(); }
};

void for_each_setting(const std::function<void(const Setting&)>& check) {
  for (const simd::InstructionSet set : simd::supported_instruction_sets()) {
    Random random(3);
    for (int rank = kMinRank; rank <= kMaxRank; rank = next_rank(rank)) {
      // The search takes another course in more than 256 columns.
      const int size = rank == kMinRank ? 270 : 5 + random.below(45);
      CAPTURE(simd::name_of(set), rank, size);
      const Vectors factor = random_factor(size, rank, random);
      check({kernels_for(set, rank), size, rank, random, factor, unpadded(factor, size, rank)});
    }
  }
}

TEST_CASE("kernels: products with W and with the transpose") {
  for_each_setting([](const Setting& s) {
    for (const double density : {0.1, 0.9}) {
      const Graph graph = testing::random_graph(s.random, s.size, density, -9, 9);
      Objective objective;
      objective.load(s.size, graph.edges());
      MatrixXd weights = MatrixXd::Zero(s.size, s.size);
      for (const auto& [u, v, w] : graph.edges()) weights(u, v) = weights(v, u) = w;
      Vectors product = s.factor;
      objective.multiply(s.kernels, s.factor, product);
      require_close(s.read(product) * objective.unit(), weights.lazyProduct(s.v));
    }

    Separator separator;
    WorkMeter meter;
    separator.load(s.kernels, s.factor, s.size, {}, meter);
    const auto correlation = [&](Eigen::Index u, Eigen::Index v) -> double {
      return separator.correlation(u, v);
    };
    const MatrixXd error =
        MatrixXd::NullaryExpr(s.size, s.size, correlation) - s.v.lazyProduct(s.v.transpose());
    REQUIRE(error.cwiseAbs().maxCoeff() < 1.01 / kGramOne);
  });
}

TEST_CASE("kernels: the terms of cliques") {
  for_each_setting([](const Setting& s) {
    CliquePool pool;
    for (int c = 0; c < 300; ++c) {
      pool.add(testing::random_clique(s.size, s.random), 2 * s.random.uniform(),
               0.1 + s.random.uniform());
    }
    Vectors gradient = s.factor;
    MatrixXd expected = s.v;
    for (int group = 0; group < std::ssize(pool.groups()); ++group) {
      const CliqueBatch batch = pool.batch(group);
      const double value = s.kernels.add_terms(batch, s.factor.data(), gradient.data());
      double expected_value = 0;
      for (int c = 0; c < batch.count; ++c) {
        const Clique clique = pool.groups()[group].clique(c);
        Eigen::RowVectorXd sum = Eigen::RowVectorXd::Zero(s.rank);
        for (const auto [vertex, sign] : clique) sum += sign * s.v.row(vertex);
        const double old = batch.multipliers[c];
        const double rho = batch.rhos[c];
        const double trial = std::max(0.0, old - rho * (sum.squaredNorm() - 1) / 2);
        REQUIRE(batch.trial_multipliers[c] == Approx(trial).margin(1e-4));
        expected_value += trial * sum.squaredNorm() / 2 + (trial * trial - old * old) / (2 * rho);
        for (const auto [vertex, sign] : clique) expected.row(vertex) -= sign * trial * sum;
      }
      REQUIRE(value == Approx(expected_value).margin(1e-3));
    }
    require_close(s.read(gradient), expected);
  });
}

TEST_CASE("kernels: the barrier") {
  for_each_setting([](const Setting& s) {
    const MatrixXd identity = MatrixXd::Identity(s.rank, s.rank);
    const Eigen::LLT<MatrixXd> factorised(s.v.transpose().lazyProduct(s.v) + 0.25 * identity);
    const MatrixXd inverse = factorised.solve(identity);
    const double log_determinant = 2 * factorised.matrixLLT().diagonal().array().log().sum();
    Vectors gradient = s.factor;
    const BarrierTerm barrier =
        s.kernels.add_barrier(s.factor.data(), s.size, 0.25, 3, gradient.data());
    require_close(s.read(gradient), s.v - 3 * s.v.lazyProduct(inverse));
    REQUIRE(barrier.unused_rank == Approx(inverse.trace() / 4).epsilon(1e-4));
    REQUIRE(barrier.value ==
            Approx(1.5 * (s.rank - inverse.trace() / 4 - log_determinant)).margin(1e-3));
  });
}

TEST_CASE("kernels: steps on the spheres") {
  for_each_setting([](const Setting& s) {
    const Vectors step = random_factor(s.size, s.rank, s.random);
    const MatrixXd moved = s.v - 0.5 * s.read(step);
    Vectors result = s.factor;

    s.kernels.retract(s.factor.data(), step.data(), 0.5, s.rows(), result.data());
    require_close(s.read(result), moved.rowwise().normalized());

    result = s.factor;
    s.kernels.add(step.data(), s.rows(), result.data());
    const MatrixXd sum = s.v + s.read(step);
    require_close(s.read(result), sum);

    AlignedVector<float> diagonal_multipliers(s.rows());
    const Eigen::VectorXd along = sum.cwiseProduct(s.v).rowwise().sum();
    REQUIRE(s.kernels.project(s.factor.data(), s.rows(), result.data(),
                              diagonal_multipliers.data()) == Approx(along.sum()));
    require_close(s.read(result), sum - along.asDiagonal() * s.v);
  });
}

TEST_CASE("kernels: correction pairs keep two digits, and sum to a direction") {
  for_each_setting([](const Setting& s) {
    const auto draw = [&] { return random_factor(s.size, s.rank, s.random); };
    const Vectors gradient = draw();
    std::vector<float> scales(s.rows());
    for (float& scale : scales) scale = 0.5F + s.random.uniform();
    const Eigen::VectorXd d = Eigen::VectorXf::Map(scales.data(), s.size).cast<double>();
    const MatrixXd scaled = d.asDiagonal() * s.read(gradient);
    const auto dot = [](const MatrixXd& a, const MatrixXd& b) { return a.cwiseProduct(b).sum(); };

    CorrectionPairs pairs{1 + s.random.below(kMaxCorrectionPairs), {}};
    std::array<Matrix<std::int32_t>, kMaxCorrectionPairs> cells;
    std::array<PairNumbers, kMaxCorrectionPairs> weights{};
    std::array<PairNumbers, kMaxCorrectionPairs> products{};
    std::vector<std::pair<double, double>> expected_products;
    MatrixXd direction = 0.25 * scaled;
    for (int k = 0; k < pairs.count; ++k) {
      const Vectors old_factor = draw();
      const Vectors old_gradient = draw();
      const MatrixXd step = d.cwiseInverse().asDiagonal() * (s.v - s.read(old_factor));
      const MatrixXd change = scaled - d.asDiagonal() * s.read(old_gradient);
      cells[k].reshape(s.size, s.rank);
      pairs.cells[k] = cells[k].data();
      const auto [cross, square] =
          s.kernels.store_pair(s.factor.data(), old_factor.data(), gradient.data(),
                               old_gradient.data(), scales.data(), s.rows(), cells[k].data());
      REQUIRE(cross == Approx(dot(step, change)).margin(1e-4));
      REQUIRE(square == Approx(dot(change, change)));
      expected_products.emplace_back(dot(scaled, step), dot(scaled, change));
      weights[k] = {0.1F * (k + 1), -0.2F};
      direction += weights[k].s * step + weights[k].y * change;
    }
    s.kernels.products_with_pairs(gradient.data(), scales.data(), pairs, s.rows(), products.data());
    for (int k = 0; k < pairs.count; ++k) {
      REQUIRE(products[k].s == Approx(expected_products[k].first).margin(0.05));
      REQUIRE(products[k].y == Approx(expected_products[k].second).margin(0.05));
    }
    Vectors result = s.factor;
    s.kernels.retract_along_pairs(s.factor.data(), gradient.data(), scales.data(), pairs, 0.25F,
                                  weights.data(), s.rows(), result.data());
    require_close(s.read(result), (s.v - d.asDiagonal() * direction).rowwise().normalized(), 3e-3);
  });
}

TEST_CASE("kernels: a search ends with the best vertex for its last place, and its violation") {
  for_each_setting([](const Setting& s) {
    const MatrixXd x = s.v.lazyProduct(s.v.transpose());
    Matrix<std::int16_t> gram;
    gram.set_zero(s.size, padded_shorts(s.size));
    for (int u = 0; u < s.size; ++u) {
      for (int v = 0; v < s.size; ++v)
        gram[u][v] = static_cast<std::int16_t>(2 * std::lround(kGramOne * x(u, v) / 2) + (u == v));
    }
    AlignedVector<std::int16_t> scratch(kMaxSearchesAtOnce * gram.stride());
    for (int size = 3; size <= std::min(kMaxCliqueSize, s.size); size += 2) {
      std::vector<CliqueSearch> searches(kMaxSearchesAtOnce + 1);
      for (CliqueSearch& search : searches) {
        const int first = s.random.below(s.size);
        for (int a = 0; a < size; ++a)
          search.members[a] = {(first + a) % s.size, s.random.coin() ? 1 : -1};
      }
      const int swaps = s.random.below(size);
      s.kernels.search_cliques({gram.data(), s.size, gram.stride()}, size, swaps, searches.data(),
                               kMaxSearchesAtOnce + 1, scratch.data());
      for (const CliqueSearch& search : searches) {
        Eigen::VectorXd b = Eigen::VectorXd::Zero(s.size);
        for (const auto [vertex, sign] : Members(search.members, size)) b[vertex] = sign;
        REQUIRE(b.squaredNorm() == size);
        const double violation = 1 - b.dot(x * b);
        REQUIRE(1.0 * search.violation / kGramOne == Approx(violation).margin(0.01));
        b[search.members[size - 1 - swaps].vertex] = 0;
        const Eigen::VectorXd products = x * b;
        for (int v = 0; v < s.size; ++v)
          REQUIRE((b[v] != 0 || 2 * std::abs(products[v]) - b.dot(products) < violation + 0.01));
      }
    }
  });
}

TEST_CASE("kernels: Cholesky finds the factor, and refuses a matrix just short of definite") {
  for_each_setting([](const Setting& s) {
    // The kernel is the same at every rank, and unoptimised Eigen is slow.
    if (s.rank > 48) return;
    // Singular, since it has more rows than the rank of its Gram part.
    const int size = padded(s.rank + 1);
    const MatrixXd tall = unpadded(random_factor(size, s.rank, s.random), size, s.rank);
    for (const double shift : {1e-3, -1e-9}) {
      const MatrixXd full =
          tall.lazyProduct(tall.transpose()) + shift * MatrixXd::Identity(size, size);
      Matrix<double> matrix;
      matrix.set_zero(size, size);
      for (int i = 0; i < size; ++i) {
        for (int j = i; j < size; ++j) matrix[i][j] = full(i, j);
      }
      bool definite = true;
      for (int first = 0; first < size && definite; first += kPadding) {
        definite = s.kernels.cholesky_panel(matrix.data(), size, 0, first);
      }
      REQUIRE(definite == (shift > 0));
      if (!definite) continue;
      const MatrixXd upper = unpadded(matrix, size, size).triangularView<Eigen::Upper>();
      require_close(upper.transpose().lazyProduct(upper), full, 1e-13);
    }
  });
}

}  // namespace
}  // namespace mcsolve::sdp
