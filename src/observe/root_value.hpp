// A root relaxation's value, for problems whose numbers a double cannot hold.
//
// root_bound() reports a double, which overflows for weights of 1e350, and loses the weights beside
// a constant of 1e20. So the relaxation is solved for the terms alone, scaled into range by a power
// of ten, and the scale and the constant are put back in exact arithmetic.
#pragma once

#include <optional>

#include "mcsolve/bounds.hpp"
#include "mcsolve/decimal.hpp"

namespace mcsolve {

struct RootValue {
  // All of it holds for the problem itself, except its `value`.
  RootBound statistics;
  // In the problem's own units; missing if the relaxation gave no finite value.
  std::optional<Decimal> value;
  // Σ|coefficient|, to which the relaxation's errors are proportional.
  Decimal total_weight;
  // A power of ten that divides every coefficient.
  Decimal granularity;
};

// `solve_root` is root_bound or root_solution.
RootValue measure_root(const Problem& problem, const Options& options, const Observer& observer,
                       decltype(&root_bound) solve_root = root_bound);

}  // namespace mcsolve
