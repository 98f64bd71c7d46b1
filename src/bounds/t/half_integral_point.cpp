#include "bounds/t/half_integral_point.hpp"

#include <algorithm>
#include <cstdlib>

namespace mcsolve {

void HalfIntegralPoint::move_to_centre(const Subproblem& subproblem) {
  x.assign(subproblem.size(), 0.5);
  twice_value = subproblem.twice_centre;
}

// In spins s = 2x − 1, an edge loses |w|·|s_u + σ·s_v| / 2 against the centre.
void HalfIntegralPoint::move_to_nearest(const Subproblem& subproblem,
                                        std::span<const double> point) {
  move_to_centre(subproblem);
  const auto spin = [point](Variable i) { return (point[i] > 0.75) - (point[i] < 0.25); };
  for (Variable i = 0; i < subproblem.size(); ++i) {
    x[i] += 0.5 * spin(i);
    twice_value += subproblem.fields[i] * spin(i);
  }
  for (const auto& [u, v, weight] : subproblem.edges) {
    twice_value -= std::abs(std::abs(weight) * spin(u) + weight * spin(v));
  }
}

bool HalfIntegralPoint::is_cut() const { return std::find(x.begin(), x.end(), 0.5) == x.end(); }

void HalfIntegralPoint::move_to_best_prefix(const Subproblem& subproblem,
                                            const SortingOracle& oracle) {
  const Ranking ranking = oracle.ranking();
  Weight twice_prefix_value = subproblem.twice_centre;
  int best_length = 0;
  for (const Variable i : oracle.order()) {
    const Weight slope = subproblem.linear[i] + oracle.row().coefficients[i];
    twice_prefix_value += ranking[i].in_n1 ? slope : -slope;
    if (twice_prefix_value >= twice_value) {
      twice_value = twice_prefix_value;
      best_length = ranking[i].rank + 1;
    }
  }
  if (best_length == 0) return;
  for (Variable i = 0; i < subproblem.size(); ++i) {
    x[i] = ranking[i].rank < best_length ? ranking[i].in_n1 : 0.5;
  }
}

}  // namespace mcsolve
