#include "graph/rows.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve {
namespace {

constexpr int kSlackBits = 26;

template <typename Term, typename Key>
void merge_like_terms(std::vector<Term>& terms, const Key& key) {
  if (!std::ranges::is_sorted(terms, {}, key)) std::ranges::sort(terms, {}, key);
  std::size_t kept = 0;
  for (const Term& term : terms) {
    if (kept > 0 && key(terms[kept - 1]) == key(term)) {
      terms[kept - 1].coefficient += term.coefficient;
    } else {
      terms[kept++] = term;
    }
  }
  terms.resize(kept);
  std::erase_if(terms, [](const Term& term) { return term.coefficient == 0; });
}

// Puts 1 − z in place of the variable z of one of the row's terms.
template <typename Term>
void complement_term(RowOf<Term>& row, RowValue& coefficient) {
  row.lower -= coefficient;
  row.upper -= coefficient;
  coefficient = -coefficient;
}

template <typename Form, typename Term, typename Shorten>
Form shortened_slack(const RowOf<Term>& row, RowSide side, const Shorten& with_coefficient) {
  const int sign = side == RowSide::kLower ? 1 : -1;
  const RowValue constant = side == RowSide::kLower ? -row.lower : row.upper;
  const RowValue size = std::max(constant, -constant) + row.max_activity() - row.min_activity();
  int shift = 0;
  while (size >> (shift + kSlackBits) != 0) ++shift;

  Form form{static_cast<std::int64_t>(constant >> shift), {}};
  form.terms.reserve(row.terms.size());
  for (const Term& term : row.terms) {
    const auto rounded_up = static_cast<std::int64_t>(-((-sign * term.coefficient) >> shift));
    if (rounded_up != 0) form.terms.push_back(with_coefficient(term, rounded_up));
  }
  return form;
}

}  // namespace

bool Rows::hold_in(const Sides& sides) const {
  const auto linear_holds = [&](const Row& row) {
    RowValue activity = 0;
    for (const auto& [v, a] : row.terms) activity += sides[v] != sides[reference] ? a : 0;
    return row.lower <= activity && activity <= row.upper;
  };
  const auto quadratic_holds = [&](const QuadraticRow& row) {
    RowValue activity = 0;
    for (const auto& [u, v, a] : row.terms) activity += sides[u] != sides[v] ? a : 0;
    return row.lower <= activity && activity <= row.upper;
  };
  return std::ranges::all_of(list, linear_holds) && std::ranges::all_of(quadratic, quadratic_holds);
}

void simplify(Row& row) {
  merge_like_terms(row.terms, [](const RowTerm& term) { return term.vertex; });
}

void simplify(QuadraticRow& row) {
  std::erase_if(row.terms, [](const PairTerm& term) { return term.u == term.v; });
  for (auto& [u, v, a] : row.terms) {
    if (u > v) std::swap(u, v);
  }
  merge_like_terms(row.terms, [](const PairTerm& term) { return std::pair(term.u, term.v); });
}

// x_v is the x of its class, or 1 minus that; and likewise y.
Rows contract(const Rows& rows, const Contraction& contraction) {
  if (rows.empty()) return {};
  Rows contracted{contraction.class_of(rows.reference), rows.list, rows.quadratic};
  for (Row& row : contracted.list) {
    for (auto& [v, a] : row.terms) {
      if (contraction.flipped(v) != contraction.flipped(rows.reference)) complement_term(row, a);
      v = contraction.class_of(v);
      if (v == contracted.reference) a = 0;
    }
    simplify(row);
  }
  for (QuadraticRow& row : contracted.quadratic) {
    for (auto& [u, v, a] : row.terms) {
      if (contraction.flipped(u) != contraction.flipped(v)) complement_term(row, a);
      u = contraction.class_of(u);
      v = contraction.class_of(v);
    }
    simplify(row);
  }
  return contracted;
}

LinearForm slack_form(const Row& row, RowSide side) {
  return shortened_slack<LinearForm>(row, side, [](const RowTerm& term, std::int64_t a) {
    return LinearForm::Term{term.vertex, a};
  });
}

PairForm slack_form(const QuadraticRow& row, RowSide side) {
  return shortened_slack<PairForm>(row, side, [](const PairTerm& term, std::int64_t a) {
    return PairForm::Term{term.u, term.v, a};
  });
}

}  // namespace mcsolve
