// The rules that turn a user's list of pairs into a problem's terms. The file readers and Python
// both go through them, so the same numbers give the same objective by every way in. They report
// facts, which each caller puts in the words of its own options.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "mcsolve/problem.hpp"
#include "mcsolve/read.hpp"

namespace mcsolve {

// What Duplicates::kAuto makes of a list that gives every pair from both ends with one weight.
enum class Mirrored { kCountOnce, kSum };

// What became of the pairs that were listed more than once, in either direction.
struct Repeats {
  // Of the entries after each pair's first.
  std::int64_t count = 0;
  // Otherwise they are still in the list, and add up.
  bool are_counted_once = false;
  // Whether some pair had two weights that differ by rounding, and got their mean.
  bool have_means = false;
  // If they add up: a pair that is given just once from each end, with one weight, which may be a
  // slip.
  std::optional<Term> summed_mirror_image = {};
};

// A pair that is to count once has two different weights.
struct ConflictingRepeat : std::invalid_argument {
  ConflictingRepeat(Term first, Decimal second)
      : std::invalid_argument("a pair that is to count once has different weights"),
        term(std::move(first)),
        other_weight(std::move(second)) {}

  Term term;
  Decimal other_weight;
};

// No cut holds a loop. Gives the number of those that had a weight.
std::int64_t drop_loops(std::vector<Term>& terms);

// Throws ConflictingRepeat.
Repeats resolve_repeats(std::vector<Term>& terms, Duplicates duplicates, Mirrored mirrored);

bool has_repeats(const std::vector<Term>& terms);

// Whether every pair i ≠ j is listed exactly twice, once from each end, with one weight but for
// rounding. An entry that is zero, or only rounding noise, needs no mirror image.
bool is_mirrored(const std::vector<Term>& terms);

// Whether two entries are equal, or are fractions that agree to float32's precision, as the two
// triangles of a computed matrix do.
bool are_equal_but_for_rounding(const Decimal& a, const Decimal& b);

}  // namespace mcsolve
