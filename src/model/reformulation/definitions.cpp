#include "model/reformulation/definitions.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace mcsolve {
namespace {

using Type = PolynomialModel::Type;
using Slopes = PolynomialModel::Slopes;
constexpr int kObjective = PolynomialModel::kObjective;

// A bit in more rows is an operand, and no product.
constexpr std::size_t kMaxRowsOfProduct = 16;
// Definitions that use one another may need a sweep each.
constexpr int kMaxSweeps = 32;

// Whether a solution may be left out because another is no worse, or strictly better. A continuous
// variable's value is no part of a solution.
bool may_prefer(const PolynomialModel& model, std::int32_t v, bool is_strict) {
  return model.variables[v].type == Type::kContinuous || model.keeps() == Keeps::kAnOptimum ||
         (model.keeps() == Keeps::kEveryOptimum && is_strict);
}

bool has_variable_of_type(const PolynomialModel& model, const Polynomial& sum, Type type) {
  return std::ranges::any_of(sum, [&](const auto& term) {
    return std::ranges::any_of(term.first,
                               [&](std::int32_t v) { return model.variables[v].type == type; });
  });
}

// Nothing unless the variable has one linear term in the row, and then gets values of its type.
std::optional<Polynomial> solved_for(PolynomialModel& model, const SolvedRow& step) {
  const auto& [sum, limits] = model.rows[step.row];
  const auto own = sum.find({step.variable});
  const std::optional<Decimal>& limit = limits.end(step.direction);
  if (own == sum.end() || !limit) return std::nullopt;
  model.charge(200 * std::ssize(sum));
  Polynomial value = sum;
  value.erase(own->first);
  add_term(value, {}, -*limit);
  const bool is_integer = model.variables[step.variable].type == Type::kInteger;
  for (auto& [factors, coefficient] : value) {
    const std::optional<Decimal> quotient = exact_quotient(-coefficient, own->second);
    if (!quotient || (is_integer && quotient->exponent() < 0) ||
        std::ranges::binary_search(factors, step.variable))
      return std::nullopt;
    coefficient = *quotient;
  }
  if (is_integer && has_variable_of_type(model, value, Type::kContinuous)) return std::nullopt;
  return value;
}

void apply(PolynomialModel& model, const SolvedRow& step, Polynomial value) {
  model.steps.emplace_back(step);
  model.substitute(step.variable, std::move(value));
}

// An equation among integers serves the bounds better than the dense rows that would replace it,
// unless it defines a slack or a nonlinear function.
bool solve_equation(PolynomialModel& model, std::int32_t v) {
  const std::vector<int> rows = model.rows_with(v);
  const auto is_constraint = [&](int row) {
    return row != kObjective && !model.is_domain_row(row);
  };
  const bool is_slack = std::ranges::count_if(rows, is_constraint) == 1 && model.slopes(v);
  for (const int row : rows) {
    if (!model.rows[row].limits.is_point()) continue;
    const SolvedRow step{v, row, +1};
    std::optional<Polynomial> value = solved_for(model, step);
    if (!value || (model.variables[v].type == Type::kInteger && !is_slack && degree(*value) < 2 &&
                   has_variable_of_type(model, *value, Type::kInteger)))
      continue;
    apply(model, step, std::move(*value));
    return true;
  }
  return false;
}

// `direction` is the way in which the variable moves. Its own limit may be in the way only if the
// row keeps it from getting there.
bool press_against_row(PolynomialModel& model, std::int32_t v, const Slopes& slopes,
                       int direction) {
  std::vector<SolvedRow> obstacles;
  for (const auto& [row, slope] : slopes) {
    const std::optional<Decimal> constant = as_constant(slope);
    if (!constant) return false;
    const int change = constant->sign() * direction;
    if (row == kObjective && change < 0) return false;
    if (model.rows[row].limits.end(change)) obstacles.push_back({v, row, change});
  }
  if (obstacles.empty() || obstacles.size() > 2) return false;
  std::optional<Polynomial> value = solved_for(model, obstacles.front());
  if (!value) return false;
  if (obstacles.size() == 2) {
    const auto& [sum, limits] = model.rows[obstacles.back().row];
    const bool is_own_limit = sum == Polynomial{{{v}, 1}};
    if (!is_own_limit || has_variable_of_type(model, *value, Type::kContinuous) ||
        !model.range_of(*value).stops_at(limits.end(direction).value_or(0), direction))
      return false;
    model.drop_limit(obstacles.back().row, direction);
  }
  apply(model, obstacles.front(), std::move(*value));
  return true;
}

bool solve_inequality(PolynomialModel& model, std::int32_t v) {
  const std::optional<Slopes> slopes = model.slopes(v);
  return slopes && may_prefer(model, v, slopes->contains(kObjective)) &&
         (press_against_row(model, v, *slopes, -1) || press_against_row(model, v, *slopes, +1));
}

// Tries one set of operands. While it does, their ranges are single values.
class Tabulation {
 public:
  Tabulation(PolynomialModel& model, std::int32_t variable, const Slopes& slopes)
      : model_(model),
        variable_(variable),
        slopes_(slopes),
        range_(model.variables[variable].range) {}

