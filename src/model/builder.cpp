#include "model/builder.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <numeric>
#include <span>

#include "base/random.hpp"

namespace mcsolve {
namespace {

// Two positions in the list of terms that hold the same pair.
struct Repeat {
  std::uint32_t first;
  std::uint32_t again;
};

std::uint64_t pair_key(const Term& term) {
  const auto [low, high] = std::minmax(term.i, term.j);
  return static_cast<std::uint64_t>(low) << 32 | static_cast<std::uint64_t>(high);
}

// One hash table for millions of pairs would miss the cache at every step. So the pairs are first
// partitioned by their hash into groups of about this many, and each group gets a table that fits.
constexpr std::size_t kGroupSize = 16384;

struct Hashed {
  std::uint32_t hash;
  std::uint32_t position;
};

void find_repeats_in_group(std::span<const Hashed> group, const std::vector<Term>& terms,
                           std::vector<Hashed>& table, std::vector<Repeat>& repeats) {
  constexpr std::uint32_t kFree = ~0U;
  table.assign(std::bit_ceil(3 * group.size()), {0, kFree});
  const std::size_t mask = table.size() - 1;
  for (const Hashed& entry : group) {
    const auto holds_same_pair = [&](const Hashed& other) {
      return other.hash == entry.hash &&
             pair_key(terms[other.position]) == pair_key(terms[entry.position]);
    };
    std::size_t slot = entry.hash & mask;
    while (table[slot].position != kFree && !holds_same_pair(table[slot])) slot = (slot + 1) & mask;
    if (table[slot].position == kFree) {
      table[slot] = entry;
    } else {
      repeats.push_back({table[slot].position, entry.position});
    }
  }
}

std::vector<Repeat> find_repeats(const std::vector<Term>& terms) {
  std::vector<Repeat> repeats;
  if (std::ranges::adjacent_find(terms, std::greater_equal{}, pair_key) == terms.end()) {
    return repeats;
  }
  const std::size_t group_count = terms.size() / kGroupSize + 1;
  const auto hash_of = [](const Term& term) { return Random(pair_key(term)).next(); };
  const auto group_of = [&](std::uint64_t hash) { return (hash >> 32) * group_count >> 32; };
  std::vector<std::size_t> next(group_count + 1);
  for (const Term& term : terms) ++next[group_of(hash_of(term)) + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Hashed> partitioned(terms.size());
  for (std::uint32_t position = 0; position < terms.size(); ++position) {
    const std::uint64_t hash = hash_of(terms[position]);
    partitioned[next[group_of(hash)]++] = {static_cast<std::uint32_t>(hash), position};
  }
  std::vector<Hashed> table;
  for (std::size_t group = 0, start = 0; group < group_count; start = next[group++]) {
    find_repeats_in_group(std::span(partitioned).subspan(start, next[group] - start), terms, table,
                          repeats);
  }
  return repeats;
}

bool is_loop(const Term& term) { return term.i == term.j; }

// Tells which entries of a list are zero but for rounding.
class NoiseLevel {
 public:
  explicit NoiseLevel(const std::vector<Term>& terms) {
    for (const Term& term : terms) {
      if (term.coefficient.sign() != 0) largest_ = std::max(largest_, term.coefficient.magnitude());
    }
  }

  bool is_noise(const Decimal& entry) const {
    // A double's last digits, relative to the largest entry.
    constexpr int kSignificantDigits = 13;
    return entry.sign() == 0 ||
           (entry.exponent() < 0 && entry.magnitude() < largest_ - kSignificantDigits);
  }

  bool are_alike(const Decimal& a, const Decimal& b) const {
    return are_equal_but_for_rounding(a, b) || (is_noise(a) && is_noise(b));
  }

 private:
  int largest_ = std::numeric_limits<int>::min() / 2;
};

bool are_mirror_images(const std::vector<Term>& terms, const std::vector<Repeat>& repeats) {
  const NoiseLevel noise(terms);
  std::vector<bool> has_image(terms.size());
  for (const auto [first, again] : repeats) {
    if (terms[again].coefficient.sign() == 0 && terms[first].coefficient.sign() == 0) continue;
    if (has_image[first] || terms[first].i == terms[again].i ||
        !noise.are_alike(terms[first].coefficient, terms[again].coefficient)) {
      return false;
    }
    has_image[first] = has_image[again] = true;
  }
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (!has_image[k] && !is_loop(terms[k]) && !noise.is_noise(terms[k].coefficient)) return false;
  }
  return true;
}

// Entries that differ by rounding are replaced by their mean; tells whether there were any.
bool drop_repeats(const std::vector<Repeat>& repeats, std::vector<Term>& terms) {
  constexpr std::int32_t kDropped = -1;
  const NoiseLevel noise(terms);
  bool has_rounding = false;
  for (const auto [first, again] : repeats) {
    Decimal& weight = terms[first].coefficient;
    const Decimal& other = terms[again].coefficient;
    if (!noise.are_alike(weight, other)) throw ConflictingRepeat(terms[first], other);
    if (weight != other) {
      weight = (weight + other) * Decimal(5, -1);
      has_rounding = true;
    }
    terms[again].i = kDropped;
  }
  std::erase_if(terms, [](const Term& term) { return term.i == kDropped; });
  return has_rounding;
}

std::optional<Term> find_summed_mirror_image(const std::vector<Term>& terms,
                                             const std::vector<Repeat>& repeats) {
  std::vector<std::uint32_t> times(terms.size());
  for (const Repeat& repeat : repeats) ++times[repeat.first];
  for (const auto [first, again] : repeats) {
    const Term& term = terms[first];
    if (times[first] == 1 && term.i != terms[again].i && term.coefficient.sign() != 0 &&
        term.coefficient == terms[again].coefficient) {
      return term;
    }
  }
  return std::nullopt;
}

}  // namespace

std::int64_t drop_loops(std::vector<Term>& terms) {
  const auto weighted = std::ranges::count_if(
      terms, [](const Term& term) { return is_loop(term) && term.coefficient.sign() != 0; });
  std::erase_if(terms, is_loop);
  return weighted;
}

Repeats resolve_repeats(std::vector<Term>& terms, Duplicates duplicates, Mirrored mirrored) {
  const std::vector<Repeat> repeats = find_repeats(terms);
  Repeats found{.count = std::ssize(repeats)};
  if (repeats.empty()) return found;
  found.are_counted_once = duplicates == Duplicates::kOnce ||
                           (duplicates == Duplicates::kAuto && mirrored == Mirrored::kCountOnce &&
                            are_mirror_images(terms, repeats));
  if (found.are_counted_once) {
    found.have_means = drop_repeats(repeats, terms);
  } else {
    found.summed_mirror_image = find_summed_mirror_image(terms, repeats);
  }
  return found;
}

bool has_repeats(const std::vector<Term>& terms) { return !find_repeats(terms).empty(); }

bool is_mirrored(const std::vector<Term>& terms) {
  return are_mirror_images(terms, find_repeats(terms));
}

bool are_equal_but_for_rounding(const Decimal& a, const Decimal& b) {
  constexpr double kRelativeTolerance = 1e-6;
  if (a == b) return true;
  if (a.sign() != b.sign() || (a.exponent() >= 0 && b.exponent() >= 0)) return false;
  // Numbers that a person typed have no rounding error.
  constexpr int kDigitsOfFloat32 = 7;
  const auto digits = [](const Decimal& x) { return x.magnitude() - x.exponent() + 1; };
  return std::max(digits(a), digits(b)) >= kDigitsOfFloat32 &&
         std::abs(ratio(a, b) - 1) <= kRelativeTolerance;
}

}  // namespace mcsolve
