#include "graph/rows_parity.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <utility>

namespace mcsolve {
namespace {

// The elimination may touch this many terms for each term of the equations.
constexpr Work kMaxFillPerTerm = 50;
constexpr Work kWorkPerParityTerm = 4;

struct ParityEquation {
  // Ascending. The last is the pivot.
  std::vector<Vertex> variables;
  bool is_odd = false;
};

ParityEquation modulo_two(const Row& row) {
  // The lowest bit that any of the numbers has.
  RowValue bits = row.lower;
  for (const RowTerm& term : row.terms) bits |= term.coefficient;
  const RowValue lowest = bits & -bits;
  ParityEquation equation{{}, (row.lower & lowest) != 0};
  for (const auto& [v, a] : row.terms) {
    if ((a & lowest) != 0) equation.variables.push_back(v);
  }
  return equation;
}

class ParityElimination {
 public:
  explicit ParityElimination(WorkMeter& meter) : meter_(meter) {}

  // Both return false if the work has run out. The first keeps an echelon form.
  bool add(ParityEquation equation) {
    allowance_ += kMaxFillPerTerm * std::ssize(equation.variables);
    while (!equation.variables.empty()) {
      const auto [earlier, is_new] = by_pivot_.try_emplace(equation.variables.back(), equation);
      if (is_new) break;
      if (!add_to(equation, earlier->second)) return false;
    }
    return true;
  }

  // Leaves each pivot in its own equation alone.
  bool substitute_back() {
    for (auto& [pivot, equation] : by_pivot_) {
      for (const Vertex v : std::vector(equation.variables)) {
        const auto other = by_pivot_.find(v);
        if (v != pivot && other != by_pivot_.end() && !add_to(equation, other->second))
          return false;
      }
    }
    return true;
  }

  const std::map<Vertex, ParityEquation>& by_pivot() const { return by_pivot_; }

 private:
  bool add_to(ParityEquation& equation, const ParityEquation& other) {
    const Work terms = std::ssize(equation.variables) + std::ssize(other.variables);
    sum_.clear();
    std::ranges::set_symmetric_difference(equation.variables, other.variables,
                                          std::back_inserter(sum_));
    equation.variables = sum_;
    equation.is_odd ^= other.is_odd;
    return meter_.charge(kWorkPerParityTerm * terms) && (allowance_ -= terms) >= 0;
  }

  WorkMeter& meter_;
  std::map<Vertex, ParityEquation> by_pivot_;
  std::vector<Vertex> sum_;
  Work allowance_ = 0;
};

}  // namespace

// Each pivot is now a sum of free variables. It is tied to the reference if that has none, to the
// free variable if it has one, and otherwise to any earlier pivot with the same sum.
std::vector<Decision> decisions_by_parity(const Rows& rows, WorkMeter& meter) {
  ParityElimination elimination(meter);
  for (const Row& row : rows.list) {
    if (row.is_equation() && !elimination.add(modulo_two(row))) return {};
  }
  if (!elimination.substitute_back()) return {};

  std::vector<Decision> decisions;
  std::map<std::vector<Vertex>, std::pair<Vertex, bool>> first_with_sum;
  for (const auto& [pivot, equation] : elimination.by_pivot()) {
    std::vector<Vertex> free(equation.variables.begin(), equation.variables.end() - 1);
    if (free.size() <= 1) {
      decisions.push_back({free.empty() ? rows.reference : free[0], pivot, equation.is_odd});
      continue;
    }
    const auto [u, is_odd] =
        first_with_sum.try_emplace(std::move(free), pivot, equation.is_odd).first->second;
    if (u != pivot) decisions.push_back({u, pivot, is_odd != equation.is_odd});
  }
  return decisions;
}

}  // namespace mcsolve
