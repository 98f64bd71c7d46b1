#include "model/evaluation.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "mcsolve/error.hpp"

namespace mcsolve {
namespace {

class ContinuousValues {
 public:
  ContinuousValues(const Problem& problem, std::vector<Decimal>& values)
      : problem_(problem), values_(values), is_open_(values.size()) {
    for (const auto& [v, domain] : problem.domains()) {
      if (!domain.is_continuous) continue;
      open_[v].range = domain;
      is_open_[v] = true;
      values_[v] = 0;
    }
    for (const Constraint& constraint : problem.constraints()) waiting_.push_back(&constraint);
  }

  void settle() {
    do {
      std::erase_if(waiting_, [&](const Constraint* each) { return narrow_by(*each); });
    } while (close_points());
    if (open_.empty()) return;
    if (!waiting_.empty()) refuse_blocked();
    read_costs();
    for (const auto& [v, open] : open_) values_[v] = best_value(v, open);
  }

 private:
  struct Open {
    Domain range;
    Decimal cost;
  };

  [[noreturn]] void refuse(std::int32_t variable, const std::string& why) const {
    throw InputError("the continuous variable " + problem_.name(variable) + " " + why);
  }

  [[noreturn]] void refuse_blocked() const {
    refuse(blocked_, "is not defined by the other variables");
  }

  // The product of the settled factors, and the open one or else −1. Nothing unless it is linear in
  // the open variables.
  std::optional<LinearTerm> linear_part(const Monomial& product) {
    Monomial settled = product;
    const auto is_open = [&](std::int32_t v) { return is_open_[v]; };
    std::vector<std::int32_t> open = factors(product);
    std::erase_if(open, std::not_fn(is_open));
    if (std::erase_if(settled.variables, is_open) < open.size() || open.size() > 1) {
      blocked_ = open.front();
      return std::nullopt;
    }
    return LinearTerm{open.empty() ? -1 : open.front(), value_of<Decimal>(settled, values_)};
  }

  // False if the constraint has to wait, as it has several open variables.
  bool narrow_by(const Constraint& constraint) {
    LinearTerm open{-1, 0};
    Decimal rest;
    const auto add = [&](const LinearTerm& term) {
      if (term.variable < 0 || term.coefficient.sign() == 0) {
        rest += term.coefficient;
      } else if (open.variable < 0 || open.variable == term.variable) {
        open = {term.variable, open.coefficient + term.coefficient};
      } else {
        blocked_ = term.variable;
        return false;
      }
      return true;
    };
    for (const auto& [v, a] : constraint.terms) {
      if (!add(is_open_[v] ? LinearTerm{v, a} : LinearTerm{-1, a * values_[v]})) return false;
    }
    for (const Monomial& product : constraint.products) {
      const std::optional<LinearTerm> term = linear_part(product);
      if (!term || !add(*term)) return false;
    }
    const int sign = open.coefficient.sign();
    if (sign != 0 && constraint.lower) narrow(open, *constraint.lower - rest, sign > 0);
    if (sign != 0 && constraint.upper) narrow(open, *constraint.upper - rest, sign < 0);
    return true;
  }

  void narrow(const LinearTerm& term, const Decimal& limit, bool from_below) {
    const std::optional<Decimal> value = exact_quotient(limit, term.coefficient);
    if (!value) refuse(term.variable, "takes values that no decimal number can hold");
    Domain& range = open_[term.variable].range;
    std::optional<Decimal>& end = from_below ? range.lower : range.upper;
    if (!end || (from_below ? *value > *end : *value < *end)) end = value;
  }

  // An empty range counts as a point, since no value is feasible then.
  bool close_points() {
    return std::erase_if(open_, [&](const auto& entry) {
             const Domain& range = entry.second.range;
             if (!range.lower || !range.upper || *range.lower < *range.upper) return false;
             values_[entry.first] = *range.lower;
             is_open_[entry.first] = false;
             return true;
           }) > 0;
  }

  void read_costs() {
    const auto add = [&](const Monomial& product) {
      const std::optional<LinearTerm> term = linear_part(product);
      if (!term) refuse_blocked();
      if (term->variable >= 0) open_[term->variable].cost += term->coefficient;
    };
    for (const auto& [i, j, c] : problem_.terms()) {
      if (is_open_[i] || is_open_[j]) add(i == j ? Monomial{{i}, c} : Monomial{{i, j}, c});
    }
    for (const Monomial& product : problem_.products()) add(product);
  }

  Decimal best_value(std::int32_t variable, const Open& open) const {
    const auto& [lower, upper, is_continuous] = open.range;
    if (open.cost.sign() == 0) return lower.value_or(upper.value_or(0));
    const bool rises = (open.cost.sign() > 0) == (problem_.sense() == Sense::kMaximize);
    const std::optional<Decimal>& end = rises ? upper : lower;
    if (!end) refuse(variable, "is unbounded");
    return *end;
  }

  const Problem& problem_;
  std::vector<Decimal>& values_;
  std::vector<bool> is_open_;
  std::map<std::int32_t, Open> open_;
  std::vector<const Constraint*> waiting_;
  // A variable that has last been found beside another open one.
  std::int32_t blocked_ = 0;
};

}  // namespace

std::vector<std::int32_t> factors(const Monomial& product) {
  std::vector<std::int32_t> all = product.variables;
  all.insert(all.end(), product.complemented.begin(), product.complemented.end());
  return all;
}

bool is_balanced(std::span<const VariableValue> solution, std::int32_t parts) {
  std::map<VariableValue, std::int64_t> sizes;
  for (const VariableValue part : solution) ++sizes[part];
  const std::int64_t least = std::ssize(solution) / parts;
  return (least == 0 || std::ssize(sizes) == parts) &&
         std::ranges::all_of(sizes, [&](const auto& entry) {
           return entry.second == least || entry.second == least + 1;
         });
}

void settle_continuous(const Problem& problem, std::vector<Decimal>& values) {
  ContinuousValues(problem, values).settle();
}

}  // namespace mcsolve
