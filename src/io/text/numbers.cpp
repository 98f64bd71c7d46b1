#include "io/text/numbers.hpp"

#include <algorithm>
#include <charconv>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// NumPy 2 prints its scalars as np.float64(2.5).
std::string_view without_numpy_wrapper(std::string_view text) {
  const std::size_t open = text.find('(');
  if (!text.starts_with("np.") || open == text.npos || !text.ends_with(')')) return text;
  return text.substr(open + 1, text.size() - open - 2);
}

// In ASCII, with a space for every separator of groups that cannot be a decimal mark.
std::string plain_spelling(std::string_view text) {
  std::string plain;
  for (text = without_numpy_wrapper(text); !text.empty();) {
    const std::string_view wide = text.substr(0, 3);
    const bool is_minus = wide == "\u2212" || wide == "\u2013";
    const bool is_gap = wide == "\u202F" || wide == "\u2009" || wide == "\u2019";
    const char c = is_minus ? '-' : is_gap || text[0] == '\'' ? ' ' : text[0];
    plain += c == 'd' || c == 'D' ? 'e' : c;
    text.remove_prefix(is_minus || is_gap ? wide.size() : 1);
  }
  return plain;
}

// Takes the separators out of "12,345,678"; false if the digits are not in threes.
bool ungroup(std::string& whole, char separator) {
  const std::size_t start = whole.find_first_not_of("+-");
  const std::size_t first = whole.find(separator);
  if (first == whole.npos) return true;
  if (first == start || first - start > 3 || whole[start] == '0') return false;
  if ((whole.size() - first) % 4 != 0) return false;
  for (std::size_t k = first; k < whole.size(); ++k) {
    if ((whole[k] == separator) != ((k - first) % 4 == 0)) return false;
  }
  std::erase(whole, separator);
  return true;
}

std::optional<Decimal> parse_with_mark(const std::string& plain, char mark) {
  const std::size_t end = std::min(plain.find(mark), plain.size());
  std::string whole = plain.substr(0, end);
  const char other_mark = mark == '.' ? ',' : '.';
  if (!ungroup(whole, contains(whole, ' ') ? ' ' : other_mark) || contains(whole, other_mark)) {
    return std::nullopt;
  }
  return Decimal::parse(end == plain.size() ? whole : whole + "." + plain.substr(end + 1));
}

struct Readings {
  std::optional<Decimal> with_point;
  std::optional<Decimal> with_comma;
};

Readings readings(std::string_view text) {
  if (std::ranges::none_of(text, is_digit)) return {};
  const std::string plain = plain_spelling(text);
  return {parse_with_mark(plain, '.'), parse_with_mark(plain, ',')};
}

}  // namespace

DecimalMark decimal_mark_shown_by(std::string_view text) {
  if (!contains(text, '.') && !contains(text, ',')) return DecimalMark::kUnknown;
  const auto [with_point, with_comma] = readings(text);
  if (with_point.has_value() == with_comma.has_value()) return DecimalMark::kUnknown;
  return with_point ? DecimalMark::kPoint : DecimalMark::kComma;
}

std::optional<Decimal> parse_number(std::string_view text, DecimalMark mark) {
  if (mark != DecimalMark::kComma || !contains(text, '.')) {
    if (std::optional<Decimal> number = Decimal::parse(text)) return number;
  }
  const auto [with_point, with_comma] = readings(text);
  if (!with_point || !with_comma) return with_point ? with_point : with_comma;
  if (mark == DecimalMark::kUnknown && contains(text, ',')) return std::nullopt;
  return mark == DecimalMark::kComma ? with_comma : with_point;
}

std::optional<std::int64_t> parse_integer(std::string_view text, DecimalMark mark) {
  const std::optional<Decimal> number = parse_number(text, mark);
  if (!number || number->exponent() < 0) return std::nullopt;
  return number->to_integer();
}

bool is_number(std::string_view text) { return parse_number(text).has_value(); }

bool is_failed_number(std::string_view text) {
  text = without_numpy_wrapper(text);
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  return is_one_of(text, {"nan", "inf", "infinity", "na", "n/a", "null", "none"}) ||
         is_spreadsheet_error(text);
}

bool is_spreadsheet_error(std::string_view text) {
  const auto is_of_prose = [](char c) { return is_space(c) || (c >= 'a' && c <= 'z'); };
  if (text.size() < 3 || text[0] != '#' || std::ranges::any_of(text, is_of_prose)) return false;
  return contains("!?", text.back()) || is_one_of(text, {"#n/a", "#nv", "#n/d", "#n/b"});
}

std::string why_not_a_number(std::string_view text) {
  if (text.empty()) return "a number is missing";
  if (is_failed_number(text)) {
    return quote(text) + " is not a finite number; NaN, infinite and missing values are refused";
  }
  if (is_number(text)) {
    return "the comma in " + quote(text) +
           " may mark decimals or thousands; write the number with a point, or without the comma";
  }
  double value = 0;
  const char* const end = text.data() + text.size();
  const bool numeric = std::from_chars(text.data(), end, value).ptr == end;
  return quote(text) + " is not a number" +
         (numeric ? " within the limits (1e-400 to 1e400, 1000 digits)" : "");
}

}  // namespace mcsolve::io
