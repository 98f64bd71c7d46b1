#include "model/reformulation/polynomial.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mcsolve {

bool add_term(Polynomial& sum, const Factors& factors, const Decimal& coefficient) {
  if (coefficient.sign() == 0) return false;
  const auto [term, is_new] = sum.try_emplace(factors, coefficient);
  if (!is_new && (term->second += coefficient).sign() == 0) sum.erase(term);
  return is_new;
}

int degree(const Polynomial& polynomial) {
  std::size_t most = 0;
  for (const auto& [factors, coefficient] : polynomial) most = std::max(most, factors.size());
  return static_cast<int>(most);
}

Decimal value_at(const Polynomial& polynomial, std::span<const Decimal> values) {
  Decimal sum;
  for (const auto& [factors, coefficient] : polynomial) {
    if (std::ranges::any_of(factors, [&](std::int32_t v) { return values[v] == 0; })) continue;
    Decimal term = coefficient;
    for (const std::int32_t v : factors) term = term * values[v];
    sum += term;
  }
  return sum;
}

std::optional<Decimal> as_constant(const Polynomial& polynomial) {
  if (polynomial.empty()) return 0;
  const auto& [factors, coefficient] = *polynomial.rbegin();
  return factors.empty() ? std::optional(coefficient) : std::nullopt;
}

// Each variable becomes constant + slope·variable. The terms are grouped by their last variable,
// so that those of a group are summed before it multiplies them.
Polynomial in_other_basis(const Polynomial& polynomial, bool to_spins,
                          const std::function<void(Work)>& charge) {
  const Decimal constant = to_spins ? Decimal(5, -1) : 1;
  const Decimal slope = to_spins ? Decimal(-5, -1) : -2;
  std::map<std::int32_t, Polynomial> by_last;
  Polynomial result;
  for (const auto& [factors, coefficient] : polynomial) {
    if (factors.empty()) {
      result.emplace(factors, coefficient);
    } else {
      Polynomial& rest = by_last[factors.back()];
      rest.emplace_hint(rest.end(), Factors(factors.begin(), factors.end() - 1), coefficient);
    }
  }
  for (const auto& [last, rest] : by_last) {
    for (const auto& [factors, coefficient] : in_other_basis(rest, to_spins, charge)) {
      charge(500);
      add_term(result, factors, coefficient * constant);
      Factors with_last = factors;
      with_last.push_back(last);
      add_term(result, with_last, coefficient * slope);
    }
  }
  return result;
}

double expansion_size(const Polynomial& polynomial) {
  double size = 0;
  for (const auto& [factors, coefficient] : polynomial) size += std::exp2(factors.size());
  return size;
}

Interval operator+(const Interval& a, const Interval& b) {
  Interval sum;
  if (a.lower && b.lower) sum.lower = *a.lower + *b.lower;
  if (a.upper && b.upper) sum.upper = *a.upper + *b.upper;
  return sum;
}

Interval operator*(const Interval& a, const Decimal& factor) {
  Interval product;
  if (a.lower) product.lower = *a.lower * factor;
  if (a.upper) product.upper = *a.upper * factor;
  if (factor.sign() < 0) std::swap(product.lower, product.upper);
  return product;
}

Interval operator*(const Interval& a, const Interval& b) {
  if (!a.lower || !a.upper || !b.lower || !b.upper) return {};
  auto [least, greatest] = std::minmax(
      {*a.lower * *b.lower, *a.lower * *b.upper, *a.upper * *b.lower, *a.upper * *b.upper});
  return {std::move(least), std::move(greatest)};
}

}  // namespace mcsolve
