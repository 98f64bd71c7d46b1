#include "direct/enumeration/tight_rows.hpp"

#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "base/random.hpp"
#include "direct/subset_sums.hpp"

namespace mcsolve {
namespace {

// A cache miss or two.
constexpr Work kWorkPerSubsetSum = 30;
// Constraints that have many tight points are easy for local search.
constexpr int kMaxMatches = 1000;

std::vector<std::uint64_t> subset_sums_of(std::span<const std::uint64_t> numbers) {
  std::vector<std::uint64_t> sums(std::size_t{1} << numbers.size());
  fill_subset_sums(sums, numbers.data(), static_cast<int>(numbers.size()));
  return sums;
}

// One pattern for each different sum, by open addressing.
class PatternsBySum {
 public:
  static constexpr std::int32_t kEmpty = -1;

  explicit PatternsBySum(std::span<const std::uint64_t> numbers)
      : sums_(subset_sums_of(numbers)), patterns_(2 * sums_.size(), kEmpty) {}

  std::int32_t pattern_count() const { return static_cast<std::int32_t>(sums_.size()); }
  void insert(std::int32_t pattern) { at(sums_[pattern]) = pattern; }

  std::int32_t& at(std::uint64_t sum) {
    const std::size_t mask = patterns_.size() - 1;
    std::size_t slot = (sum >> 32) & mask;
    while (patterns_[slot] != kEmpty && sums_[patterns_[slot]] != sum) slot = (slot + 1) & mask;
    return patterns_[slot];
  }

 private:
  std::vector<std::uint64_t> sums_;
  std::vector<std::int32_t> patterns_;
};

}  // namespace

Work tight_rows_work(Vertex vertex_count) { return 2 * kWorkPerSubsetSum << vertex_count / 2; }

std::optional<Sides> meet_tight_rows(const Graph& graph, const Rows& rows, WorkMeter& meter) {
  std::vector<std::uint64_t> numbers(graph.vertex_count());
  std::uint64_t wanted = 0;
  Random random(1);
  for (const Row& row : rows.list) {
    if (!row.is_equation() && row.binds_below() == row.binds_above()) continue;
    const std::uint64_t factor = random.next();
    for (const auto& [v, coefficient] : row.terms)
      numbers[v] += factor * static_cast<std::uint64_t>(coefficient);
    wanted += factor * static_cast<std::uint64_t>(row.binds_above() ? row.upper : row.lower);
  }
  numbers.erase(numbers.begin() + rows.reference);
  const std::size_t half = numbers.size() / 2;

  PatternsBySum lows({numbers.data(), half});
  for (std::int32_t low = 0; low < lows.pattern_count(); ++low) {
    lows.insert(low);
    if (!meter.charge(kWorkPerSubsetSum)) return std::nullopt;
  }
  const std::vector<std::uint64_t> highs = subset_sums_of(std::span(numbers).subspan(half));
  std::optional<Sides> best;
  int matches = 0;
  for (std::size_t high = 0; high < highs.size() && matches < kMaxMatches; ++high) {
    if (!meter.charge(kWorkPerSubsetSum)) break;
    const std::int32_t low = lows.at(wanted - highs[high]);
    if (low == PatternsBySum::kEmpty) continue;
    ++matches;
    const std::uint64_t pattern = high << half | low;
    Sides sides;
    for (std::size_t bit = 0; bit < numbers.size(); ++bit) sides.push_back(pattern >> bit & 1);
    sides.insert(sides.begin() + rows.reference, 0);
    if (rows.hold_in(sides) && (!best || graph.cut_weight(sides) > graph.cut_weight(*best)))
      best = std::move(sides);
  }
  return best;
}

}  // namespace mcsolve
