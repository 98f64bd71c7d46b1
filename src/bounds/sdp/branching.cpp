#include "bounds/sdp/branching.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace mcsolve {
namespace {

// A vertex scores share^exponent·(Σλ + 0.01·h)^0.3, by its share of the objective and the
// multipliers of the inequalities that contain it. Deciding a vertex with a large share lowers the
// bound most, as trials of both children show. The local field norm h stands in where either is
// about 0.
constexpr float kMinSharePerFieldNorm = 0.1F;
constexpr float kMultiplierPerFieldNorm = 0.01F;
constexpr float kMultiplierExponent = 0.3F;
// Where every pair looks decided, the vertices' scores still tell them apart.
constexpr float kCorrelationError = 1.0F / sdp::kGramOne;

std::vector<float> vertex_scores(sdp::Solver& solver, float exponent) {
  std::vector<float> scores = solver.objective_shares();
  const auto sums = solver.pool().sums_at_vertices(solver.objective().size());
  const float heaviest = std::ranges::max(solver.field_norms());
  for (std::size_t v = 0; v < scores.size(); ++v) {
    const float norm = solver.field_norms()[v];
    const float share = std::max(scores[v], kMinSharePerFieldNorm * norm);
    const float multipliers = sums[v].multipliers + kMultiplierPerFieldNorm * norm;
    scores[v] = std::pow(share / heaviest, exponent) * std::pow(multipliers, kMultiplierExponent);
  }
  return scores;
}

}  // namespace

Decision choose_sdp_branch(sdp::Solver& solver, double exponent) {
  const std::vector<float> scores = vertex_scores(solver, static_cast<float>(exponent));
  const auto size = static_cast<int>(scores.size());
  Decision best{0, 1, false};
  float best_score = -1;
  const auto consider = [&](int u, int v, float correlation) {
    const float score = (1 + kCorrelationError - correlation * correlation) * scores[u] * scores[v];
    if (score > best_score) {
      best_score = score;
      best = {u, v, correlation < 0};
    }
  };
  if (solver.is_sparse()) {
    const sdp::Vectors& factor = solver.factor();
    for (const auto& [u, v, weight] : solver.objective().edges())
      consider(u, v, std::inner_product(factor[u], factor[u] + factor.stride(), factor[v], 0.0F));
    return best;
  }
  const auto& gram = solver.gram();
  for (int u = 0; u < size; ++u) {
    for (int v = u + 1; v < size; ++v) consider(u, v, gram.correlation(u, v));
  }
  return best;
}

}  // namespace mcsolve
