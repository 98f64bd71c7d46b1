// Seeded random problems as users write them, and their enumeration in exact arithmetic.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "mcsolve/problem.hpp"
#include "mcsolve/solution_list.hpp"

namespace mcsolve::testing {

enum class Coefficients : std::uint8_t {
  // From −2 to 2, so that there are many ties and zeros.
  kTiny,
  kDecimals,
  // 17 digits each, over 30 orders of magnitude.
  kWideDoubles,
  // Doubles under 1, beside squared sums with a weight from 1 to 1e15.
  kPenalties,
  // 0.1, 0.2 and 0.30000000000000004, with a large weight that makes them too long to be exact.
  kNearTies,
};
inline constexpr int kCoefficientStyles = 5;

// Of any kind, sense and density.
Problem random_model(Random& random, int variable_count, Coefficients style);

// One to four, of many shapes. Most hold at one hidden solution, and a few need not.
void add_random_constraints(Random& random, Problem& problem);

// Adds weight·(Σ terms − target)² to the objective, if it is minimised, and subtracts it if not.
// For a QUBO or an Ising model.
void add_square_penalty(Problem& problem, const std::vector<LinearTerm>& terms,
                        const Decimal& target, const Decimal& weight);

// Every feasible solution, the best first. Of a Max-Cut's two mirror images, only the one with
// variable 0 on side 0 is listed where both are feasible.
std::vector<ListedSolution> enumerate_solutions(const Problem& problem);

// The solution as enumerate_solutions() lists it.
Solution canonical_solution(const Problem& problem, Solution solution);

}  // namespace mcsolve::testing
