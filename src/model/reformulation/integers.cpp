#include "model/reformulation/integers.hpp"

#include <algorithm>
#include <limits>
#include <numeric>
#include <utility>

namespace mcsolve {
namespace {

// Beyond these, a round counts only if it makes an infinite end finite.
constexpr int kNarrowingRounds = 3;

struct Narrowing {
  bool has_changed = false;
  bool has_bounded = false;
};

// By one limit of the row, with the ranges as they were before.
void narrow_by_limit(PolynomialModel& model, int row, int direction, Narrowing& narrowing) {
  const auto& [sum, limits] = model.rows[row];
  const std::optional<Decimal>& limit = limits.end(direction);
  if (!limit) return;
  model.charge(200 * std::ssize(sum));
  // What each term takes at least from the room that the limit leaves.
  std::vector<std::optional<Decimal>> uses;
  Decimal room = *limit;
  for (const auto& [factors, coefficient] : sum) {
    room -= uses.emplace_back((model.range_of(factors) * coefficient).end(-direction)).value_or(0);
  }
  const auto unbounded = std::ranges::count(uses, std::optional<Decimal>());
  auto use = uses.begin();
  for (const auto& [factors, a] : sum) {
    const std::optional<Decimal>& own = *use++;
    if (factors.size() != 1 || unbounded > (own ? 0 : 1)) continue;
    auto& [type, range, is_replaced] = model.variables[factors.front()];
    if (type != PolynomialModel::Type::kInteger && type != PolynomialModel::Type::kContinuous)
      continue;
    // An integer's end is rounded inwards, and a continuous variable's outwards.
    const int side = a.sign() * direction;
    const int rounding = type == PolynomialModel::Type::kInteger ? side : -side;
    const Decimal end = rounding * floor_quotient(rounding * (room + own.value_or(0)), a);
    if (range.stops_at(end, side)) continue;
    narrowing.has_changed = true;
    narrowing.has_bounded |= !std::exchange(range.end(side), end);
  }
}

void narrow_ranges(PolynomialModel& model) {
  for (int round = 1;; ++round) {
    Narrowing all;
    for (int row = 0; row < std::ssize(model.rows); ++row) {
      Narrowing own{false, all.has_bounded};
      narrow_by_limit(model, row, -1, own);
      narrow_by_limit(model, row, +1, own);
      if (own.has_changed) model.steps.emplace_back(NarrowedRanges{row});
      all = {all.has_changed || own.has_changed, own.has_bounded};
    }
    if (!(round < kNarrowingRounds ? all.has_changed : all.has_bounded)) return;
  }
}

std::int64_t checked_end(const PolynomialModel& model, std::int32_t v, int direction) {
  const std::optional<Decimal>& end = model.variables[v].range.end(direction);
  const std::string name = direction < 0 ? "lower" : "upper";
  if (!end) model.refuse(v, "has no " + name + " bound, and no constraint gives it one");
  if (abs(*end) > std::numeric_limits<VariableValue>::max()) {
    model.refuse(v, "has a range beyond 32 bits; give it a tighter " + name + " bound");
  }
  return end->to_integer().value_or(0);
}

// Powers of two give each value one pattern, and leave it to the rows to cut off the excess. A
// smaller last weight needs no row.
void expand(PolynomialModel& model, std::int32_t v) {
  ExpandedInteger integer{
      v, checked_end(model, v, -1), {}, static_cast<std::int32_t>(model.variables.size())};
  const std::int64_t span = checked_end(model, v, +1) - integer.least;
  Polynomial value;
  add_term(value, {}, integer.least);
  for (std::int64_t covered = 0; covered < span; covered += integer.weights.back()) {
    const bool may_repeat = model.keeps() == Keeps::kAnOptimum;
    integer.weights.push_back(may_repeat ? std::min(covered + 1, span - covered) : covered + 1);
    add_term(value, {model.add_bit()}, integer.weights.back());
  }
  model.steps.emplace_back(std::move(integer));
  model.substitute(v, std::move(value));
}

}  // namespace

void expand_integers(PolynomialModel& model) {
  std::vector<std::int32_t> integers = model.free_variables();
  std::erase_if(integers, [&](std::int32_t v) {
    return model.variables[v].type != PolynomialModel::Type::kInteger;
  });
  if (integers.empty()) return;
  narrow_ranges(model);
  for (const std::int32_t v : integers) expand(model, v);
}

void set_bits(const ExpandedInteger& integer, std::vector<Decimal>& values) {
  std::int64_t rest = values[integer.variable].to_integer().value_or(0) - integer.least;
  for (std::size_t k = integer.weights.size(); k-- > 0;) {
    const bool is_set = rest >= integer.weights[k];
    values[integer.first_bit + k] = is_set ? 1 : 0;
    if (is_set) rest -= integer.weights[k];
  }
}

}  // namespace mcsolve