  std::optional<TabulatedVariable> run(const Factors& operands) {
    TabulatedVariable table{variable_, {operands.begin(), operands.end()}, {}};
    const std::size_t size = std::size_t{1} << operands.size();
    while (table.values.size() < size) {
      for (std::size_t k = 0; k < operands.size(); ++k) {
        const Decimal bit = table.values.size() >> k & 1;
        model_.variables[operands[k]].range = {bit, bit};
      }
      const std::vector<Decimal> values = candidates();
      const auto best = std::ranges::find_if(values, [&](const Decimal& value) {
        return beats_those_beyond(value, -1) && beats_those_beyond(value, +1);
      });
      if (best == values.end()) break;
      table.values.push_back(*best);
    }
    for (const std::int32_t v : operands) model_.variables[v].range = {0, 1};
    return table.values.size() == size ? std::optional(std::move(table)) : std::nullopt;
  }

 private:
  bool is_bit() const { return model_.variables[variable_].type == Type::kBit; }

  // Unbounded for a long row.
  Interval activity(int row, const Decimal& value) {
    if (model_.rows[row].sum.size() > kMaxShortRowTerms) return {};
    model_.variables[variable_].range = {value, value};
    Interval result = model_.range_of(model_.rows[row].sum);
    model_.variables[variable_].range = range_;
    return result;
  }

  std::vector<Decimal> candidates() {
    if (is_bit()) return {0, 1};
    std::vector<Decimal> values{0};
    for (const auto& [row, polynomial] : slopes_) {
      const Interval slope = model_.range_of(polynomial);
      const Interval rest = activity(row, 0);
      if (!slope.is_point() || slope.lower == 0 || !rest.is_point()) continue;
      for (const auto& limit : {model_.rows[row].limits.lower, model_.rows[row].limits.upper}) {
        if (!limit) continue;
        const auto value = exact_quotient(*limit - rest.lower.value_or(0), slope.lower.value_or(1));
        if (value) values.push_back(*value);
      }
    }
    return values;
  }

  // Whether the row is broken wherever the variable lies beyond the value.
  bool excludes(int row, const Decimal& value, int direction) {
    const Interval slope = model_.range_of(slopes_.at(row)) * direction;
    if (!slope.is_point() || slope.lower == 0) return false;
    const int change = slope.lower.value_or(0).sign();
    const std::optional<Decimal>& limit = model_.rows[row].limits.end(change);
    const std::optional<Decimal> nearest =
        activity(row, is_bit() ? value + direction : value).end(-change);
    return limit && nearest && (*nearest - *limit).sign() * change >= (is_bit() ? 1 : 0);
  }

