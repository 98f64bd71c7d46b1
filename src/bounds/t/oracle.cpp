#include "bounds/t/oracle.hpp"

#include <algorithm>
#include <cmath>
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
  by_distance_.resize(n);
  for (Variable i = 0; i < n; ++i) by_distance_[i] = {std::abs(x[i] - 0.5), i};
  std::ranges::sort(by_distance_, [](const auto& a, const auto& b) {
    return a.first != b.first ? a.first > b.first : a.second < b.second;
  });
  order_.resize(n);
  ranking_.resize(n);
  for (int rank = 0; rank < n; ++rank) {
    const Variable i = order_[rank] = by_distance_[rank].second;
    ranking_[i] = {rank, x[i] >= 0.5};
  }
  build_row(edges, ranking_, row_);
  return row_;
}

}  // namespace mcsolve
