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

// A spin is 1 − 2x.
Row integer_row(const Constraint& constraint, Kind kind, const std::string& name) {
  std::vector<Term> terms;
  Decimal constant;
  for (const auto& [v, a] : constraint.terms) {
    if (kind == Kind::kIsing) constant += a;
    terms.push_back({v, v, kind == Kind::kIsing ? -2 * a : a});
  }
  terms = merged(std::move(terms));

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

  Row row{{}, -floor_on_grid(-lower, exponent), floor_on_grid(upper, exponent)};
  for (const Term& term : terms)
    row.terms.push_back({term.i, floor_on_grid(term.coefficient, exponent)});
  return row;
}

}  // namespace

Rows integer_rows(const Problem& problem) {
  Rows rows{problem.variable_count(), {}};
  int number = 0;
  for (const Constraint& constraint : problem.constraints()) {
    ++number;
    Row row = integer_row(constraint, problem.kind(),
                          constraint.name.empty() ? std::to_string(number) : constraint.name);
    if (!row.is_redundant()) rows.list.push_back(std::move(row));
  }
  return rows;
}

}  // namespace mcsolve