  // Whether no solution is lost or harmed when the variable comes back to the value from there.
  bool beats_those_beyond(const Decimal& value, int direction) {
    if (is_bit() && range_.stops_at(value, direction)) return true;
    for (const auto& [row, slope] : slopes_) {
      if (row != kObjective && excludes(row, value, direction)) return true;
    }
    bool is_strict = false;
    for (const auto& [row, slope] : slopes_) {
      const Interval change = model_.range_of(slope) * -direction;
      const Interval& limits = model_.rows[row].limits;
      if (row == kObjective) {
        if (!change.stops_at(0, -1)) return false;
        is_strict = change.lower != 0;
      } else if (((limits.lower && !change.stops_at(0, -1)) ||
                  (limits.upper && !change.stops_at(0, +1))) &&
                 !limits.contains(activity(row, value))) {
        return false;
      }
    }
    return may_prefer(model_, variable_, is_strict);
  }

  PolynomialModel& model_;
  const std::int32_t variable_;
  const Slopes& slopes_;
  const Interval range_;
};

// By Möbius inversion.
Polynomial interpolated(const TabulatedVariable& table) {
  std::vector<Decimal> coefficients = table.values;
  for (std::size_t bit = 1; bit < coefficients.size(); bit *= 2) {
    for (std::size_t set = 0; set < coefficients.size(); ++set) {
      if ((set & bit) != 0) coefficients[set] -= coefficients[set ^ bit];
    }
  }
  Polynomial polynomial;
  for (std::size_t set = 0; set < coefficients.size(); ++set) {
    Factors factors;
    for (std::size_t k = 0; k < table.operands.size(); ++k) {
      if ((set >> k & 1) != 0) factors.push_back(table.operands[k]);
    }
    add_term(polynomial, factors, coefficients[set]);
  }
  return polynomial;
}

// The two variables that a product penalty would be on.
std::optional<Factors> heaviest_pair(const Polynomial& slope) {
  std::vector<std::pair<Decimal, std::int32_t>> linear;
  for (const auto& [factors, coefficient] : slope) {
    if (factors.size() == 1) linear.emplace_back(-abs(coefficient), factors.front());
  }
  if (linear.size() < 2) return std::nullopt;
  std::ranges::partial_sort(linear, linear.begin() + 2);
  const auto [first, second] = std::minmax(linear[0].second, linear[1].second);
  return Factors{first, second};
}

// The other bits of all short rows together, and of each one.
std::vector<Factors> operand_sets(const PolynomialModel& model, std::int32_t v,
                                  const Slopes& slopes, bool must_simplify) {
  std::vector<Factors> sets;
  Factors all;
  for (const auto& [row, slope] : slopes) {
    const std::optional<Factors> bits = row == kObjective ? Factors() : model.other_bits(row, v);
    if (must_simplify && (!bits || degree(slope) > (row == kObjective ? 0 : 2))) return {};
    if (!bits) continue;
    if (bits->size() >= 2 && std::ranges::find(sets, *bits) == sets.end()) sets.push_back(*bits);
    Factors both;
    std::ranges::set_union(all, *bits, std::back_inserter(both));
    all = std::move(both);
  }
  if (must_simplify) return all.size() == 2 ? std::vector{all} : std::vector<Factors>();
  const bool is_bit = model.variables[v].type == Type::kBit;
  if (all.size() <= kMaxOperands && (all.size() >= 2 || !is_bit) &&
      std::ranges::find(sets, all) == sets.end())
    sets.push_back(all);
  if (is_bit && slopes.size() == 1 && slopes.contains(kObjective)) {
    if (const auto pair = heaviest_pair(slopes.at(kObjective))) sets.push_back(*pair);
  }
  return sets;
}

// A linear equation among bits, such as a one-hot row, does define each by the others, but only
// where it holds. So the row would stay, in a worse form.
bool may_be_product(PolynomialModel& model, std::int32_t bit) {
  const std::vector<int> rows = model.rows_with(bit);
  return rows.size() <= kMaxRowsOfProduct && std::ranges::none_of(rows, [&](int row) {
           const auto& [sum, limits] = model.rows[row];
           return limits.is_point() && sum.size() <= kMaxShortRowTerms && degree(sum) < 2;
         });
}

std::optional<TabulatedVariable> find_table(PolynomialModel& model, std::int32_t v,
                                            bool must_simplify) {
  const bool is_bit = model.variables[v].type == Type::kBit;
  if (is_bit && !may_be_product(model, v)) return std::nullopt;
  const std::optional<Slopes> slopes = model.slopes(v);
  if (!slopes) return std::nullopt;
  for (const Factors& operands : operand_sets(model, v, *slopes, must_simplify)) {
    if (auto table = Tabulation(model, v, *slopes).run(operands)) return table;
  }
  return std::nullopt;
}

bool tabulate(PolynomialModel& model, std::int32_t v, bool must_simplify) {
  const std::optional<TabulatedVariable> table = find_table(model, v, must_simplify);
  if (!table) return false;
  model.steps.emplace_back(*table);
  model.substitute(v, interpolated(*table));
  return true;
}

// Products are in fewer rows than their operands, and are usually declared after them.
template <typename Define>
void sweep(PolynomialModel& model, Type type, const Define& define) {
  std::vector<std::pair<std::size_t, std::int32_t>> order;
  for (const std::int32_t v : model.free_variables()) {
    if (model.variables[v].type == type) order.emplace_back(model.rows_with(v).size(), -v);
  }
  std::ranges::sort(order);
  for (int left = kMaxSweeps; left > 0; --left) {
    if (std::erase_if(order, [&](const auto& entry) { return define(-entry.second); }) == 0) break;
  }
}

}  // namespace

