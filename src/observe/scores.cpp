#include "observe/scores.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "model/reformulation/parts.hpp"
#include "observe/sample_block.hpp"

namespace mcsolve {

void Scores::add(std::size_t size, const SolutionSource& solution_of, const CountSource& count_of) {
  std::vector<Score> scores(size);
  if (!score_in_blocks(scores, solution_of)) {
    for (std::size_t k = 0; k < size; ++k) score_singly(scores[k], solution_of(k));
  }
  std::vector<std::size_t> leaders;
  for (std::size_t k = 0; k < size; ++k) {
    scores[k].count = count_of(k);
    if (tally(scores[k])) leaders.push_back(k);
  }
  for (const std::size_t k : leaders) {
    if (scores[k].value != best_value_) continue;
    const std::span<const VariableValue> solution = solution_of(k);
    if (best_identities_.empty()) best_solution_.assign(solution.begin(), solution.end());
    best_identities_.insert(identity_of(solution));
  }
  if (each_.empty()) return each_.swap(scores);
  std::ranges::move(scores, std::back_inserter(each_));
}

void Scores::add(std::span<const io::Sample> samples) {
  add(
      samples.size(), [&](std::size_t k) { return std::span(samples[k].solution); },
      [&](std::size_t k) { return samples[k].count; });
}

bool Scores::score_in_blocks(std::span<Score> scores, const SolutionSource& solution_of) const {
  if (!SampleBlock::suits(problem_)) return false;
  const std::optional<ScaledSum> objective = ScaledSum::of_objective(problem_);
  if (!objective) return false;
  std::vector<ScaledSum> constraints;
  for (const Constraint& constraint : problem_.constraints()) {
    std::optional<ScaledSum> scaled = ScaledSum::of_constraint(problem_, constraint);
    if (!scaled) return false;
    constraints.push_back(std::move(*scaled));
  }
  SampleBlock block(problem_, std::min(scores.size(), SampleBlock::kCapacity));
  for (std::size_t first = 0; first < scores.size(); first += block.size()) {
    block.clear();
    const std::size_t end = std::min(first + SampleBlock::kCapacity, scores.size());
    for (std::size_t k = first; k < end; ++k) block.add(solution_of(k));
    for (std::size_t k = first; const ScaledSum::Integer sum : objective->at(block)) {
      scores[k++].value = objective->decimal_of(sum) + problem_.constant();
    }
    for (std::size_t place = 0; place < constraints.size(); ++place) {
      for (std::size_t k = first; const ScaledSum::Integer sum : constraints[place].at(block)) {
        if (!constraints[place].is_within_limits(sum)) scores[k].violated.push_back(place);
        ++k;
      }
    }
  }
  return true;
}

void Scores::score_singly(Score& score, std::span<const VariableValue> solution) const {
  score.value = problem_.evaluate(solution);
  if (problem_.is_feasible(solution)) return;
  const std::vector<Decimal> values = problem_.values(solution);
  const std::span<const Constraint> constraints = problem_.constraints();
  for (std::size_t place = 0; place < constraints.size(); ++place) {
    if (!constraints[place].holds_at(values)) score.violated.push_back(place);
  }
  if (score.violated.empty()) score.violated.push_back(constraints.size());
}

bool Scores::tally(const Score& score) {
  if (!score.violated.empty()) infeasible_count_ += score.count;
  if (!score.violated.empty() || score.count.sign() == 0) return false;

  feasible_count_ += score.count;
  weighted_sum_ += score.value * score.count;
  const int sense = problem_.sense() == Sense::kMaximize ? 1 : -1;
  const int gain = best_value_ ? sense * (score.value - *best_value_).sign() : 1;
  if (gain < 0) return false;
  if (gain > 0) {
    best_value_ = score.value;
    best_count_ = 0;
    best_identities_.clear();
  }
  best_count_ += score.count;
  return true;
}

// Only feasible samples get here. So if two are mirror images, no constraint tells them apart.
Solution Scores::identity_of(std::span<const VariableValue> solution) const {
  Solution identity(solution.begin(), solution.end());
  if (problem_.kind() == Kind::kMaxCut) return renumbered_parts(std::move(identity), {});
  for (const auto& [variable, domain] : problem_.domains()) {
    if (domain.is_continuous) identity[variable] = 0;
  }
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
  if (place == problem.constraints().size()) {
    return problem.has_balanced_parts() ? "balance" : "bounds";
  }
  const Constraint& constraint = problem.constraints()[place];
  if (!constraint.name.empty()) return constraint.name;
  const std::vector<LinearTerm>& terms = constraint.terms;
  if (terms.size() == 1 && constraint.products.empty() && terms[0].coefficient == 1 &&
      constraint.lower && constraint.lower == constraint.upper) {
    return problem.name(terms[0].variable) + " = " + constraint.lower->to_string();
  }
  return '#' + std::to_string(place + 1);
}

}  // namespace mcsolve
