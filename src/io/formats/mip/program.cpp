#include "io/formats/mip/program.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// What becomes of a column.
struct Substitution {
  std::optional<Decimal> fixed;
  // Its variable in the binary problem, or -1.
  std::int32_t variable = -1;
};

bool allows(const Column& column, const Decimal& value) {
  if (column.is_binary && value != 0 && value != 1) return false;
  if (column.is_integer && value.exponent() < 0) return false;
  return (!column.lower || *column.lower <= value) && (!column.upper || value <= *column.upper);
}

// Pyomo holds the objective's constant in a variable with the row "ONE_VAR_CONSTANT = 1".
void fix_by_singleton_equations(Program& program) {
  for (const Constraint& row : program.rows) {
    const auto& terms = row.terms;
    const auto& lower = row.lower;
    const auto& upper = row.upper;
    if (terms.size() != 1 || abs(terms[0].coefficient) != 1 || !lower || lower != upper) continue;
    const Decimal value = terms[0].coefficient * *lower;
    Column& column = program.columns[terms[0].variable];
    if (allows(column, value)) column.lower = column.upper = value;
  }
}

// In LP files, CPLEX and Gurobi write a ranged row as an equation with a continuous slack variable
// whose name starts with "Rg". This moves each such variable into its row's limits, and tells which
// columns those were.
std::vector<bool> absorb_range_variables(Program& program) {
  std::vector<bool> is_absorbed(program.columns.size());
  std::vector<std::int64_t> uses(program.columns.size());
  for (const std::vector<Term>* terms : {&program.linear, &program.products}) {
    for (const auto& [i, j, coefficient] : *terms) {
      if (coefficient.sign() != 0) uses[i] = uses[j] = 2;
    }
  }
  for (const Constraint& row : program.rows) {
    for (const LinearTerm& term : row.terms) ++uses[term.variable];
  }
  for (Constraint& row : program.rows) {
    std::erase_if(row.terms, [&](const LinearTerm& term) {
      const auto& [line, lower, upper, is_integer, is_binary] = program.columns[term.variable];
      if (uses[term.variable] != 1 || is_integer || is_binary || !lower || !upper ||
          *lower >= *upper || !program.variables.name(term.variable).starts_with("Rg")) {
        return false;
      }
      const auto [least, most] =
          std::minmax({term.coefficient * *lower, term.coefficient * *upper});
      if (row.lower) *row.lower -= most;
      if (row.upper) *row.upper -= least;
      is_absorbed[term.variable] = true;
      return true;
    });
  }
  return is_absorbed;
}

// Nothing for a variable that can be 0 or 1.
std::optional<Decimal> fixed_value(const Program& program, std::int32_t k, const Source& source) {
  const Column& column = program.columns[k];
  const auto& [line, lower, upper, is_integer, is_binary] = column;
  const auto name = [&] { return quote(program.variables.name(k)); };
  if (is_binary || (is_integer && lower && upper && *lower > -1 && *upper < 2)) {
    const bool allows_0 = allows(column, 0);
    const bool allows_1 = allows(column, 1);
    if (allows_0 && allows_1) return std::nullopt;
    if (allows_0 || allows_1) return allows_1 ? 1 : 0;
  } else if (!lower || !upper || *lower < *upper) {
    source.fail(line, "the variable " + name() + " is " + (is_integer ? "integer" : "continuous") +
                          ", not binary; only binary variables are solved");
  } else if (allows(column, *lower)) {
    return lower;
  }
  source.fail(line, "the bounds of " + name() + " allow no value");
}

Problem remaining_variables(Problem all, std::span<const Substitution> substitutions) {
  const auto remains = [](const Substitution& each) { return each.variable >= 0; };
  if (std::ranges::all_of(substitutions, remains)) return all;
  std::vector<std::string> names;
  for (std::int32_t k = 0; k < all.variable_count(); ++k) {
    if (remains(substitutions[k])) names.push_back(all.name(k));
  }
  return {all.kind(), all.sense(), std::move(names)};
}

void add_objective(Program& program, std::span<const Substitution> substitutions,
                   Problem& problem) {
  problem.add_constant(program.constant);
  std::vector<Term> terms;
  terms.reserve(program.linear.size() + program.products.size());
  const auto add_linear = [&](const Substitution& factor, Decimal coefficient) {
    if (factor.fixed) return problem.add_constant(coefficient * *factor.fixed);
    if (factor.variable >= 0) {
      terms.push_back({factor.variable, factor.variable, std::move(coefficient)});
    }
  };
  for (Term& term : program.linear) add_linear(substitutions[term.i], std::move(term.coefficient));
  for (Term& term : program.products) {
    const Substitution& first = substitutions[term.i];
    const Substitution& second = substitutions[term.j];
    if (first.fixed) {
      add_linear(second, term.coefficient * *first.fixed);
    } else if (second.fixed) {
      add_linear(first, term.coefficient * *second.fixed);
    } else if (first.variable >= 0 && second.variable >= 0) {
      terms.push_back({first.variable, second.variable, std::move(term.coefficient)});
    }
  }
  problem.set_terms(std::move(terms));
}

