#include "io/text/names.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <utility>

#include "base/platform.hpp"
#include "base/random.hpp"
#include "io/limits.hpp"

namespace mcsolve::io {
namespace {

// The twelfth byte of a key holds the length.
constexpr std::size_t kShortName = 11;

// rank_by_bitmap and rank_by_sorting both give the numbers that occur, in rising order, and replace
// each by its rank.

// One bit for each number up to the largest keeps the table in the cache.
std::vector<std::int32_t> rank_by_bitmap(std::vector<Term>& terms, std::int32_t largest) {
  std::vector<std::uint64_t> occurs(largest / 64 + 1);
  const auto bit = [](std::int32_t number) { return std::uint64_t{1} << (number & 63); };
  for (const Term& term : terms) {
    occurs[term.i >> 6] |= bit(term.i);
    occurs[term.j >> 6] |= bit(term.j);
  }
  std::vector<std::int32_t> numbers;
  std::vector<std::int32_t> rank_of_word;
  for (std::int32_t word = 0; word < std::ssize(occurs); ++word) {
    rank_of_word.push_back(static_cast<std::int32_t>(numbers.size()));
    for (std::uint64_t bits = occurs[word]; bits != 0; bits &= bits - 1) {
      numbers.push_back(64 * word + std::countr_zero(bits));
    }
  }
  const bool has_gaps = numbers.back() - numbers.front() >= std::ssize(numbers);
  const auto rank = [&](std::int32_t number) {
    if (!has_gaps) return number - numbers.front();
    return rank_of_word[number >> 6] + std::popcount(occurs[number >> 6] & (bit(number) - 1));
  };
  for (Term& term : terms) {
    term.i = rank(term.i);
    term.j = rank(term.j);
  }
  return numbers;
}

std::vector<std::int32_t> rank_by_sorting(std::vector<Term>& terms) {
  std::vector<std::int32_t> numbers;
  for (const Term& term : terms) numbers.insert(numbers.end(), {term.i, term.j});
  std::ranges::sort(numbers);
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  const auto rank = [&](std::int32_t number) {
    return static_cast<std::int32_t>(std::ranges::lower_bound(numbers, number) - numbers.begin());
  };
  for (Term& term : terms) {
    term.i = rank(term.i);
    term.j = rank(term.j);
  }
  return numbers;
}

}  // namespace

Names::Key Names::key_of(std::string_view name) {
  if (name.size() > kShortName) {
    const std::uint64_t hash = std::hash<std::string_view>{}(name);
    return {static_cast<std::uint32_t>(hash), static_cast<std::uint32_t>(hash >> 32), ~0U};
  }
  __uint128_t bytes = 0;
  for (const unsigned char byte : name) bytes = bytes << 8 | byte;
  return {static_cast<std::uint32_t>(bytes), static_cast<std::uint32_t>(bytes >> 32),
          static_cast<std::uint32_t>(bytes >> 64 | name.size() << 24)};
}

std::size_t Names::home_of(const Key& key) const {
  const std::uint64_t low = std::uint64_t{key[1]} << 32 | key[0];
  return Random(Random(key[2]).next() ^ low).next() & (slots_.size() - 1);
}

std::size_t Names::slot_of(std::string_view name, const Key& key) const {
  for (std::size_t at = home_of(key);; at = (at + 1) & (slots_.size() - 1)) {
    const Slot& slot = slots_[at];
    if (slot.number < 0) return at;
    const bool has_key = slot.key[0] == key[0] && slot.key[1] == key[1] && slot.key[2] == key[2];
    if (has_key && (name.size() <= kShortName || names_[slot.number] == name)) return at;
  }
}

void Names::grow() {
  std::vector<Slot> larger;
  reserve_large(larger, 2 * slots_.size());
  larger.resize(2 * slots_.size());
  for (const Slot& slot : std::exchange(slots_, std::move(larger))) {
    if (slot.number < 0) continue;
    std::size_t at = home_of(slot.key);
    while (slots_[at].number >= 0) at = (at + 1) & (slots_.size() - 1);
    slots_[at] = slot;
  }
}

std::int32_t Names::add(std::string_view name, const Key& key) {
  if (2 * names_.size() >= slots_.size()) grow();
  Slot& slot = slots_[slot_of(name, key)];
  if (slot.number < 0) {
    slot = {key, size()};
    names_.emplace_back(name);
  }
  return slot.number;
}

std::int32_t Names::add(std::string_view name) { return add(name, key_of(name)); }

std::vector<std::int32_t> Names::add_all(std::span<const std::string_view> names) {
  std::vector<Key> keys(names.size());
  std::vector<std::int32_t> numbers(names.size());
  for (std::size_t k = 0; k < names.size(); ++k) {
    keys[k] = key_of(names[k]);
    __builtin_prefetch(&slots_[home_of(keys[k])]);
  }
  // A long name is compared with its string, which points to its bytes: two more misses.
  for (std::size_t k = 0; k < names.size(); ++k) {
    numbers[k] = names[k].size() > kShortName ? slots_[home_of(keys[k])].number : -1;
    if (numbers[k] >= 0) __builtin_prefetch(&names_[numbers[k]]);
  }
  for (const std::int32_t number : numbers) {
    if (number >= 0) __builtin_prefetch(names_[number].data());
  }
  for (std::size_t k = 0; k < names.size(); ++k) numbers[k] = add(names[k], keys[k]);
  return numbers;
}

bool Names::add_new(std::string_view name) {
  const std::int32_t next = size();
  return add(name) == next;
}

std::optional<std::int32_t> Names::find(std::string_view name) const {
  const std::int32_t number = slots_[slot_of(name, key_of(name))].number;
  return number < 0 ? std::nullopt : std::optional(number);
}

Problem Names::into_problem(Kind kind, Sense sense, const Source& source) && {
  if (size() > kMaxVertices) source.fail_over_limit(0, "number of vertices", kMaxVertices);
  return {kind, sense, std::move(names_)};
}

Problem numbered_problem(Kind kind, Sense sense, std::vector<Term>& terms, const Source& source) {
  if (terms.empty()) return {kind, sense, 0};
  std::int32_t largest = 0;
  for (const Term& term : terms) largest = std::max({largest, term.i, term.j});
  const bool bitmap_is_small = largest / 256 <= std::ssize(terms);
  const std::vector<std::int32_t> numbers =
      bitmap_is_small ? rank_by_bitmap(terms, largest) : rank_by_sorting(terms);
  const auto count = static_cast<std::int32_t>(numbers.size());
  if (count > kMaxVertices) source.fail_over_limit(0, "number of vertices", kMaxVertices);
  if (numbers.back() - numbers.front() < count) return {kind, sense, count, numbers.front()};
  std::vector<std::string> names;
  reserve_large(names, count);
  for (const std::int32_t number : numbers) names.push_back(std::to_string(number));
  return {kind, sense, std::move(names)};
}

}  // namespace mcsolve::io
