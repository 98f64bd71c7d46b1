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

Sides HalfIntegralPoint::sides(const Subproblem& subproblem) const {
  Sides sides = subproblem.sides;
  for (Variable i = 0; i < subproblem.size(); ++i) sides[subproblem.vertices[i]] = x[i] == 1;
  return sides;
}

}  // namespace mcsolve
