#include "model/integer_rows.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "mcsolve/error.hpp"
#include "model/cut_form.hpp"

namespace mcsolve {
namespace {

constexpr int kDigitsPerWord = 18;
constexpr RowValue kWordBase = 1'000'000'000'000'000'000;
constexpr int kMaxRowDigits = 2 * kDigitsPerWord;

// ⌊number / 10^exponent⌋, which must have at most kMaxRowDigits digits.
RowValue floor_on_grid(const Decimal& number, int exponent) {
  const bool is_on_grid = number.exponent() >= exponent;
  if (const auto word = number.to_integer(exponent); word && is_on_grid) return *word;
  const std::int64_t high = number.to_integer(exponent + kDigitsPerWord).value_or(0);
  const Decimal rest = number - Decimal(high, exponent + kDigitsPerWord);
  const std::int64_t low = rest.to_integer(exponent).value_or(0);
  return high * kWordBase + low - (Decimal(low, exponent) > rest ? 1 : 0);
}

// constant + Σ coefficient·y_ij, where vertex `reference` stands for 0, or for the spin +1.
struct PairSum {
  Decimal constant;
  std::vector<Term> terms;
};

PairSum pair_sum(const Constraint& constraint, bool has_spins, Vertex reference) {
  PairSum sum;
  const auto add = [&](Vertex u, Vertex v, const Decimal& a) {
    if (has_spins) sum.constant += a;
    if (u != v) sum.terms.push_back({u, v, has_spins ? -2 * a : a});
  };
  for (const auto& [v, a] : constraint.terms) add(v, reference, a);
  for (const Monomial& product : constraint.products) {
    const std::vector<std::int32_t>& factors = product.variables;
    const Decimal& a = product.coefficient;
    if (factors.empty()) {
      sum.constant += a;
    } else if (factors.size() == 1) {
      add(factors[0], reference, a);
    } else if (has_spins) {
      add(factors[0], factors[1], a);
    } else {
      const Decimal half = a * Decimal(5, -1);
      add(factors[0], reference, half);
      add(factors[1], reference, half);
      add(factors[0], factors[1], -half);
    }
  }
  sum.terms = merged(std::move(sum.terms));
  return sum;
}

QuadraticRow integer_row(const Constraint& constraint, const PairSum& sum,
                         const std::string& name) {
  const auto& [constant, terms] = sum;
  Decimal least;
  Decimal greatest;
  for (const Term& term : terms)
    (term.coefficient.sign() < 0 ? least : greatest) += term.coefficient;
  // A limit beyond the activities only says "always" or "never".
  const int exponent = finest_exponent(terms);
  const Decimal one(1, exponent);
  const Decimal lower =
      std::clamp(constraint.lower ? *constraint.lower - constant : least, least, greatest + one);
  const Decimal upper =
      std::clamp(constraint.upper ? *constraint.upper - constant : greatest, least - one, greatest);
  if (lower == least && upper == greatest) return {};
  if (greatest - least >= Decimal(1, exponent + kMaxRowDigits)) {
    throw InputError("the coefficients of constraint " + name + " span more than " +
                     std::to_string(kMaxRowDigits) + " digits; round the smallest of them");
  }

  QuadraticRow row{{}, -floor_on_grid(-lower, exponent), floor_on_grid(upper, exponent)};
  for (const Term& term : terms)
    row.terms.push_back({term.i, term.j, floor_on_grid(term.coefficient, exponent)});
  return row;
}

}  // namespace

Rows integer_rows(const Problem& problem) {
  Rows rows{problem.variable_count(), {}};
  int number = 0;
  for (const Constraint& constraint : problem.constraints()) {
    ++number;
    const PairSum sum = pair_sum(constraint, problem.kind() == Kind::kIsing, rows.reference);
    QuadraticRow row = integer_row(
        constraint, sum, constraint.name.empty() ? std::to_string(number) : constraint.name);
    if (row.is_redundant()) continue;
    if (std::ranges::any_of(row.terms,
                            [&](const PairTerm& term) { return term.v != rows.reference; })) {
      rows.quadratic.push_back(std::move(row));
      continue;
    }
    Row& linear = rows.list.emplace_back(Row{{}, row.lower, row.upper});
    linear.terms.reserve(row.terms.size());
    for (const PairTerm& term : row.terms) linear.terms.push_back({term.u, term.coefficient});
  }
  return rows;
}

}  // namespace mcsolve
