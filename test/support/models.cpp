#include "support/models.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace mcsolve::testing {
namespace {

Decimal draw_coefficient(Random& random, Coefficients style) {
  switch (style) {
    case Coefficients::kTiny:
      return random.between(-2, 2);
    case Coefficients::kDecimals:
      return {random.between(-999, 999), -2};
    case Coefficients::kWideDoubles:
      return (2 * random.uniform() - 1) * std::pow(10.0, random.between(-15, 15));
    case Coefficients::kPenalties:
      return 2 * random.uniform() - 1;
    case Coefficients::kNearTies:
      break;
  }
  return (random.below(4) == 0 ? -1 : 1) * std::array{0.1, 0.2, 0.1 + 0.2, 100.0}[random.below(4)];
}

std::vector<LinearTerm> random_terms(Random& random, int variable_count) {
  const int shape = random.below(8);
  const double density = std::array{0.2, 0.5, 1.0}[random.below(3)];
  std::vector<LinearTerm> terms;
  for (int v = 0; v < variable_count; ++v) {
    if (random.uniform() > density) continue;
    Decimal coefficient = 1;
    if (shape == 3) coefficient = random.between(-1, 1);
    if (shape == 4) coefficient = random.between(1, 30);
    if (shape == 5) coefficient = Decimal(random.between(-99, 99), -1);
    if (shape == 6) coefficient = std::ldexp(random.uniform() - 0.3, random.below(20));
    terms.push_back({v, coefficient});
  }
  // A variable may stand twice.
  if (shape == 7 && variable_count > 0)
    terms.push_back({static_cast<int>(random.below(variable_count)), -1});
  return terms;
}

}  // namespace

void add_square_penalty(Problem& problem, const std::vector<LinearTerm>& terms,
                        const Decimal& target, const Decimal& weight) {
  const Decimal factor = problem.sense() == Sense::kMinimize ? weight : -weight;
  problem.add_constant(factor * target * target);
  for (const auto& [i, a] : terms) {
    problem.add_linear(i, -2 * factor * target * a);
    for (const auto& [j, b] : terms) problem.add_quadratic(i, j, factor * a * b);
  }
}

Problem random_model(Random& random, int variable_count, Coefficients style) {
  const bool has_penalties = style == Coefficients::kPenalties;
  const auto kind = static_cast<Kind>(has_penalties ? 1 + random.below(2) : random.below(3));
  Problem problem(kind, static_cast<Sense>(random.below(2)), variable_count);
  const double density = std::array{0.15, 0.4, 1.0}[random.below(3)];
  const bool has_fields = kind != Kind::kMaxCut && random.below(4) != 0;
  for (int i = 0; i < variable_count; ++i) {
    if (has_fields && random.coin()) problem.add_linear(i, draw_coefficient(random, style));
    for (int j = 0; j < i; ++j) {
      if (random.uniform() < density) problem.add_quadratic(i, j, draw_coefficient(random, style));
    }
  }
  if (random.coin()) problem.add_constant(draw_coefficient(random, style));
  for (int left = has_penalties ? 1 + random.below(2) : 0; left > 0; --left) {
    std::vector<LinearTerm> terms;
    for (int v = 0; v < variable_count; ++v) {
      if (random.below(3) != 0) terms.push_back({v, 1});
    }
    add_square_penalty(problem, terms, random.below(4), Decimal(1, random.below(16)));
  }
  return problem;
}

void add_random_constraints(Random& random, Problem& problem) {
  const int size = problem.variable_count();
  std::vector<int> hidden(size);
  for (int& value : hidden) value = random.coin() ? 1 : problem.kind() == Kind::kIsing ? -1 : 0;
  for (int left = 1 + random.below(4); left > 0; --left) {
    const int shape = random.below(16);
    if (shape == 0) {
      problem.require_balance();
    } else if (shape == 1) {
      problem.require_size(static_cast<int>(std::ranges::count(hidden, 1)));
    } else if (shape == 2 && size > 0) {
      const int v = random.below(size);
      problem.fix(v, hidden[v]);
    } else {
      Constraint row{random_terms(random, size)};
      Decimal activity = shape == 3 ? Decimal(random.between(-30, 30), -1) : 0;
      for (const auto& [v, a] : row.terms) activity += a * hidden[v];
      const int relation = random.below(4);
      const auto slack = [&] { return relation == 0 ? 0 : Decimal(5 * random.below(4), -1); };
      if (relation != 1) row.lower = activity - slack();
      if (relation != 2) row.upper = activity + slack();
      problem.add_constraint(std::move(row));
    }
  }
}

Solution canonical_solution(const Problem& problem, Solution solution) {
  if (problem.kind() != Kind::kMaxCut || solution.empty() || solution[0] == 0) return solution;
  Solution mirror = solution;
  for (VariableValue& side : mirror) side ^= 1;
  return problem.is_feasible(mirror) ? mirror : solution;
}

std::vector<ListedSolution> enumerate_solutions(const Problem& problem) {
  const VariableValue low = problem.kind() == Kind::kIsing ? -1 : 0;
  std::vector<ListedSolution> all;
  Solution solution(problem.variable_count());
  for (unsigned code = 0; code < 1U << solution.size(); ++code) {
    for (std::size_t i = 0; i < solution.size(); ++i) solution[i] = (code >> i) % 2 ? 1 : low;
    if (!problem.is_feasible(solution) || canonical_solution(problem, solution) != solution)
      continue;
    all.push_back({problem.evaluate(solution), solution});
  }
  std::ranges::stable_sort(all, {}, &ListedSolution::value);
  if (problem.sense() == Sense::kMaximize) std::ranges::reverse(all);
  return all;
}

}  // namespace mcsolve::testing
