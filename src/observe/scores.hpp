// Scores samples of a problem exactly, for `mcsolve evaluate` and for Python's evaluate(). Optimum
// then turns these values into gaps and ratios.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "io/solutions/solutions.hpp"
#include "mcsolve/problem.hpp"
#include "observe/quotient.hpp"

namespace mcsolve {

struct Score {
  Decimal value;
  // How often the sample was drawn, or its probability.
  Decimal count;
  // The places in Problem::constraints() of those that the sample breaks. The place after the last
  // stands for the balance of parts, or for the limits of the continuous variables.
  std::vector<std::size_t> violated;
};

// The best value and the mean cover the samples that are feasible and have a positive count.
class Scores {
 public:
  // The problem must outlive this.
  explicit Scores(const Problem& problem) : problem_(problem) {}

  // These give the sample with a number. A solution need last only until the next call, and a count
  // must not be negative.
  using SolutionSource = std::function<std::span<const VariableValue>(std::size_t)>;
  using CountSource = std::function<Decimal(std::size_t)>;

  // Throws std::invalid_argument for a sample that is no solution.
  void add(std::size_t size, const SolutionSource& solution_of, const CountSource& count_of);
  void add(std::span<const io::Sample> samples);

  const std::vector<Score>& each() const { return each_; }

  // Missing if no sample is covered. The solution is then empty, and the counts are 0.
  const std::optional<Decimal>& best_value() const { return best_value_; }
  const Solution& best_solution() const { return best_solution_; }
  // Of all samples that reach the best value.
  const Decimal& best_count() const { return best_count_; }

  // Of all samples, also the infeasible ones, the share that reach this optimum. Missing if all
  // counts are 0.
  std::optional<Decimal> share_at(const Decimal& optimum) const;
  // How many different solutions those are. Cuts that only number their sides or parts
  // differently are one.
  std::int64_t solutions_at(const Decimal& optimum) const;

  // Σ count and Σ count·value, whose quotient is the mean.
  const Decimal& feasible_count() const { return feasible_count_; }
  const Decimal& weighted_sum() const { return weighted_sum_; }
  // Rounded so that both it and its distance from the best value have `digits` correct digits.
  std::optional<Decimal> mean(int digits = kDoubleDigits) const;

  // Of the samples that break a constraint.
  const Decimal& infeasible_count() const { return infeasible_count_; }

 private:
  bool score_in_blocks(std::span<Score> scores, const SolutionSource& solution_of) const;
  void score_singly(Score& score, std::span<const VariableValue> solution) const;
  // Tells whether it is feasible, drawn, and as good as any so far.
  bool tally(const Score& score);
  Solution identity_of(std::span<const VariableValue> solution) const;

  const Problem& problem_;
  std::vector<Score> each_;
  std::optional<Decimal> best_value_;
  Solution best_solution_;
  Decimal best_count_;
  std::set<Solution> best_identities_;
  Decimal feasible_count_;
  Decimal weighted_sum_;
  Decimal infeasible_count_;
};

// The constraint's own name; otherwise "x = 1" if it fixes a variable, or "#3" for the third.
std::string constraint_name(const Problem& problem, std::size_t place);

}  // namespace mcsolve
