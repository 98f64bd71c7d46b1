// The column that tells how often each sample was drawn, as a count or as a probability.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mcsolve::io {

inline bool is_whole(const Decimal& number) { return number.exponent() >= 0; }

inline std::string_view without_percent_sign(std::string_view cell) {
  return cell.substr(0, cell.size() - (cell.ends_with('%') ? 1 : 0));
}

struct CountCell {
  std::int64_t line;
  std::string_view text;
};

// What the column's name says: nothing, that its numbers are whole, or only that they are weights.
enum class CountName { kNone, kCounts, kOther };

// One number for each cell; none is negative, and not all are 0. A column that has no name could as
// well hold energies, so it must look like counts or like probabilities.
std::vector<Decimal> parse_counts(std::span<const CountCell> cells, CountName name, Source& source);

}  // namespace mcsolve::io
