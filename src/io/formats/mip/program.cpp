#include "io/formats/mip/program.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "io/text/text.hpp"
#include "model/fractions.hpp"

namespace mcsolve::io {
namespace {

// Writers put 1e20, 1e30 or the largest double for "no limit".
constexpr int kInfiniteMagnitude = 20;

bool is_huge(const std::optional<Decimal>& limit, int sign) {
  return limit && limit->sign() == sign && limit->magnitude() >= kInfiniteMagnitude;
}

bool allows(const Column& column, const Decimal& value) {
  if (column.is_binary && value != 0 && value != 1) return false;
  if (column.is_integer && value.exponent() < 0) return false;
  return (!column.lower || *column.lower <= value) && (!column.upper || value <= *column.upper);
}

bool is_singleton_equation(const Constraint& row) {
  return row.terms.size() == 1 && row.products.empty() && row.lower && row.lower == row.upper;
}

void subtract_from_limits(const Decimal& constant, Constraint& row) {
  if (row.lower) *row.lower -= constant;
  if (row.upper) *row.upper -= constant;
}

class ProgramReducer {
 public:
  ProgramReducer(Program program, Source& source)
      : program_(std::move(program)), source_(source), fates_(program_.columns.size()) {}

  Problem reduce() && {
    std::int64_t restored = 0;
    for (Constraint& row : program_.rows) restored += prepare(row) ? 1 : 0;
    const std::int64_t ranges = absorb_range_variables();
    for (std::int32_t k = 0; k < std::ssize(fates_); ++k) decide(k);
    declare_variables();
    add_objective();
    for (Constraint& row : program_.rows) add_row(std::move(row));

    source_.restored_constraints = restored;
    if (ranges > 0) {
      source_.notes.push_back(counted(ranges, "range variable", "range variables") + " eliminated");
    }
    const auto is_fixed = [](const Fate& fate) { return fate.fixed.has_value(); };
    if (const auto fixed = std::ranges::count_if(fates_, is_fixed); fixed > 0) {
      source_.stated_constant = problem_.constant();
      hold_fixed_variables();
      source_.notes.push_back(counted(fixed, "fixed variable", "fixed variables") + " substituted");
    }
    return std::move(problem_);
  }

 private:
  // What becomes of a column.
  struct Fate {
    bool is_absorbed = false;
    bool is_bit = true;
    std::optional<Decimal> fixed = {};
    // Its variable in the problem, or -1.
    std::int32_t variable = -1;
  };

  // Rounded fractions are recognised before any arithmetic blurs them. True if there were some.
  bool prepare(Constraint& row) {
    source_.charge(sizeof(LinearTerm) * row.terms.size());
    row.is_exact = source_.options.exact_rows;
    const bool fixes_continuous = is_singleton_equation(row) &&
                                  abs(row.terms[0].coefficient) == 1 &&
                                  !program_.columns[row.terms[0].variable].is_binary &&
                                  !program_.columns[row.terms[0].variable].is_integer;
    const bool is_restored = !row.is_exact && !fixes_continuous && restore_fractions(row);
    std::erase_if(row.products, [&](const Monomial& product) {
      if (product.variables.empty()) subtract_from_limits(product.coefficient, row);
      return product.variables.empty();
    });
    // Pyomo holds the objective's constant in a variable with the row "ONE_VAR_CONSTANT = 1".
    if (is_singleton_equation(row) && abs(row.terms[0].coefficient) == 1) {
      const Decimal value = row.terms[0].coefficient * row.lower.value();
      Column& column = program_.columns[row.terms[0].variable];
      if (allows(column, value)) column.lower = column.upper = value;
    }
    return is_restored;
  }

