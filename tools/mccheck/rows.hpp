// The constraints. With r the reference vertex, x_v = y_vr, and a row is lower ≤ Σ a·x ≤ upper.
// A quadratic row has terms a·y_uv.
#pragma once

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "graph.hpp"
#include "subproblem.hpp"

namespace mccheck {

// The variable y_uv, with u < v.
using Pair = std::pair<Vertex, Vertex>;

// constant + Σ coefficient·variable.
template <typename Variable>
struct Form {
  Integer constant;
  // Without zeros.
  std::map<Variable, Integer> coefficients;

  void add(Variable v, Integer amount) {
    if ((coefficients[v] += amount) == 0) coefficients.erase(v);
  }
  Integer least() const {
    Integer sum = constant;
    for (const auto& [v, a] : coefficients) sum -= positive_part(-a);
    return sum;
  }
  Integer greatest() const {
    Integer sum = constant;
    for (const auto& [v, a] : coefficients) sum += positive_part(a);
    return sum;
  }
  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings are compared with.
  friend auto operator<=>(const Form&, const Form&) = default;
};
using LinearForm = Form<Vertex>;
using PairForm = Form<Pair>;

// Its two sides, each a form that must not be negative: Σ a·x − lower, and upper − Σ a·x.
template <typename Variable>
struct RowOf {
  Form<Variable> above_lower;
  Form<Variable> below_upper;

  void add(Variable v, Integer a) {
    above_lower.add(v, a);
    below_upper.add(v, -a);
  }
  void add_constant(Integer amount) {
    above_lower.constant += amount;
    below_upper.constant -= amount;
  }
  bool always_holds() const { return above_lower.least() >= 0 && below_upper.least() >= 0; }
};
using Row = RowOf<Vertex>;
using QuadraticRow = RowOf<Pair>;

// Adds `a` in the cuts that obey the decision.
void add_if(QuadraticRow& row, const Decision& decision, Integer a);

struct Rows {
  Vertex reference = 0;
  std::vector<Row> list;
  std::vector<QuadraticRow> quadratic = {};

  bool empty() const { return list.empty() && quadratic.empty(); }
};

// The rows over the classes, less those that always hold. The x of a class is 1 if its
// representative lies opposite that of the reference's class.
Rows over_classes(const Rows& rows, const Classes& classes);

bool holds_in(const Rows& rows, const std::vector<bool>& sides);

// The value, if any, that domain propagation gives each of `count` variables; or nothing if it
// shows that no point satisfies the rows.
std::optional<std::vector<std::optional<bool>>> propagate(const Rows& rows, Vertex count);

// An inequality "form ≥ 0" with the same binary solutions, in a form that many such share.
template <typename Variable>
Form<Variable> canonical(Form<Variable> form);

// What "form ≥ 0" implies for the number of variables that lower the form: no more of them can do
// so at once than of those with the smallest coefficients.
LinearForm cardinality_bound(const LinearForm& form);

// A form with at most about 26 bits, which is not negative where this one is not.
template <typename Variable>
Form<Variable> shortened(const Form<Variable>& form);

}  // namespace mccheck
