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

void build_row(std::span<const Edge> edges, Ranking ranking, TRow& row) {
  row.constant = 0;
  row.coefficients.assign(ranking.size(), 0);
  for (const auto& [u, v, weight] : edges) {
    const auto [j, i] = ranking[u].rank < ranking[v].rank ? std::pair(u, v) : std::pair(v, u);
    const Weight alpha = std::max<Weight>(weight, 0);
    const Weight beta = -2 * std::min<Weight>(weight, 0);
    if (ranking[j].in_n1) {
      row.constant += 2 * alpha;
      row.coefficients[i] += beta - alpha;
      row.coefficients[j] -= alpha;
    } else {
      row.coefficients[i] += alpha;
      row.coefficients[j] += alpha + beta;
    }
  }
}

const TRow& SortingOracle::separate(std::span<const Edge> edges, std::span<const double> x) {
  const int n = static_cast<int>(x.size());
  order_.resize(n);
  std::iota(order_.begin(), order_.end(), 0);
  std::sort(order_.begin(), order_.end(), [x](Variable i, Variable j) {
    const double distance_i = std::abs(x[i] - 0.5);
    const double distance_j = std::abs(x[j] - 0.5);
    return distance_i != distance_j ? distance_i > distance_j : i < j;
  });
  ranking_.resize(n);
  for (int rank = 0; rank < n; ++rank) ranking_[order_[rank]] = {rank, x[order_[rank]] >= 0.5};
  build_row(edges, ranking_, row_);
  return row_;
}

}  // namespace mcsolve