  // In LP files, CPLEX and Gurobi write a ranged row as an equation with a continuous slack
  // variable whose name starts with "Rg". It is none of the user's, so it moves into its row's
  // limits.
  std::int64_t absorb_range_variables() {
    const auto is_discrete = [](const Column& column) {
      return column.is_binary || column.is_integer;
    };
    if (std::ranges::all_of(program_.columns, is_discrete)) return 0;
    std::vector<std::int64_t> uses(fates_.size());
    const auto use_in = [&](std::span<const Monomial> products) {
      for (const Monomial& product : products) {
        for (const std::int32_t k : product.variables) uses[k] = 2;
      }
    };
    for (const std::vector<Term>* terms : {&program_.linear, &program_.products}) {
      for (const auto& [i, j, coefficient] : *terms) {
        if (coefficient.sign() != 0) uses[i] = uses[j] = 2;
      }
    }
    use_in(program_.higher);
    for (const Constraint& row : program_.rows) {
      for (const LinearTerm& term : row.terms) ++uses[term.variable];
      use_in(row.products);
    }
    std::int64_t absorbed = 0;
    for (Constraint& row : program_.rows) {
      absorbed += std::erase_if(row.terms, [&](const LinearTerm& term) {
        const auto& [lower, upper, is_integer, is_binary] = program_.columns[term.variable];
        if (uses[term.variable] != 1 || is_integer || is_binary || !lower || !upper ||
            *lower >= *upper || !program_.variables.name(term.variable).starts_with("Rg")) {
          return false;
        }
        const auto [least, most] =
            std::minmax({term.coefficient * *lower, term.coefficient * *upper});
        if (row.lower) *row.lower -= most;
        if (row.upper) *row.upper -= least;
        return fates_[term.variable].is_absorbed = true;
      });
    }
    return absorbed;
  }

  void decide(std::int32_t k) {
    Fate& fate = fates_[k];
    if (fate.is_absorbed) return;
    Column& column = program_.columns[k];
    auto& [lower, upper, is_integer, is_binary] = column;
    if (is_huge(lower, -1) && lower != upper) lower.reset();
    if (is_huge(upper, 1) && lower != upper) upper.reset();
    bool is_empty = false;
    if (is_binary || (is_integer && lower && upper && *lower > -1 && *upper < 2)) {
      const bool allows_1 = allows(column, 1);
      if (allows(column, 0) != allows_1) fate.fixed = allows_1 ? 1 : 0;
      is_empty = !fate.fixed && !allows_1;
    } else if (!lower || !upper || *lower < *upper) {
      fate.is_bit = false;
    } else {
      is_empty = !allows(column, *lower);
      if (!is_empty) fate.fixed = lower;
    }
    // It stays a bit, with a constraint that no bit satisfies.
    if (is_empty) {
      const std::string name = "bounds of " + program_.variables.name(k);
      program_.rows.push_back({{{k, 1}}, lower, upper, name, {}, true});
    }
  }

  void declare_variables() {
    const bool has_domains = !std::ranges::all_of(fates_, &Fate::is_bit);
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      Fate& fate = fates_[k];
      const bool is_other_number = fate.fixed && fate.fixed != 0 && fate.fixed != 1;
      if (is_other_number && has_domains && program_.columns[k].is_integer) {
        fate = {.is_bit = false, .variable = variable_count_++};
      } else if (!is_other_number && !fate.is_absorbed) {
        fate.variable = variable_count_++;
      }
    }
    problem_ = std::move(program_.variables);
    if (variable_count_ < problem_.variable_count()) {
      std::vector<std::string> names;
      for (std::int32_t k = 0; k < std::ssize(fates_); ++k) {
        if (fates_[k].variable >= 0) names.push_back(problem_.name(k));
      }
      problem_ = Problem(problem_.kind(), problem_.sense(), std::move(names));
    }
    if (source_.options.sense) problem_.set_sense(*source_.options.sense);
    for (std::size_t k = 0; k < fates_.size(); ++k) {
      const auto& [lower, upper, is_integer, is_binary] = program_.columns[k];
      if (!fates_[k].is_bit) problem_.set_domain(fates_[k].variable, {lower, upper, !is_integer});
    }
  }

  // Over the problem's variables, without the fixed ones.
  Monomial substituted(Monomial product) const {
    std::erase_if(product.variables, [&](std::int32_t k) {
      if (fates_[k].fixed) product.coefficient = product.coefficient * *fates_[k].fixed;
      return fates_[k].fixed || fates_[k].is_absorbed;
    });
    for (std::int32_t& k : product.variables) k = fates_[k].variable;
    return product;
  }

