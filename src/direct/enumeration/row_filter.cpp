#include "direct/enumeration/row_filter.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace mcsolve {
namespace {

constexpr Work kWorkPerRow = 12;
constexpr Work kWorkPerComparison = 3;
constexpr Work kWorkPerLevel = 25;
constexpr int kByteValues = 256;

// How many levels are less than the value. It does not branch on them, which would be mispredicted.
std::size_t count_below(std::span<const RowValue> levels, RowValue value) {
  if (value <= levels.front()) return 0;
  if (value > levels.back()) return levels.size();
  std::size_t last_below = 0;
  for (std::size_t size = levels.size(); size > 1; size -= size / 2) {
    const auto is_below = static_cast<std::size_t>((levels[last_below + size / 2] - value) >> 127);
    last_below += size / 2 & is_below;
  }
  return last_below + 1;
}

}  // namespace

RowFilter::RowFilter(const Rows& rows, int low_count, int high_count, WorkMeter& meter)
    : meter_(meter),
      reference_(rows.reference),
      low_count_(low_count),
      high_bytes_((high_count + 7) / 8),
      groups_(high_count + 2),
      first_current_group_(high_count + 1) {
  for (unsigned pattern = 0; pattern < 1U << low_count; ++pattern) {
    const std::uint64_t bit = std::uint64_t{1} << pattern % 64;
    all_[pattern / 64] |= bit;
    for (unsigned rest = rows.empty() ? 0 : pattern; rest != 0; rest &= rest - 1)
      with_vertex_[std::countr_zero(rest)][pattern / 64] |= bit;
  }
  groups_.back().feasible = all_;
  for (const Row& row : rows.list) {
    int first_high = high_count;
    for (const auto& [v, a] : row.terms) {
      if (number_of(v) >= low_count) first_high = std::min(first_high, number_of(v) - low_count);
    }
    groups_[first_high].order.push_back(static_cast<int>(rows_.size()));
    rows_.push_back({&row});
  }
}

void RowFilter::prepare(SortedRow& sorted) {
  std::vector<RowValue> coefficients(low_count_ + 8 * high_bytes_);
  for (const auto& [v, a] : sorted.row->terms) coefficients[number_of(v)] = a;
  sort_patterns(sorted, std::span(coefficients).first(low_count_));
  sorted.high_activities.resize(static_cast<std::size_t>(high_bytes_) * kByteValues);
  for (int byte = 0; byte < high_bytes_; ++byte) {
    RowValue* const sums = &sorted.high_activities[static_cast<std::size_t>(byte) * kByteValues];
    for (unsigned value = 1; value < kByteValues; ++value) {
      sums[value] =
          sums[value & (value - 1)] + coefficients[low_count_ + 8 * byte + std::countr_zero(value)];
    }
  }
  meter_.charge(2 * std::ssize(sorted.high_activities) + kWorkPerLevel * std::ssize(sorted.levels));
}

// Takes in one vertex at a time, by merging the levels without it and those with it.
void RowFilter::sort_patterns(SortedRow& sorted, std::span<const RowValue> coefficients) {
  sorted.levels = {0};
  sorted.below = {PatternSet{}, all_};
  for (int v = 0; v < low_count_; ++v) {
    const RowValue a = coefficients[v];
    if (a == 0) continue;
    const std::vector<RowValue> levels = std::exchange(sorted.levels, {});
    const std::vector<PatternSet> below = std::exchange(sorted.below, {PatternSet{}});
    const std::size_t size = levels.size();
    sorted.below.reserve(2 * size + 1);
    for (std::size_t without = 0, with = 0; without < size || with < size;) {
      const bool is_without =
          with == size || (without < size && levels[without] < levels[with] + a);
      const RowValue level = is_without ? levels[without] : levels[with] + a;
      if (without < size && levels[without] == level) ++without;
      if (with < size && levels[with] + a == level) ++with;
      sorted.levels.push_back(level);
      PatternSet& patterns = sorted.below.emplace_back();
      for (std::size_t k = 0; k < patterns.size(); ++k) {
        patterns[k] =
            (below[without][k] & ~with_vertex_[v][k]) | (below[with][k] & with_vertex_[v][k]);
      }
    }
  }
}

bool RowFilter::restrict_to(const SortedRow& sorted, PatternSet& feasible) {
  std::uint64_t high_sides = high_sides_;
  RowValue activity = 0;
  for (int byte = 0; byte < high_bytes_; ++byte, high_sides >>= 8)
    activity += sorted.high_activities[static_cast<std::size_t>(byte) * kByteValues +
                                       high_sides % kByteValues];
  const std::span<const RowValue> levels = sorted.levels;
  const RowValue most = sorted.row->upper - activity;
  meter_.charge(kWorkPerRow +
                kWorkPerComparison * static_cast<Work>(std::bit_width(levels.size())));
  const std::size_t first = count_below(levels, sorted.row->lower - activity);
  if (first == levels.size() || levels[first] > most) return false;
  const std::size_t end = sorted.row->is_equation() ? first + 1 : count_below(levels, most + 1);
  if (end - first == levels.size()) return true;

  const std::uint64_t* __restrict not_too_high = sorted.below[end].data();
  const std::uint64_t* __restrict too_low = sorted.below[first].data();
  std::uint64_t any = 0;
  for (std::size_t k = 0; k < feasible.size(); ++k)
    any |= feasible[k] &= not_too_high[k] & ~too_low[k];
  return any != 0;
}

bool RowFilter::restrict_to(Group& group) {
  for (std::size_t k = 0; k < group.order.size(); ++k) {
    SortedRow& sorted = rows_[group.order[k]];
    if (sorted.levels.empty()) prepare(sorted);
    if (restrict_to(sorted, group.feasible)) continue;
    std::swap(group.order[k], group.order[k / 2]);
    return false;
  }
  return true;
}

bool RowFilter::find_feasible(std::uint64_t high_sides, PatternSet& feasible) {
  const std::uint64_t moved = std::exchange(high_sides_, high_sides) ^ high_sides;
  int& current = first_current_group_;
  current = std::max(current, static_cast<int>(std::bit_width(moved)));
  for (; current > 0 && groups_[current].has_feasible; --current) {
    Group& group = groups_[current - 1];
    group.feasible = groups_[current].feasible;
    group.has_feasible = restrict_to(group);
  }
  if (!groups_[current].has_feasible) return false;
  feasible = groups_.front().feasible;
  return true;
}

}  // namespace mcsolve
