// Numbers as programs and spreadsheets write them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "mcsolve/decimal.hpp"

namespace mcsolve::io {

enum class DecimalMark : char { kUnknown, kPoint, kComma };

// The mark that this number proves its file to use: "0,5" and "1,234.5" do, "1,234" does not.
DecimalMark decimal_mark_shown_by(std::string_view text);

// Beyond Decimal::parse: a decimal comma, digits in groups, a typographic minus, Fortran's 1D3,
// and np.float64(...). Gives nothing for "1,234" while the mark is unknown.
std::optional<Decimal> parse_number(std::string_view text, DecimalMark mark = DecimalMark::kPoint);

// Also takes "3.0" and "3e0".
std::optional<std::int64_t> parse_integer(std::string_view text,
                                          DecimalMark mark = DecimalMark::kPoint);

bool is_number(std::string_view text);

// NaN, infinity, or a spreadsheet's error value: no number, but no name either.
bool is_failed_number(std::string_view text);

// "#N/A", "#DIV/0!" and the like, also in other languages.
bool is_spreadsheet_error(std::string_view text);

// The cause to report when parse_number gives nothing.
std::string why_not_a_number(std::string_view text);

// The common case, inline for speed: up to nine digits and nothing else. Otherwise -1.
inline std::int32_t parse_digits(std::string_view text) {
  if (text.empty() || text.size() > 9) return -1;
  std::int32_t value = 0;
  for (const char c : text) {
    if (c < '0' || c > '9') return -1;
    value = 10 * value + (c - '0');
  }
  return value;
}

}  // namespace mcsolve::io