// Writers put 1e20, 1e30 or the largest double for "no limit". Such a limit is dropped only if the
// row cannot reach it, so that nothing changes for a user who means the number.
void drop_infinite_limits(Constraint& row) {
  constexpr int kInfiniteMagnitude = 20;
  const auto is_out_of_reach = [&](const std::optional<Decimal>& limit, int sign) {
    if (!limit || limit->sign() != sign || limit->magnitude() < kInfiniteMagnitude) return false;
    Decimal reach;
    for (const LinearTerm& term : row.terms) reach += abs(term.coefficient);
    return reach <= abs(*limit);
  };
  if (is_out_of_reach(row.lower, -1)) row.lower.reset();
  if (is_out_of_reach(row.upper, 1)) row.upper.reset();
}

void add_row(Constraint row, std::span<const Substitution> substitutions, Problem& problem) {
  for (LinearTerm& term : row.terms) {
    const auto& [fixed, variable] = substitutions[term.variable];
    term.variable = variable;
    if (variable >= 0 || !fixed) continue;
    if (row.lower) *row.lower -= term.coefficient * *fixed;
    if (row.upper) *row.upper -= term.coefficient * *fixed;
  }
  std::erase_if(row.terms, [](const LinearTerm& term) {
    return term.variable < 0 || term.coefficient.sign() == 0;
  });
  drop_infinite_limits(row);
  const bool always_holds = row.terms.empty() ? row.holds({}) : !row.lower && !row.upper;
  if (!always_holds) problem.add_constraint(std::move(row));
}

// Beside its constraint, a fixed variable gets a penalty that is zero at its value. So the
// objective alone has the same optimum, and can be written in formats that hold no constraints.
// Stored certificates and checkpoints depend on the penalty's size, the largest coefficient.
void hold_fixed_variables(std::span<const Substitution> substitutions, Problem& problem) {
  Decimal penalty;
  for (const Term& term : problem.terms()) penalty = std::max(penalty, abs(term.coefficient));
  if (penalty == 0) penalty = 1;
  if (problem.sense() == Sense::kMaximize) penalty = -penalty;
  std::vector<std::optional<Decimal>> value_by_row(problem.variable_count());
  for (const Constraint& row : problem.constraints()) {
    const auto& terms = row.terms;
    const auto& lower = row.lower;
    const auto& upper = row.upper;
    if (terms.size() == 1 && terms[0].coefficient == 1 && lower == upper) {
      value_by_row[terms[0].variable] = lower;
    }
  }
  for (const auto& [fixed, variable] : substitutions) {
    if (!fixed || variable < 0) continue;
    problem.add_linear(variable, fixed == 0 ? penalty : -penalty);
    if (fixed == 1) problem.add_constant(penalty);
    if (value_by_row[variable] != fixed) problem.fix(variable, fixed == 1 ? 1 : 0);
  }
}

}  // namespace

Problem binary_problem(Program program, Source& source) {
  fix_by_singleton_equations(program);
  const std::vector<bool> is_absorbed = absorb_range_variables(program);
  std::vector<Substitution> substitutions(program.columns.size());
  std::int64_t fixed_count = 0;
  for (std::int32_t k = 0, remaining = 0; k < std::ssize(substitutions); ++k) {
    if (is_absorbed[k]) continue;
    auto& [fixed, variable] = substitutions[k];
    fixed = fixed_value(program, k, source);
    if (!fixed || fixed == 0 || fixed == 1) variable = remaining++;
    if (fixed) ++fixed_count;
  }
  Problem problem = remaining_variables(std::move(program.variables), substitutions);
  if (source.options.sense) problem.set_sense(*source.options.sense);
  add_objective(program, substitutions, problem);
  for (Constraint& row : program.rows) add_row(std::move(row), substitutions, problem);
  if (const auto ranges = std::ranges::count(is_absorbed, true); ranges > 0) {
    source.notes.push_back(counted(ranges, "range variable", "range variables") + " eliminated");
  }
  if (fixed_count > 0) {
    source.stated_constant = problem.constant();
    hold_fixed_variables(substitutions, problem);
    source.notes.push_back(counted(fixed_count, "fixed variable", "fixed variables") +
                           " substituted");
  }
  return problem;
}

std::string constraint_title(std::string_view name, std::size_t index) {
  return name.empty() ? "constraint " + std::to_string(index + 1) : "the constraint " + quote(name);
}

}  // namespace mcsolve::io
