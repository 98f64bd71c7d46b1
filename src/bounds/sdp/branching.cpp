#include "bounds/sdp/branching.hpp"

#include <cmath>
#include <numeric>
#include <vector>

namespace mcsolve {
namespace {

// A vertex scores (Σλ + 0.01·h)·h^exponent, over the inequalities that contain it. The local field
// norm h ranks the vertices where there are no multipliers, and favours heavy ones where there are.
constexpr float kMultiplierPerFieldNorm = 0.01F;
// Where every pair looks decided, the vertices' scores still tell them apart.
constexpr float kCorrelationError = 1.0F / sdp::kGramOne;

std::vector<float> vertex_scores(const sdp::Solver& solver, float exponent) {
  std::vector<float> scores(solver.field_norms().size());
  for (const sdp::CliqueGroup& group : solver.pool().groups()) {
    for (int c = 0; c < group.count; ++c) {
      for (int a = 0; a < group.size; ++a) scores[group.members_of(c)[a]] += group.multipliers[c];
    }
  }
  for (std::size_t v = 0; v < scores.size(); ++v) {
    const float norm = solver.field_norms()[v];
    scores[v] = (scores[v] + kMultiplierPerFieldNorm * norm) * std::pow(norm, exponent);
  }
  return scores;
}

}  // namespace

Decision choose_sdp_branch(sdp::Solver& solver, double field_norm_exponent) {
  const std::vector<float> scores = vertex_scores(solver, static_cast<float>(field_norm_exponent));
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
