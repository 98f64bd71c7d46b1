// Seeded QUBOs whose constraints are written as penalties, with the rows that went into them.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "mcsolve/problem.hpp"

namespace mcsolve::testing {

enum class PenaltyFamily : std::uint8_t {
  kCardinality,
  kKnapsack,
  kSignedRow,
  kColouring,
  kAssignment,
  kProducts,
  kConflicts,
};
inline constexpr int kPenaltyFamilies = 7;

// lower ≤ Σ a·x ≤ upper, with an `a` for every variable.
struct PlantedRow {
  std::vector<std::int64_t> coefficients;
  std::int64_t lower;
  std::int64_t upper;

  bool holds(const Solution& solution) const;
};

struct PenaltyModel {
  // To be minimised.
  Problem problem;
  std::vector<PlantedRow> rows;
};

// Adds weight·(Σ a·x − lower)·(Σ a·x − upper).
void add_penalty(PenaltyModel& model, PlantedRow row, const Decimal& weight);

// At most `size` variables, in random order; `size` is at least 12. The objective's coefficients
// lie between −1 and 1, and are integers unless `has_floats`.
PenaltyModel penalty_model(Random& random, PenaltyFamily family, int size, const Decimal& weight,
                           bool has_floats = false);

// The same objective, up to a constant. An Ising model has s = 2x − 1, and a Max-Cut has one more
// vertex, the last, opposite which the variables are 1.
Problem in_form(const Problem& qubo, Kind kind);

}  // namespace mcsolve::testing
