#include "implications.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "input.hpp"

namespace mccheck {
namespace {

constexpr Vertex kConstantOne = -1;

}  // namespace

Implications::Implications(const Rows& rows, Vertex count) : rows_(rows) {
  auto values = propagate(rows, count);
  require(values.has_value() && !rows.empty(), "no constraint forces a merge");
  values_ = std::move(*values);
  for (const Row& row : rows.list) {
    if (row.above_lower.coefficients.size() != 2) continue;
    const auto [u, a] = *row.above_lower.coefficients.begin();
    const auto [v, b] = *row.above_lower.coefficients.rbegin();
    const auto breaks = [&](Integer activity) {
      return row.above_lower.constant + activity < 0 || row.below_upper.constant - activity < 0;
    };
    if (breaks(a) && breaks(b)) pairs_.insert({{u, v, false}, {v, u, false}});
    if (breaks(0) && breaks(a + b)) pairs_.insert({{u, v, true}, {v, u, true}});
  }
}

bool Implications::contains(const Decision& decision) {
  const auto [u, v, opposite] = decision;
  if (u == v || v == rows_.reference) return false;
  if (u == rows_.reference ? values_[v] == opposite : pairs_.contains({u, v, opposite}))
    return true;
  if (!sums_) add_equations();
  EvenSum sum{v};
  if (u != rows_.reference) sum.push_back(u);
  if (opposite) sum.push_back(kConstantOne);
  std::ranges::sort(sum);
  return reduced(sum).empty();
}

// An equation says that its lower side is 0. So is that side over any common divisor.
void Implications::add_equations() {
  sums_.emplace();
  for (const auto& [side, other_side] : rows_.list) {
    if (side.constant + other_side.constant != 0 || side.coefficients.empty()) continue;
    Integer divisor = abs(side.constant);
    for (const auto& [v, a] : side.coefficients) divisor = gcd(abs(a), divisor);
    const auto is_odd = [&](Integer a) { return (floor_quotient(a, divisor).raw() & 1) != 0; };
    EvenSum sum;
    if (is_odd(side.constant)) sum.push_back(kConstantOne);
    for (const auto& [v, a] : side.coefficients) {
      if (is_odd(a)) sum.push_back(v);
    }
    sum = reduced(std::move(sum));
    if (!sum.empty()) (*sums_)[sum.back()] = sum;
  }
}

Implications::EvenSum Implications::reduced(EvenSum sum) const {
  while (!sum.empty() && sums_->contains(sum.back())) {
    EvenSum rest;
    std::ranges::set_symmetric_difference(sum, sums_->at(sum.back()), std::back_inserter(rest));
    sum = std::move(rest);
  }
  return sum;
}

}  // namespace mccheck
