// Constraints on the cuts of a graph. Let y_uv be 1 if u and v lie on opposite sides and 0 if not.
// One vertex r is the reference, and x_v = y_vr. So a cut and its mirror image satisfy the same
// rows. A quadratic row is linear in y, because 2·x_u·x_v = y_ur + y_vr − y_uv.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/contraction.hpp"
#include "graph/graph.hpp"

namespace mcsolve {

// Wide enough for 17-digit coefficients of very different sizes. Σ|a| stays under 2¹²⁵, and in a
// quadratic row under 2¹²³.
using RowValue = __int128_t;

struct RowTerm {
  Vertex vertex;
  RowValue coefficient;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings are compared with.
  friend auto operator<=>(const RowTerm&, const RowTerm&) = default;
};

struct PairTerm {
  Vertex u;
  Vertex v;
  RowValue coefficient;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 that orderings are compared with.
  friend auto operator<=>(const PairTerm&, const PairTerm&) = default;
};

// lower ≤ the sum of the terms ≤ upper. The terms are sorted, and leave out zeros. A limit that the
// user did not give is the least or the greatest activity, with each term taken by itself.
template <typename Term>
struct RowOf {
  std::vector<Term> terms;
  RowValue lower = 0;
  RowValue upper = 0;

  RowValue min_activity() const {
    RowValue sum = 0;
    for (const Term& term : terms) sum += std::min<RowValue>(term.coefficient, 0);
    return sum;
  }
  RowValue max_activity() const {
    RowValue sum = 0;
    for (const Term& term : terms) sum += std::max<RowValue>(term.coefficient, 0);
    return sum;
  }
  bool binds_below() const { return lower > min_activity(); }
  bool binds_above() const { return upper < max_activity(); }
  bool is_redundant() const { return !binds_below() && !binds_above(); }
  bool is_equation() const { return lower == upper; }
};

// Σ a·x_v, without the reference.
using Row = RowOf<RowTerm>;
// Σ a·y_uv with u < v. The pairs need not be edges, and those with the reference are its x_v.
using QuadraticRow = RowOf<PairTerm>;

struct Rows {
  // Means nothing while there are no rows.
  Vertex reference = 0;
  // The linear rows.
  std::vector<Row> list;
  std::vector<QuadraticRow> quadratic = {};

  bool empty() const { return list.empty() && quadratic.empty(); }
  bool hold_in(const Sides& sides) const;
};

// Sorts the terms, sums those of one vertex, and drops zeros.
void simplify(Row& row);
// The same for pairs. It also orders the two vertices of each, and drops a pair (v, v).
void simplify(QuadraticRow& row);

// The same rows over the classes of a contraction, in the same order.
Rows contract(const Rows& rows, const Contraction& contraction);

// constant + Σ coefficient·x, in integers small enough to multiply two of them exactly in a double.
struct LinearForm {
  struct Term {
    Vertex vertex;
    std::int64_t coefficient;
  };
  std::int64_t constant = 0;
  std::vector<Term> terms;
};

// The same in y.
struct PairForm {
  struct Term {
    Vertex u;
    Vertex v;
    std::int64_t coefficient;
  };
  std::int64_t constant = 0;
  std::vector<Term> terms;
};

enum class RowSide : std::uint8_t { kLower, kUpper };

// The slack of one side, Σ a·x − lower or upper − Σ a·x, which no feasible cut makes negative. If
// |constant| + Σ|a| takes more than 26 bits, it is divided by the power of two that leaves 26, with
// the coefficients rounded up and the constant down: a Chvátal-Gomory inequality.
LinearForm slack_form(const Row& row, RowSide side);
PairForm slack_form(const QuadraticRow& row, RowSide side);

}  // namespace mcsolve
