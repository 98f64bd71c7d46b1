#include "mcsolve/problem.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

namespace mcsolve {
namespace {

// What the term's coefficient is multiplied by: −1, 0 or 1.
int factor(Kind kind, const Term& term, std::span<const VariableValue> solution) {
  if (term.i == term.j) return solution[term.i];
  if (kind == Kind::kMaxCut) return solution[term.i] != solution[term.j] ? 1 : 0;
  return solution[term.i] * solution[term.j];
}

void check_variable(std::int32_t variable, std::int32_t variable_count) {
  if (variable < 0 || variable >= variable_count) {
    throw std::invalid_argument("there is no variable " + std::to_string(variable));
  }
}

void check_value(Kind kind, int value) {
  const int low = kind == Kind::kIsing ? -1 : 0;
  if (value != low && value != 1) {
    throw std::invalid_argument("a solution's values must be " + std::to_string(low) + " or 1");
  }
}

void check_distinct(const std::vector<std::string>& names) {
  // Numbers in rising order are the common case.
  const auto order = [](std::string_view name) { return std::pair(name.size(), name); };
  if (std::ranges::adjacent_find(names, std::greater_equal{}, order) == names.end()) return;
  // With the hash first, sorting seldom has to look at a name.
  std::vector<std::pair<std::size_t, std::string_view>> keys;
  keys.reserve(names.size());
  for (const std::string& name : names) keys.emplace_back(std::hash<std::string>{}(name), name);
  std::ranges::sort(keys);
  if (const auto twin = std::ranges::adjacent_find(keys); twin != keys.end()) {
    throw std::invalid_argument("two variables are named '" + std::string(twin->second) + "'");
  }
}

}  // namespace

std::string_view to_string(Kind kind) {
  if (kind == Kind::kMaxCut) return "Max-Cut";
  return kind == Kind::kQubo ? "QUBO" : "Ising";
}

std::string_view to_string(Sense sense) { return sense == Sense::kMaximize ? "max" : "min"; }

Problem::Problem(Kind kind, Sense sense, std::int32_t variable_count, std::int32_t first_name)
    : kind_(kind), sense_(sense), variable_count_(variable_count), first_name_(first_name) {
  if (variable_count < 0) throw std::invalid_argument("the number of variables is negative");
}

Problem::Problem(Kind kind, Sense sense, std::vector<std::string> names)
    : Problem(kind, sense, static_cast<std::int32_t>(names.size())) {
  check_distinct(names);
  names_ = std::move(names);
}

void Problem::check(const Term& term) const {
  check_variable(term.i, variable_count_);
  check_variable(term.j, variable_count_);
  if (term.i == term.j && kind_ == Kind::kMaxCut) {
    throw std::invalid_argument("a Max-Cut problem has no linear terms");
  }
}

void Problem::set_terms(std::vector<Term> terms) {
  for (const Term& term : terms) check(term);
  terms_ = std::move(terms);
}

void Problem::add_quadratic(std::int32_t i, std::int32_t j, Decimal coefficient) {
  const bool is_square = i == j && i >= 0 && i < variable_count_;
  if (is_square && kind_ == Kind::kMaxCut) return;
  if (is_square && kind_ == Kind::kIsing) return add_constant(coefficient);
  Term term{i, j, std::move(coefficient)};
  check(term);
  terms_.push_back(std::move(term));
}

void Problem::add_linear(std::int32_t i, Decimal coefficient) {
  Term term{i, i, std::move(coefficient)};
  check(term);
  terms_.push_back(std::move(term));
}

std::string Problem::name(std::int32_t variable) const {
  check_variable(variable, variable_count_);
  if (!names_.empty()) return names_[variable];
  return std::to_string(std::int64_t{first_name_} + variable);
}

bool Constraint::holds(std::span<const VariableValue> solution) const {
  Decimal activity;
  for (const auto& [variable, coefficient] : terms) {
    check_variable(variable, static_cast<std::int32_t>(solution.size()));
    if (solution[variable] > 0) activity += coefficient;
    if (solution[variable] < 0) activity -= coefficient;
  }
  return (!lower || *lower <= activity) && (!upper || activity <= *upper);
}

void Problem::add_constraint(Constraint constraint) {
  for (const LinearTerm& term : constraint.terms) check_variable(term.variable, variable_count_);
  constraints_.push_back(std::move(constraint));
}

void Problem::fix(std::int32_t variable, int value) {
  check_value(kind_, value);
  add_constraint({{{variable, 1}}, value, value});
}

void Problem::require_size(std::int32_t size) {
  if (size < 0) throw std::invalid_argument("the size is negative");
  require_count(size, size, "size");
}

void Problem::require_balance() {
  require_count(variable_count_ / 2, variable_count_ - variable_count_ / 2, "balance");
}

void Problem::require_count(std::int32_t least, std::int32_t most, std::string name) {
  const auto sum_with = [&](std::int64_t ones) {
    return Decimal(kind_ == Kind::kIsing ? 2 * ones - variable_count_ : ones);
  };
  Constraint count{{}, sum_with(least), sum_with(most), std::move(name)};
  for (std::int32_t i = 0; i < variable_count_; ++i) count.terms.push_back({i, 1});
  add_constraint(std::move(count));
}

void Problem::check(std::span<const VariableValue> solution) const {
  if (std::ssize(solution) != variable_count_) {
    throw std::invalid_argument("the solution has " + std::to_string(solution.size()) +
                                " values for " + std::to_string(variable_count_) + " variables");
  }
  for (const VariableValue value : solution) check_value(kind_, value);
}

bool Problem::is_feasible(std::span<const VariableValue> solution) const {
  check(solution);
  return std::ranges::all_of(constraints_,
                             [&](const Constraint& each) { return each.holds(solution); });
}

Decimal Problem::evaluate(std::span<const VariableValue> solution) const {
  check(solution);
  Decimal sum = constant_;
  for (const Term& term : terms_) {
    const int sign = factor(kind_, term, solution);
    if (sign > 0) sum += term.coefficient;
    if (sign < 0) sum -= term.coefficient;
  }
  return sum;
}

}  // namespace mcsolve
