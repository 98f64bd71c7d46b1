#include "bounds/rlt/step_sizes.hpp"

#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace mcsolve::rlt {
namespace {

// All four are measured on knapsack, conflict and assignment problems, and a factor of two either
// way changes little. Beside a clique's products, whose coefficients are 1: the mean |coefficient|
// in a general row's products, and the weight of the inequalities of κ.
constexpr float kRowWeight = 0.5F;
constexpr float kComplementWeight = 0.25F;
// A row's own weight beside that of its products, for each clique, since ν sums that many shares.
constexpr float kOwnWeightPerClique = 0.5F;
// The primal weight, over the mean |q| times the mean size of a clique.
constexpr float kPrimalWeightFactor = 0.35F;

// A z that has no reward, and that only uses up room in the rows, is best at 0.
bool only_rewards_matter(const Program& program) {
  if (program.uses_complements()) return false;
  for (const GeneralRow& row : program.rows) {
    for (const auto& [i, a] : row.terms) {
      if (a < 0 || row.is_equation) return false;
    }
  }
  return true;
}

// Of the products whose q exceeds `threshold`.
float primal_weight_of(const Program& program, Units threshold) {
  Units total = 1;
  std::int64_t count = 1;
  for (const Units q : program.products) {
    const Units counts = q > threshold ? 1 : 0;
    total += counts * std::abs(q);
    count += counts;
  }
  for (const Units l : program.linear) total += 2 * std::abs(l) / program.size();
  const float clique_size =
      static_cast<float>(program.size()) / static_cast<float>(program.cliques.size());
  return kPrimalWeightFactor * clique_size * static_cast<float>(total) / static_cast<float>(count);
}

}  // namespace

void StepSizes::assign(const Program& program) {
  const int n = program.size();
  const Units threshold = only_rewards_matter(program) ? 0 : Model::kConflict;
  const float primal_weight = primal_weight_of(program, threshold);
  const auto clique_count = static_cast<float>(program.cliques.size());
  const float own_weight = kOwnWeightPerClique * clique_count;
  const float complement_weight = program.uses_complements() ? kComplementWeight : 0;
  complements = primal_weight * complement_weight / 3;

  // The column of z_ij sums to z_sums[i] + z_sums[j].
  std::vector<float> z_sums(n, 1 + complement_weight / 2);
  std::vector<float> x_sums(n, clique_count + complement_weight * static_cast<float>(n));
  cliques.clear();
  for (const Clique& clique : program.cliques) {
    const auto size = static_cast<float>(clique.size());
    cliques.push_back({primal_weight / (size + 1), primal_weight * own_weight / size});
    for (Variable i = clique.begin; i < clique.end; ++i) x_sums[i] += size > 1 ? own_weight : 1;
  }
  rows.clear();
  for (const GeneralRow& row : program.rows) {
    const auto upper = static_cast<float>(std::abs(row.upper));
    float norm = 0;
    for (const auto& [i, a] : row.terms) norm += static_cast<float>(std::abs(a));
    const float weight = kRowWeight * static_cast<float>(row.terms.size()) / norm;
    for (float& sum : x_sums) sum += weight * upper;
    for (const auto& [i, a] : row.terms) {
      z_sums[i] += weight * static_cast<float>(std::abs(a));
      x_sums[i] += weight * static_cast<float>(std::abs(a)) * (own_weight + 1);
    }
    rows.push_back(
        {primal_weight * weight / (norm + upper), primal_weight * weight * own_weight / norm});
  }

  x.reset(1, n);
  z.reset(padded(n), n);
  for (Variable i = 0; i < n; ++i) {
    x[0][i] = 1 / (primal_weight * x_sums[i]);
    const Units* const products = program.products_with(i);
    for (Variable j = first_in_tile(i); j < n; ++j) {
      z[i][j] =
          static_cast<float>(products[j] > threshold) / (primal_weight * (z_sums[i] + z_sums[j]));
    }
    z[i][i] = 0;
  }
}

}  // namespace mcsolve::rlt
