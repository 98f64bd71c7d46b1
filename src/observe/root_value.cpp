#include "observe/root_value.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>
#include <vector>

namespace mcsolve {
namespace {

// A total weight between 1e-100 and 1e100 is far enough from the limits of a double.
constexpr int kMaxUnscaledMagnitude = 100;

// The terms divided by 10^exponent, with no constant.
Problem normalized(Problem problem, int exponent) {
  problem.add_constant(-problem.constant());
  if (exponent == 0) return problem;
  std::vector<Term> terms(problem.terms().begin(), problem.terms().end());
  for (Term& term : terms) term.coefficient = term.coefficient * Decimal(1, -exponent);
  problem.set_terms(std::move(terms));
  return problem;
}

}  // namespace

RootValue measure_root(const Problem& problem, const Options& options, const Observer& observer,
                       decltype(&root_bound) solve_root) {
  RootValue root;
  std::optional<int> last_place;
  const auto weigh = [&](const Decimal& coefficient) {
    if (coefficient == 0) return;
    root.total_weight += abs(coefficient);
    last_place = std::min(coefficient.exponent(), last_place.value_or(coefficient.exponent()));
  };
  for (const Term& term : problem.terms()) weigh(term.coefficient);
  for (const Monomial& product : problem.products()) weigh(product.coefficient);
  root.granularity = Decimal(1, last_place.value_or(0));

  const int magnitude = root.total_weight.magnitude();
  const bool is_scaled = std::abs(magnitude) > kMaxUnscaledMagnitude && problem.products().empty();
  const int exponent = is_scaled ? magnitude : 0;
  root.statistics = exponent == 0 && problem.constant() == 0
                        ? solve_root(problem, options, observer)
                        : solve_root(normalized(problem, exponent), options, observer);
  if (std::isfinite(root.statistics.value)) {
    root.value = problem.constant() + Decimal(root.statistics.value) * Decimal(1, exponent);
  }
  RelaxedSolution& solution = root.statistics.solution;
  const double scale = std::pow(10.0, exponent);
  for (RelaxedSolution::Row& row : solution.inequalities) row.multiplier *= scale;
  for (double& multiplier : solution.diagonal) multiplier *= scale;
  return root;
}

}  // namespace mcsolve
