#include "rows.hpp"

#include <algorithm>
#include <utility>

namespace mccheck {
namespace {

using Values = std::vector<std::optional<bool>>;

// A linear form that is at least this one, at the points that have these values. A pair of free
// variables is written as y = slope·(x_u + x_v) + rest. With the slope 0 the rest is 0 or 1, and
// with the slope ±1 it is 0 or ∓2.
LinearForm overestimate(const PairForm& form, const Values& values, int slope) {
  LinearForm result{form.constant, {}};
  for (const auto& [pair, a] : form.coefficients) {
    const auto [u, v] = values[pair.first] ? pair : Pair(pair.second, pair.first);
    if (values[u]) {
      result.constant += *values[u] ? a : 0;
      result.add(v, *values[u] ? -a : a);
    } else {
      result.constant += positive_part(slope == 0 ? a : -2 * slope * a);
      result.add(u, slope * a);
      result.add(v, slope * a);
    }
  }
  return result;
}

// A variable is fixed if its other value would make the form negative even at its greatest. False
// if the form is negative anyway.
bool propagate_form(const LinearForm& form, Values& values) {
  Integer greatest = form.constant;
  for (const auto& [v, a] : form.coefficients) greatest += values[v].value_or(a > 0) ? a : 0;
  for (const auto& [v, a] : form.coefficients) {
    if (!values[v] && abs(a) > greatest) values[v] = a > 0;
  }
  return greatest >= 0;
}

// The two sides add up to upper − lower.
template <typename Variable>
bool has_crossed_limits(const RowOf<Variable>& row) {
  return row.above_lower.constant + row.below_upper.constant < 0;
}

}  // namespace

void add_if(QuadraticRow& row, const Decision& decision, Integer a) {
  const auto [u, v, opposite] = decision;
  if (!opposite) row.add_constant(a);
  if (u != v) row.add(std::minmax(u, v), opposite ? a : -a);
}

Rows over_classes(const Rows& rows, const Classes& classes) {
  if (rows.empty()) return {};
  Rows result{classes.translate({rows.reference, rows.reference, true}).u, {}};
  for (const Row& row : rows.list) {
    Row rest{{row.above_lower.constant, {}}, {row.below_upper.constant, {}}};
    for (const auto& [v, a] : row.above_lower.coefficients) {
      const auto [reference, its_class, opposite] = classes.translate({rows.reference, v, true});
      if (!opposite) rest.add_constant(a);
      if (its_class != reference) rest.add(its_class, opposite ? a : -a);
    }
    if (!rest.always_holds()) result.list.push_back(std::move(rest));
  }
  for (const QuadraticRow& row : rows.quadratic) {
    QuadraticRow rest{{row.above_lower.constant, {}}, {row.below_upper.constant, {}}};
    for (const auto& [pair, a] : row.above_lower.coefficients)
      add_if(rest, classes.translate({pair.first, pair.second, true}), a);
    if (!rest.always_holds()) result.quadratic.push_back(std::move(rest));
  }
  return result;
}

bool holds_in(const Rows& rows, const std::vector<bool>& sides) {
  const auto holds = [&](const auto& row, const auto& value_of) {
    Integer activity;
    for (const auto& [v, a] : row.above_lower.coefficients) activity += value_of(v) ? a : 0;
    return row.above_lower.constant + activity >= 0 && row.below_upper.constant - activity >= 0;
  };
  const auto x = [&](Vertex v) { return sides[v] != sides[rows.reference]; };
  const auto y = [&](Pair pair) { return sides[pair.first] != sides[pair.second]; };
  return std::ranges::all_of(rows.list, [&](const Row& row) { return holds(row, x); }) &&
         std::ranges::all_of(rows.quadratic, [&](const auto& row) { return holds(row, y); });
}

std::optional<Values> propagate(const Rows& rows, Vertex count) {
  Values values(count);
  if (!rows.quadratic.empty()) values[rows.reference] = false;
  Values before;
  do {
    before = values;
    for (const Row& row : rows.list) {
      if (has_crossed_limits(row) || !propagate_form(row.above_lower, values) ||
          !propagate_form(row.below_upper, values))
        return std::nullopt;
    }
    for (const QuadraticRow& row : rows.quadratic) {
      if (has_crossed_limits(row)) return std::nullopt;
      for (const PairForm* form : {&row.above_lower, &row.below_upper}) {
        for (const int slope : {-1, 0, 1}) {
          if (!propagate_form(overestimate(*form, values, slope), values)) return std::nullopt;
        }
      }
    }
  } while (values != before);
  return values;
}

// Write the inequality as Σ |a|·literal ≥ need. Dividing by the gcd and rounding the need up keeps
// its solutions, and so does lowering a coefficient to the need.
template <typename Variable>
Form<Variable> canonical(Form<Variable> form) {
  Integer need = -form.least();
  if (need <= 0) return {};
  if (form.greatest() < 0) return {-1, {}};
  for (bool changed = true; std::exchange(changed, false);) {
    Integer divisor;
    for (const auto& [v, a] : form.coefficients) divisor = gcd(abs(a), divisor);
    need = -floor_quotient(-need, divisor);
    for (auto& [v, a] : form.coefficients) {
      a = floor_quotient(a, divisor);
      changed = changed || abs(a) > need;
      a = std::clamp(a, -need, need);
    }
  }
  form.constant = 0;
  form.constant = -need - form.least();
  return form;
}

LinearForm cardinality_bound(const LinearForm& form) {
  LinearForm bound;
  std::vector<Integer> sizes;
  for (const auto& [v, a] : form.coefficients) {
    bound.add(v, a > 0 ? 1 : -1);
    sizes.push_back(abs(a));
  }
  std::ranges::sort(sizes);
  bound.constant = -bound.greatest();
  Integer capacity = form.greatest();
  for (const Integer size : sizes) {
    capacity -= size;
    if (capacity >= 0) bound.constant += 1;
  }
  return bound;
}

// Since x ≥ 0, rounding the coefficients up raises the form; and then it is an integer, apart from
// the constant.
template <typename Variable>
Form<Variable> shortened(const Form<Variable>& form) {
  constexpr int kBits = 26;
  const Integer size = abs(form.constant) + form.greatest() - form.least();
  Integer divisor = 1;
  while (floor_quotient(size, divisor) >= power_of_two(kBits)) divisor += divisor;
  Form<Variable> result{floor_quotient(form.constant, divisor), {}};
  for (const auto& [v, a] : form.coefficients) result.add(v, -floor_quotient(-a, divisor));
  return result;
}

template LinearForm canonical(LinearForm);
template PairForm canonical(PairForm);
template LinearForm shortened(const LinearForm&);
template PairForm shortened(const PairForm&);

}  // namespace mccheck
