#include "bounds/t/oracle.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

namespace mcsolve {

// Not Eigen's dot product: with the cast from integers, it measured slower from 5 to 300 entries.
double TRow::at(std::span<const double> x) const {
  return std::inner_product(x.begin(), x.end(), coefficients.begin(),
                            static_cast<double>(constant));
}

// The terms of oracle.hpp, sorted by the edge's McCormick inequality. The choice is as good as
// random, so it is multiplied in and not branched on.
//
//     z ≥ 0:       α·(x_u + x_v) + β·x_u
//     the other:   α·(x̄_u + x̄_v) + β·x_v
void build_row(std::span<const Edge> edges, Ranking ranking, TRow& row) {
  Weight constant = 0;
  row.coefficients.assign(ranking.size(), 0);
  for (const auto [u, v, weight] : edges) {
    const Weight alpha = std::max<Weight>(weight, 0);
    const Weight beta = 2 * (alpha - weight);
    const Weight other = !takes_nonnegativity(weight, ranking[u], ranking[v]);
    constant += other * 2 * alpha;
    row.coefficients[u] += alpha + beta - other * (2 * alpha + beta);
    row.coefficients[v] += alpha - other * (2 * alpha - beta);
  }
  row.constant = constant;
}

void add_multipliers(std::span<const Edge> edges, Ranking ranking, double share,
                     std::span<double> multipliers) {
  for (std::size_t e = 0; e < edges.size(); ++e) {
    const auto& [u, v, weight] = edges[e];
    multipliers[e] += share * takes_nonnegativity(weight, ranking[u], ranking[v]);
  }
}

const TRow& SortingOracle::separate(std::span<const Edge> edges, std::span<const double> x) {
  const int n = static_cast<int>(x.size());
  distances_.resize(n);
  for (Variable i = 0; i < n; ++i) distances_[i] = std::abs(x[i] - 0.5);
  sort_by_distance();
  ranking_.resize(n);
  for (int rank = 0; rank < n; ++rank) ranking_[order_[rank]] = {rank, x[order_[rank]] >= 0.5};
  build_row(edges, ranking_, row_);
  return row_;
}

// A bucket sort, which leaves few comparisons to mispredict.
void SortingOracle::sort_by_distance() {
  const int n = static_cast<int>(distances_.size());
  double largest = std::numeric_limits<float>::min();
  for (const double distance : distances_) largest = std::max(largest, distance);
  const double scale = n / largest;
  const auto bucket_of = [&](Variable i) {
    return n - static_cast<int>(std::min<double>(n, distances_[i] * scale));
  };
  bucket_starts_.assign(n + 2, 0);
  for (Variable i = 0; i < n; ++i) ++bucket_starts_[bucket_of(i)];
  std::partial_sum(bucket_starts_.begin(), bucket_starts_.end(), bucket_starts_.begin());
  order_.resize(n);
  for (Variable i = n - 1; i >= 0; --i) order_[--bucket_starts_[bucket_of(i)]] = i;

  const auto is_further = [this](Variable i, Variable j) {
    return distances_[i] != distances_[j] ? distances_[i] > distances_[j] : i < j;
  };
  for (int bucket = 0; bucket <= n; ++bucket) {
    const auto first = order_.begin() + bucket_starts_[bucket];
    const auto last = order_.begin() + bucket_starts_[bucket + 1];
    if (last - first > 1) std::sort(first, last, is_further);
  }
}

}  // namespace mcsolve
