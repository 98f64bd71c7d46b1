#include "observe/scores.hpp"

#include <utility>

namespace mcsolve {

void Scores::add(std::span<const VariableValue> solution, const Decimal& count) {
  Score scored{problem_.evaluate(solution), count, {}};
  const std::span<const Constraint> constraints = problem_.constraints();
  for (std::size_t place = 0; place < constraints.size(); ++place) {
    if (!constraints[place].holds(solution)) scored.violated.push_back(place);
  }
  const Score& score = each_.emplace_back(std::move(scored));
  if (!score.violated.empty()) infeasible_count_ += count;
  if (!score.violated.empty() || count == 0) return;

  feasible_count_ += count;
  weighted_sum_ += score.value * count;
  const bool maximizes = problem_.sense() == Sense::kMaximize;
  if (!best_value_ || (maximizes ? score.value > *best_value_ : score.value < *best_value_)) {
    best_value_ = score.value;
    best_solution_.assign(solution.begin(), solution.end());
    best_count_ = 0;
    best_identities_.clear();
  }
  if (score.value != *best_value_) return;
  best_count_ += count;
  best_identities_.insert(identity_of(solution));
}

// Only feasible samples get here. So if two are mirror images, no constraint tells them apart.
std::vector<bool> Scores::identity_of(std::span<const VariableValue> solution) const {
  const bool mirrors = problem_.kind() == Kind::kMaxCut && !solution.empty() && solution[0] == 1;
  std::vector<bool> identity;
  for (const VariableValue value : solution) identity.push_back((value == 1) != mirrors);
  return identity;
}

std::optional<Decimal> Scores::share_at(const Decimal& optimum) const {
  const Decimal total = feasible_count_ + infeasible_count_;
  if (total == 0) return std::nullopt;
  return best_value_ == optimum ? decimal_quotient(best_count_, total) : 0;
}

std::int64_t Scores::solutions_at(const Decimal& optimum) const {
  return best_value_ == optimum ? std::ssize(best_identities_) : 0;
}

std::optional<Decimal> Scores::mean(int digits) const {
  if (!best_value_) return std::nullopt;
  // Round the smaller of the two: the mean itself, or its distance from the best value.
  const Decimal shortfall = weighted_sum_ - *best_value_ * feasible_count_;
  if (abs(weighted_sum_) <= abs(shortfall)) {
    return decimal_quotient(weighted_sum_, feasible_count_, digits);
  }
  return *best_value_ + decimal_quotient(shortfall, feasible_count_, digits);
}

std::string constraint_name(const Problem& problem, std::size_t place) {
  const Constraint& constraint = problem.constraints()[place];
  if (!constraint.name.empty()) return constraint.name;
  const std::vector<LinearTerm>& terms = constraint.terms;
  if (terms.size() == 1 && terms[0].coefficient == 1 && constraint.lower &&
      constraint.lower == constraint.upper) {
    return problem.name(terms[0].variable) + " = " + constraint.lower->to_string();
  }
  return '#' + std::to_string(place + 1);
}

}  // namespace mcsolve
