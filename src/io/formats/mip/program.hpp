// A mixed-integer program as an LP, MPS or QPLIB file states it, and the problem that it amounts
// to.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mcsolve::io {

// Continuous from 0 up, unless the file says otherwise. A missing bound is infinite.
struct Column {
  std::optional<Decimal> lower = 0;
  std::optional<Decimal> upper = {};
  bool is_integer = false;
  bool is_binary = false;
};

struct Program {
  // The names and the sense, with no terms yet.
  Problem variables;
  std::vector<Column> columns;
  Decimal constant;
  // These two are apart, because x and x² differ for an integer.
  std::vector<Term> linear;
  std::vector<Term> products;
  std::vector<Monomial> higher;
  // A constant on the left side is a product of no variables.
  std::vector<Constraint> rows;
};

// A variable that is fixed, by its bounds or by a row such as "x = 1", is replaced by its value in
// the objective. If that is 0 or 1, it stays in the problem with a constraint that fixes it, so
// that results name it. So does an integer, in a problem that has others.
Problem problem_of(Program program, Source& source);

// For messages: "the constraint 'budget'", or "constraint 3" if it has no name.
std::string constraint_title(std::string_view name, std::size_t index);

}  // namespace mcsolve::io