  void add_objective() {
    problem_.add_constant(program_.constant);
    const auto is_kept = [&](std::int32_t k) { return !fates_[k].fixed && !fates_[k].is_absorbed; };
    for (auto& [i, same, coefficient] : program_.linear) {
      is_kept(i) ? problem_.add_linear(fates_[i].variable, std::move(coefficient))
                 : problem_.add_product(substituted({{i}, std::move(coefficient)}));
    }
    for (auto& [i, j, coefficient] : program_.products) {
      source_.charge(sizeof(Term));
      is_kept(i) && is_kept(j)
          ? problem_.add_quadratic(fates_[i].variable, fates_[j].variable, std::move(coefficient))
          : problem_.add_product(substituted({{i, j}, std::move(coefficient)}));
    }
    for (Monomial& product : program_.higher) problem_.add_product(substituted(std::move(product)));
  }

  // A huge limit is dropped only if the row cannot reach it, so that nothing changes for a user who
  // means the number.
  void drop_infinite_limits(Constraint& row) const {
    if (!is_huge(row.lower, -1) && !is_huge(row.upper, 1)) return;
    const auto largest = [&](std::int32_t k) {
      const Column& column = program_.columns[k];
      if (column.is_binary) return Decimal(1);
      return std::max(abs(column.lower.value_or(1)), abs(column.upper.value_or(1)));
    };
    Decimal reach;
    for (const auto& [k, coefficient] : row.terms) reach += abs(coefficient) * largest(k);
    for (const Monomial& product : row.products) {
      Decimal size = abs(product.coefficient);
      for (const std::int32_t k : product.variables) size = size * largest(k);
      reach += size;
    }
    if (is_huge(row.lower, -1) && row.lower <= -reach) row.lower.reset();
    if (is_huge(row.upper, 1) && row.upper >= reach) row.upper.reset();
  }

  void add_row(Constraint row) {
    source_.charge(sizeof(LinearTerm) * row.terms.size());
    drop_infinite_limits(row);
    for (auto& [k, coefficient] : row.terms) {
      const Fate& fate = fates_[k];
      k = fate.variable;
      if (k < 0) subtract_from_limits(coefficient * fate.fixed.value(), row);
    }
    for (Monomial& given : std::exchange(row.products, {})) {
      Monomial product = substituted(std::move(given));
      if (product.variables.empty()) {
        subtract_from_limits(product.coefficient, row);
      } else if (product.variables.size() == 1) {
        row.terms.push_back({product.variables[0], std::move(product.coefficient)});
      } else if (product.coefficient.sign() != 0) {
        row.products.push_back(std::move(product));
      }
    }
    std::erase_if(row.terms, [](const LinearTerm& term) {
      return term.variable < 0 || term.coefficient.sign() == 0;
    });
    const bool is_constant = row.terms.empty() && row.products.empty();
    const bool always_holds = is_constant ? row.holds({}) : !row.lower && !row.upper;
    if (!always_holds) problem_.add_constraint(std::move(row));
  }

  // Beside its constraint, a fixed variable gets a penalty that is zero at its value. So the
  // objective alone has the same optimum, and can be written in formats that hold no constraints.
  // Stored certificates and checkpoints depend on the penalty's size, the largest coefficient.
  void hold_fixed_variables() {
    Decimal penalty;
    for (const Term& term : problem_.terms()) penalty = std::max(penalty, abs(term.coefficient));
    if (penalty == 0) penalty = 1;
    if (problem_.sense() == Sense::kMaximize) penalty = -penalty;
    std::vector<std::optional<Decimal>> value_by_row(variable_count_);
    for (const Constraint& row : problem_.constraints()) {
      if (is_singleton_equation(row) && row.terms[0].coefficient == 1) {
        value_by_row[row.terms[0].variable] = row.lower;
      }
    }
    for (const auto& [is_absorbed, is_bit, fixed, variable] : fates_) {
      if (!fixed || variable < 0) continue;
      problem_.add_linear(variable, fixed == 0 ? penalty : -penalty);
      if (fixed == 1) problem_.add_constant(penalty);
      if (value_by_row[variable] != fixed) problem_.fix(variable, fixed == 1 ? 1 : 0);
    }
  }

  Program program_;
  Source& source_;
  std::vector<Fate> fates_;
  std::int32_t variable_count_ = 0;
  Problem problem_;
};

}  // namespace

Problem problem_of(Program program, Source& source) {
  return ProgramReducer(std::move(program), source).reduce();
}

std::string constraint_title(std::string_view name, std::size_t index) {
  return name.empty() ? "constraint " + std::to_string(index + 1) : "the constraint " + quote(name);
}

}  // namespace mcsolve::io
