// A problem as polynomials: row 0 is the objective, negated if need be so that it is maximised, and
// the other rows have limits. Every feasible point lies within the variables' ranges.
#pragma once

#include <array>
#include <map>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "mcsolve/problem.hpp"

namespace mccheck {

// The variables of a term, ascending.
using Factors = std::vector<int>;
// Without zeros.
using Polynomial = std::map<Factors, mcsolve::Decimal>;
// The lower end and the upper one; a missing end is infinite.
using Range = std::array<std::optional<mcsolve::Decimal>, 2>;

void add_term(Polynomial& sum, const Factors& factors, const mcsolve::Decimal& coefficient);

class Polynomials {
 public:
  enum class Type : char { kBit, kSpin, kInteger, kContinuous, kReplaced };

  // With parts, leader i may use only the parts 0 to i.
  Polynomials(const mcsolve::Problem& problem, const std::vector<int>& leaders);

  int add_variable(Type type);
  int add_row(Range range);
  void add(int row, const Factors& factors, const mcsolve::Decimal& coefficient);
  // Uses x² = x for bits and s² = 1 for spins.
  Polynomial product(const Polynomial& a, const Polynomial& b) const;
  // The variable gets the new type, which matters if the value has it too.
  void substitute(int variable, const Polynomial& value, Type type = Type::kReplaced);

  // For each row with the variable, what that is multiplied by. It must not be squared.
  std::map<int, Polynomial> slopes(int variable) const;
  Range range_of(const Polynomial& polynomial) const;

  std::vector<Type> types;
  std::vector<Range> ranges;
  std::vector<Polynomial> rows;
  std::vector<Range> limits;

 private:
  void add_monomial(int row, const mcsolve::Monomial& monomial, int sign);
  void add_parts(const mcsolve::Problem& problem, const std::vector<int>& leaders, int sign);

  // For each variable, the row and the factors of each term that it has ever been in.
  std::vector<std::set<std::pair<int, Factors>>> terms_of_;
};

}  // namespace mccheck