void substitute_definitions(PolynomialModel& model) {
  sweep(model, Type::kContinuous, [&](std::int32_t v) {
    return solve_equation(model, v) || solve_inequality(model, v) || tabulate(model, v, false);
  });
  sweep(model, Type::kInteger,
        [&](std::int32_t v) { return solve_equation(model, v) || solve_inequality(model, v); });
  if (model.has_constraints())
    sweep(model, Type::kBit, [&](std::int32_t v) { return tabulate(model, v, true); });
}

// A model that has terms of higher degree, and no rows, has not been reduced by its writer.
std::optional<PolynomialModel> with_defined_bits(PolynomialModel& model) {
  const auto is_defined = [&](std::int32_t v) { return find_table(model, v, false).has_value(); };
  if (model.problem().kind() != Kind::kQubo || (model.degree() > 2 && !model.has_constraints()) ||
      std::ranges::none_of(model.free_variables(), is_defined))
    return std::nullopt;
  PolynomialModel copy = model;
  sweep(copy, Type::kBit, [&](std::int32_t v) { return tabulate(copy, v, false); });
  return copy;
}

bool looks_linearised(const Problem& problem) {
  constexpr std::size_t kMaxNeighbours = 4;
  const std::span<const Constraint> constraints = problem.constraints();
  if (problem.kind() != Kind::kQubo || 2 * std::ssize(constraints) < problem.variable_count())
    return false;
  // With itself, and no more than it takes to tell.
  std::vector<Factors> neighbours(problem.variable_count());
  for (const Constraint& constraint : constraints) {
    if (constraint.terms.size() > kMaxNeighbours + 1) continue;
    for (const LinearTerm& term : constraint.terms) {
      Factors& list = neighbours[term.variable];
      for (const auto& [other, coefficient] : constraint.terms) {
        if (list.size() <= kMaxNeighbours + 1 && std::ranges::find(list, other) == list.end())
          list.push_back(other);
      }
    }
  }
  const auto products = std::ranges::count_if(neighbours, [](const Factors& list) {
    return list.size() > 2 && list.size() <= kMaxNeighbours + 1;
  });
  return products > 0 && 2 * products >= problem.variable_count();
}

}  // namespace mcsolve
