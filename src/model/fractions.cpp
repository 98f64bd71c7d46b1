#include "model/fractions.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

namespace mcsolve {
namespace {

constexpr int kMinRoundedDigits = 15;
constexpr double kMaxDenominator = 1e6;
// About q²·t of all numbers lie within t of a fraction whose denominator is at most q.
constexpr double kMaxChanceOfAccident = 1e-4;
constexpr std::int64_t kMaxCommonDenominator = 1'000'000'000'000'000;

Fraction decimal_fraction(const Decimal& numerator, std::int64_t denominator) {
  Fraction fraction{numerator, denominator};
  for (const int prime : {2, 5}) {
    for (; fraction.denominator % prime == 0; fraction.denominator /= prime) {
      fraction.numerator = fraction.numerator * Decimal(10 / prime, -1);
    }
  }
  return fraction;
}

template <typename Visit>
void for_each_number(Constraint& constraint, const Visit& visit) {
  for (LinearTerm& term : constraint.terms) visit(term.coefficient);
  for (Monomial& product : constraint.products) visit(product.coefficient);
  if (constraint.lower) visit(*constraint.lower);
  if (constraint.upper) visit(*constraint.upper);
}

}  // namespace

// Any fraction so near is a convergent of the continued fraction.
std::optional<Fraction> intended_fraction(const Decimal& number) {
  if (number.exponent() >= 0 || number.magnitude() - number.exponent() + 1 < kMinRoundedDigits) {
    return std::nullopt;
  }
  const double x = abs(number).to_double();
  const double tolerance = std::max(4 * (std::nextafter(x, HUGE_VAL) - x),
                                    Decimal(5, number.exponent() - 1).to_double());
  const double max_denominator =
      std::min(kMaxDenominator, std::sqrt(kMaxChanceOfAccident / tolerance));
  std::pair<double, double> p(1, std::floor(x));
  std::pair<double, double> q(0, 1);
  for (double rest = x - p.second; q.second <= max_denominator;) {
    if (p.second > 0 && std::abs(x - p.second / q.second) <= 2 * tolerance) {
      const Decimal numerator = number.sign() * Decimal(p.second);
      const auto denominator = static_cast<std::int64_t>(q.second);
      const Decimal error = abs(number * denominator - numerator);
      if (error.sign() == 0 || error > Decimal(tolerance) * denominator) break;
      return decimal_fraction(numerator, denominator);
    }
    if (rest * kMaxDenominator < 0.5) break;
    const double whole = std::floor(1 / rest);
    rest = 1 / rest - whole;
    p = {p.second, whole * p.second + p.first};
    q = {q.second, whole * q.second + q.first};
  }
  return std::nullopt;
}

bool restore_fractions(Constraint& constraint) {
  std::vector<std::pair<Decimal*, Fraction>> found;
  for_each_number(constraint, [&](Decimal& number) {
    if (auto fraction = intended_fraction(number))
      found.emplace_back(&number, std::move(*fraction));
  });
  std::int64_t common = 1;
  for (const auto& [number, fraction] : found) {
    const std::int64_t factor = fraction.denominator / std::gcd(common, fraction.denominator);
    if (common > kMaxCommonDenominator / factor) return false;
    common *= factor;
  }
  if (common > 1) for_each_number(constraint, [&](Decimal& number) { number = number * common; });
  for (const auto& [number, fraction] : found) {
    *number = fraction.numerator * (common / fraction.denominator);
  }
  // What remains of the digits is no new fraction.
  constraint.is_exact = !found.empty();
  return !found.empty();
}

}  // namespace mcsolve
