#include "graph/propagation.hpp"

#include <algorithm>
#include <utility>

namespace mcsolve {
namespace {

constexpr Work kWorkPerRow = 6;
constexpr Work kWorkPerTerm = 3;

// Two terms with the coefficients ±1, of which the row forbids only the least or the greatest
// activity, or both. It then fixes nothing while they are free and in different classes.
bool is_plain_pair(const Row& row) {
  const auto is_unit = [](const RowTerm& term) {
    return term.coefficient == 1 || term.coefficient == -1;
  };
  const RowValue middle = row.min_activity() + 1;
  return row.terms.size() == 2 && std::ranges::all_of(row.terms, is_unit) && row.lower <= middle &&
         middle <= row.upper;
}

}  // namespace

Propagator::Propagator(const Rows& rows) : rows_(rows) {
  for (const Row& row : rows.list) {
    if (!is_plain_pair(row)) {
      longer_rows_.push_back(&row);
      sweep_work_ += kWorkPerRow + kWorkPerTerm * std::ssize(row.terms);
      continue;
    }
    TwoTermRow& pair = pairs_.emplace_back(TwoTermRow{row.terms[0].vertex, row.terms[1].vertex, 0});
    for (int values = 0; values < 4; ++values) {
      const RowValue activity =
          values / 2 * row.terms[0].coefficient + values % 2 * row.terms[1].coefficient;
      if (row.lower <= activity && activity <= row.upper) pair.allowed |= 1 << values;
    }
  }
  sweep_work_ += kWorkPerTerm * std::ssize(pairs_);
  for (const QuadraticRow& row : rows.quadratic)
    sweep_work_ += 2 * kWorkPerRow + 4 * kWorkPerTerm * std::ssize(row.terms);
}

std::optional<std::vector<Decision>> Propagator::propagate(const Contraction& contraction,
                                                           WorkMeter& meter) {
  values_.assign(contraction.class_count(), kFree);
  coefficients_.assign(contraction.class_count(), 0);
  values_[contraction.class_of(rows_.reference)] = 0;
  assigned_.clear();

  // Sweeps alternate in direction, so that a chain of implications takes few whichever way it runs.
  for (bool forward = true;; forward = !forward) {
    meter.charge(sweep_work_);
    const std::size_t assigned_before = assigned_.size();
    const auto sweep = [&](const auto& items, const auto& propagate_one) {
      return forward ? std::all_of(items.begin(), items.end(), propagate_one)
                     : std::all_of(items.rbegin(), items.rend(), propagate_one);
    };
    if (!sweep(pairs_, [&](const TwoTermRow& pair) { return propagate_pair(pair, contraction); }) ||
        !sweep(longer_rows_, [&](const Row* row) { return propagate_row(*row, contraction); })) {
      return std::nullopt;
    }
    const auto propagate_both_ways = [&](const QuadraticRow& row) {
      return propagate_quadratic(row, true, contraction) &&
             propagate_quadratic(row, false, contraction);
    };
    if (!sweep(rows_.quadratic, propagate_both_ways)) return std::nullopt;
    if (assigned_.size() == assigned_before || meter.stopped()) break;
  }

  std::vector<Decision> decisions;
  decisions.reserve(assigned_.size());
  for (const Vertex c : assigned_) {
    const bool opposite = (values_[c] != 0) != contraction.flipped(rows_.reference);
    decisions.push_back({rows_.reference, contraction.representative(c), opposite});
  }
  return decisions;
}

bool Propagator::propagate_pair(const TwoTermRow& pair, const Contraction& contraction) {
  const Vertex c = contraction.class_of(pair.u);
  const Vertex d = contraction.class_of(pair.v);
  if (values_[c] == kFree && values_[d] == kFree && c != d) return true;
  const bool reference_flipped = contraction.flipped(rows_.reference);
  const int complements = 2 * (contraction.flipped(pair.u) != reference_flipped) +
                          (contraction.flipped(pair.v) != reference_flipped);
  const auto allows = [&](int value) {
    const auto value_of = [&](Vertex own) { return values_[own] == kFree ? value : values_[own]; };
    return (pair.allowed >> ((2 * value_of(c) + value_of(d)) ^ complements) & 1) != 0;
  };
  const bool allows_one = allows(1);
  if (allows(0) == allows_one) return allows_one;
  assign(values_[c] == kFree ? c : d, allows_one);
  return true;
}

// The x of a class is that of its members that are flipped just as the reference is.
bool Propagator::propagate_row(const Row& row, const Contraction& contraction) {
  const bool reference_flipped = contraction.flipped(rows_.reference);
  Range activity;
  for (const auto& [v, a] : row.terms) {
    gather(contraction.class_of(v), contraction.flipped(v) != reference_flipped, a, activity);
  }
  return propagate_gathered(activity, row.lower, row.upper);
}

bool Propagator::propagate_quadratic(const QuadraticRow& row, bool as_products,
                                     const Contraction& contraction) {
  const bool reference_flipped = contraction.flipped(rows_.reference);
  Range activity;
  for (auto [u, v, a] : row.terms) {
    const Vertex c = contraction.class_of(u);
    const Vertex d = contraction.class_of(v);
    if (contraction.flipped(u) != contraction.flipped(v)) {
      activity.add_constant(a);
      a = -a;
    }
    if (c == d) continue;
    if (values_[c] != kFree) {
      gather(d, values_[c] != 0, a, activity);
    } else if (values_[d] != kFree) {
      gather(c, values_[d] != 0, a, activity);
    } else if (as_products) {
      gather(c, reference_flipped, a, activity);
      gather(d, reference_flipped, a, activity);
      activity.add_unknown(-2 * a);
    } else {
      activity.add_unknown(a);
    }
  }
  return propagate_gathered(activity, row.lower, row.upper);
}

// Adds a·x or a·(1 − x) to the row at hand.
void Propagator::gather(Vertex vertex_class, bool complemented, RowValue a, Range& activity) {
  if (values_[vertex_class] != kFree) {
    if ((values_[vertex_class] != 0) != complemented) activity.add_constant(a);
    return;
  }
  if (coefficients_[vertex_class] == 0) free_classes_.push_back(vertex_class);
  coefficients_[vertex_class] += complemented ? -a : a;
  if (complemented) activity.add_constant(a);
}

bool Propagator::propagate_gathered(Range activity, RowValue lower, RowValue upper) {
  // A class is listed again if its coefficient passed through 0.
  for (const Vertex c : free_classes_) {
    if (values_[c] != kFree) continue;
    activity.add_unknown(coefficients_[c]);
    values_[c] = 0;
  }
  const RowValue may_rise = upper - activity.least;
  const RowValue may_fall = activity.greatest - lower;
  bool feasible = may_rise >= 0 && may_fall >= 0 && lower <= upper;
  for (const Vertex c : free_classes_) values_[c] = kFree;
  for (const Vertex c : free_classes_) {
    const RowValue a = std::exchange(coefficients_[c], 0);
    const RowValue size = a < 0 ? -a : a;
    if (size > may_rise && size > may_fall) feasible = false;
    if (!feasible) continue;
    if (size > may_rise) assign(c, a < 0);
    if (size > may_fall) assign(c, a > 0);
  }
  free_classes_.clear();
  return feasible;
}

void Propagator::assign(Vertex vertex_class, bool value) {
  values_[vertex_class] = static_cast<std::int8_t>(value);
  assigned_.push_back(vertex_class);
}

}  // namespace mcsolve
