// The kinds of constraint that some method treats apart. A *literal* is x or 1 − x.
#pragma once

#include <cstdint>
#include <vector>

#include "base/work.hpp"
#include "graph/graph.hpp"
#include "graph/rows.hpp"

namespace mcsolve {

enum class RowClass : std::uint8_t {
  // At most one of its literals is true.
  kPacking,
  // Exactly one is.
  kOneHot,
  // Any other limits on a number of literals.
  kCardinality,
  // An inequality with unequal coefficients.
  kKnapsack,
  // An equation with unequal coefficients.
  kEquation,
};

RowClass classify(const Row& row);

// +1 if the row says that at most one of its terms is at its greater value; −1 if it says that of
// the lesser value; else 0. So x is a literal of the row where sign·coefficient is positive.
int packing_sign(const Row& row);

// The families of problem that a block's constraints belong to.
struct RowSummary {
  // By linear row.
  std::vector<RowClass> classes;
  // Every variable is in two packing or one-hot rows, or more, and one of them is an equation.
  bool is_assignment = false;
  // A knapsack row, no equation, and an objective whose products are nearly all rewards.
  bool is_quadratic_knapsack = false;
};

RowSummary summarise_rows(const Graph& graph, const Rows& rows, WorkMeter& meter);

}  // namespace mcsolve
