// The parts of evaluating a solution that go beyond a sum of quadratic terms.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "mcsolve/problem.hpp"

namespace mcsolve {

// The variables of a product, whether complemented or not.
std::vector<std::int32_t> factors(const Monomial& product);

template <typename Value>
Decimal value_of(const Monomial& product, std::span<const Value> values) {
  Decimal result = product.coefficient;
  const auto multiply = [&](const Decimal& factor) {
    if (result.sign() != 0 && factor != 1) result = result * factor;
  };
  for (const std::int32_t v : product.variables) multiply(values[v]);
  for (const std::int32_t v : product.complemented) multiply(1 - Decimal(values[v]));
  return result;
}

// Whether the sizes of the parts differ by at most one.
bool is_balanced(std::span<const VariableValue> solution, std::int32_t parts);

// Replaces the values of the continuous variables. First come those that the constraints leave one
// value, each of which may settle others. The rest must not share a constraint, and go as far as
// they can in the direction that the objective likes. Throws InputError otherwise.
void settle_continuous(const Problem& problem, std::vector<Decimal>& values);

}  // namespace mcsolve
