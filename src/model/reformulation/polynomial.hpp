// Sparse polynomials with exact coefficients, and intervals for their values.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>

#include "base/small_vector.hpp"
#include "base/work.hpp"
#include "mcsolve/decimal.hpp"

namespace mcsolve {

// The variables of one term, ascending. Only one with more than two values may repeat.
using Factors = boost::container::small_vector<std::int32_t, 4>;
// Without zeros.
using Polynomial = std::map<Factors, Decimal>;

// Returns whether the term is new.
bool add_term(Polynomial& sum, const Factors& factors, const Decimal& coefficient);
int degree(const Polynomial& polynomial);
Decimal value_at(const Polynomial& polynomial, std::span<const Decimal> values);
// Nothing unless it is a constant.
std::optional<Decimal> as_constant(const Polynomial& polynomial);

// The same function of spins s = 1 − 2x, from one of bits x; or the other way round.
Polynomial in_other_basis(const Polynomial& polynomial, bool to_spins,
                          const std::function<void(Work)>& charge);
// How many terms that makes before they are summed.
double expansion_size(const Polynomial& polynomial);

// A missing end is infinite.
struct Interval {
  std::optional<Decimal> lower = {};
  std::optional<Decimal> upper = {};

  // Directions are −1 and +1.
  std::optional<Decimal>& end(int direction) { return direction < 0 ? lower : upper; }
  const std::optional<Decimal>& end(int direction) const { return direction < 0 ? lower : upper; }
  bool is_point() const { return lower && lower == upper; }
  // Whether none of it lies beyond the value, in that direction.
  bool stops_at(const Decimal& value, int direction) const {
    const std::optional<Decimal>& last = end(direction);
    return last && (*last - value).sign() != direction;
  }
  bool contains(const Interval& inner) const {
    return (!lower || inner.stops_at(*lower, -1)) && (!upper || inner.stops_at(*upper, +1));
  }
};

Interval operator+(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Decimal& factor);
Interval operator*(const Interval& a, const Interval& b);

}  // namespace mcsolve
