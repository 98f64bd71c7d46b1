#include "mcsolve/problem.hpp"

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <utility>

#include "model/evaluation.hpp"
#include "model/fractions.hpp"

namespace mcsolve {
namespace {

constexpr const char* kOnlyBalance = "more than two parts allow no constraint but their balance";

// What the term's coefficient is multiplied by, without domains: −1, 0 or 1.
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

bool is_within(const Decimal& value, const std::optional<Decimal>& lower,
               const std::optional<Decimal>& upper) {
  return (!lower || *lower <= value) && (!upper || value <= *upper);
}

template <typename Value>
bool is_satisfied(const Constraint& constraint, std::span<const Value> values) {
  const auto count = static_cast<std::int32_t>(values.size());
  Decimal activity;
  for (const auto& [variable, coefficient] : constraint.terms) {
    check_variable(variable, count);
    if (values[variable] != 0) activity += coefficient * values[variable];
  }
  for (const Monomial& product : constraint.products) {
    for (const std::int32_t variable : factors(product)) check_variable(variable, count);
    activity += value_of(product, values);
  }
  return is_within(activity, constraint.lower, constraint.upper);
}

// For a constraint on a cut, which is never reformulated.
std::vector<Monomial> without_complements(std::vector<Monomial> products) {
  for (std::size_t k = 0; k < products.size(); ++k) {
    if (factors(products[k]).size() > 2) {
      throw std::invalid_argument("a constraint on a cut may be at most quadratic");
    }
    while (!products[k].complemented.empty()) {
      Monomial with = products[k];
      with.variables.push_back(with.complemented.back());
      with.complemented.pop_back();
      with.coefficient = -with.coefficient;
      products[k].complemented.pop_back();
      products.push_back(std::move(with));
    }
  }
  return products;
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
  set_names(std::move(names));
}

void Problem::set_names(std::vector<std::string> names) {
  if (std::ssize(names) != variable_count_) {
    throw std::invalid_argument("there must be one name for each variable");
  }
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

void Problem::check(const Monomial& product) const {
  for (const std::int32_t variable : factors(product)) check_variable(variable, variable_count_);
}

void Problem::set_domain(std::int32_t variable, Domain domain) {
  check_variable(variable, variable_count_);
  if (kind_ != Kind::kQubo) throw std::invalid_argument("only a QUBO's variables have domains");
  if (!terms_.empty() || !products_.empty()) {
    throw std::invalid_argument("set the domains before the objective's terms");
  }
  if (!domain.is_continuous) {
    if (domain.lower) domain.lower = -floor_quotient(-*domain.lower, 1);
    if (domain.upper) domain.upper = floor_quotient(*domain.upper, 1);
  }
  has_continuous_ |= domain.is_continuous;
  if (!domain.is_continuous && domain.lower == 0 && domain.upper == 1) {
    domains_.erase(variable);
  } else {
    domains_[variable] = std::move(domain);
  }
}

void Problem::set_parts(std::int32_t count) {
  if (count < 2) throw std::invalid_argument("there must be at least two parts");
  if (kind_ != Kind::kMaxCut) throw std::invalid_argument("only a graph is cut into parts");
  if (count != parts_ && (!constraints_.empty() || has_balanced_parts_)) {
    throw std::invalid_argument(kOnlyBalance);
  }
  parts_ = count;
}

void Problem::set_terms(std::vector<Term> terms) {
  for (const Term& term : terms) check(term);
  terms_ = std::move(terms);
}

void Problem::add_quadratic(std::int32_t i, std::int32_t j, Decimal coefficient) {
  const bool is_square = i == j && i >= 0 && i < variable_count_;
  if (is_square && kind_ == Kind::kMaxCut) return;
  if (is_square && kind_ == Kind::kIsing) return add_constant(coefficient);
  if (is_square && domains_.contains(i))
    return products_.push_back({{i, i}, std::move(coefficient)});
  Term term{i, j, std::move(coefficient)};
  check(term);
  terms_.push_back(std::move(term));
}

void Problem::add_linear(std::int32_t i, Decimal coefficient) {
  Term term{i, i, std::move(coefficient)};
  check(term);
  terms_.push_back(std::move(term));
}

void Problem::add_product(Monomial product) {
  check(product);
  if (kind_ == Kind::kMaxCut) throw std::invalid_argument("a Max-Cut problem has only edges");
  auto& [variables, coefficient, complemented] = product;
  // Bits and spins have no powers.
  std::ranges::sort(variables);
  std::size_t kept = 0;
  for (const std::int32_t v : variables) {
    if (kept == 0 || variables[kept - 1] != v || domains_.contains(v)) {
      variables[kept++] = v;
    } else if (kind_ == Kind::kIsing) {
      --kept;
    }
  }
  variables.resize(kept);

  if (variables.size() + complemented.size() > 2) return products_.push_back(std::move(product));
  if (!complemented.empty()) {
    const std::int32_t last = complemented.back();
    complemented.pop_back();
    add_product(product);
    variables.push_back(last);
    coefficient = -coefficient;
    return add_product(std::move(product));
  }
  if (variables.empty()) return add_constant(coefficient);
  if (variables.size() == 1) return add_linear(variables[0], std::move(coefficient));
  add_quadratic(variables[0], variables[1], std::move(coefficient));
}

bool Problem::is_continuous(std::int32_t variable) const {
  const auto entry = domains_.find(variable);
  return entry != domains_.end() && entry->second.is_continuous;
}

bool Problem::is_binary_quadratic() const {
  return parts_ == 2 && products_.empty() && domains_.empty() &&
         std::ranges::all_of(constraints_,
                             [](const Constraint& each) { return each.products.empty(); });
}

std::string Problem::name(std::int32_t variable) const {
  check_variable(variable, variable_count_);
  if (!names_.empty()) return names_[variable];
  return std::to_string(std::int64_t{first_name_} + variable);
}

bool Constraint::holds(std::span<const VariableValue> solution) const {
  return is_satisfied(*this, solution);
}

bool Constraint::holds_at(std::span<const Decimal> values) const {
  return is_satisfied(*this, values);
}

void Problem::add_constraint(Constraint constraint) {
  if (parts_ > 2) throw std::invalid_argument(kOnlyBalance);
  for (const LinearTerm& term : constraint.terms) check_variable(term.variable, variable_count_);
  for (const Monomial& product : constraint.products) check(product);
  if (kind_ == Kind::kMaxCut)
    constraint.products = without_complements(std::move(constraint.products));
  if (!constraint.is_exact && restore_fractions(constraint)) ++restored_constraint_count_;
  constraints_.push_back(std::move(constraint));
}

void Problem::fix(std::int32_t variable, int value) {
  check(variable, value);
  add_constraint({{{variable, 1}}, value, value});
}

void Problem::require_size(std::int32_t size) {
  if (size < 0) throw std::invalid_argument("the size is negative");
  require_count(size, size, "size");
}

void Problem::require_balance() {
  has_balanced_parts_ = parts_ > 2;
  if (has_balanced_parts_) return;
  require_count(variable_count_ / 2, variable_count_ - variable_count_ / 2, "balance");
}

void Problem::require_count(std::int32_t least, std::int32_t most, std::string name) {
  if (!domains_.empty()) {
    throw std::invalid_argument("a size or a balance needs variables of two values");
  }
  const auto sum_with = [&](std::int64_t ones) {
    return Decimal(kind_ == Kind::kIsing ? 2 * ones - variable_count_ : ones);
  };
  Constraint count{{}, sum_with(least), sum_with(most), std::move(name)};
  for (std::int32_t i = 0; i < variable_count_; ++i) count.terms.push_back({i, 1});
  add_constraint(std::move(count));
}

bool Problem::allows(std::int32_t variable, VariableValue value) const {
  if (kind_ == Kind::kIsing) return value == 1 || value == -1;
  const auto entry = domains_.find(variable);
  if (entry == domains_.end()) return value >= 0 && value < parts_;
  return entry->second.is_continuous || is_within(value, entry->second.lower, entry->second.upper);
}

void Problem::check(std::int32_t variable, VariableValue value) const {
  if (allows(variable, value)) return;
  if (parts_ > 2 || domains_.contains(variable)) {
    throw std::invalid_argument("variable " + name(variable) + " cannot be " +
                                std::to_string(value));
  }
  throw std::invalid_argument(std::string("a solution's values must be ") +
                              (kind_ == Kind::kIsing ? "-1" : "0") + " or 1");
}

void Problem::check(std::span<const VariableValue> solution) const {
  if (std::ssize(solution) != variable_count_) {
    throw std::invalid_argument("the solution has " + std::to_string(solution.size()) +
                                " values for " + std::to_string(variable_count_) + " variables");
  }
  for (std::int32_t v = 0; v < variable_count_; ++v) check(v, solution[v]);
}

std::vector<Decimal> Problem::values(std::span<const VariableValue> solution) const {
  check(solution);
  std::vector<Decimal> values(solution.begin(), solution.end());
  if (has_continuous_) settle_continuous(*this, values);
  return values;
}

bool Problem::is_feasible(std::span<const VariableValue> solution) const {
  check(solution);
  if (has_balanced_parts_) return is_balanced(solution, parts_);
  if (!has_continuous_) {
    return std::ranges::all_of(constraints_,
                               [&](const auto& each) { return each.holds(solution); });
  }
  const std::vector<Decimal> point = values(solution);
  return std::ranges::all_of(constraints_,
                             [&](const auto& each) { return each.holds_at(point); }) &&
         std::ranges::all_of(domains_, [&](const auto& entry) {
           return is_within(point[entry.first], entry.second.lower, entry.second.upper);
         });
}

Decimal Problem::evaluate(std::span<const VariableValue> solution) const {
  Decimal sum = constant_;
  if (!domains_.empty()) {
    const std::vector<Decimal> x = values(solution);
    for (const auto& [i, j, c] : terms_) sum += i == j ? c * x[i] : c * x[i] * x[j];
    for (const Monomial& product : products_) sum += value_of(product, std::span(x));
    return sum;
  }
  check(solution);
  for (const Term& term : terms_) {
    const int sign = factor(kind_, term, solution);
    if (sign > 0) sum += term.coefficient;
    if (sign < 0) sum -= term.coefficient;
  }
  for (const Monomial& product : products_) sum += value_of(product, solution);
  return sum;
}

}  // namespace mcsolve
