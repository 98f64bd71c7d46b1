#include "options/value.hpp"

namespace mcsolve::options {

std::int64_t integer_from(std::string_view text, std::int64_t low, std::int64_t high) {
  const auto number = parse_number<std::int64_t>(text);
  if (number && *number >= low && *number <= high) return *number;
  throw BadValue("a whole number from " + std::to_string(low) +
                     (high == kNoMaximum ? " up" : " to " + std::to_string(high)),
                 text);
}

std::uint64_t seed_from(std::string_view text) {
  if (const auto number = parse_number<std::uint64_t>(text)) return *number;
  throw BadValue("a whole number from 0 to 2^64 - 1", text);
}

double amount_from(std::string_view text) {
  const auto number = parse_number<double>(text);
  if (number && *number >= 0) return *number;
  throw BadValue("a number that is not negative, such as 90 or 2.5", text);
}

double positive_amount_from(std::string_view text) {
  const auto number = parse_number<double>(text);
  if (number && *number > 0) return *number;
  throw BadValue("a number above 0", text);
}

double fraction_from(std::string_view text) {
  const auto number = parse_number<double>(text);
  if (number && *number >= 0 && *number <= 1) return *number;
  throw BadValue("a fraction from 0 to 1, such as 0.25 for 25%", text);
}

std::string alternatives(std::span<const std::string_view> names) {
  std::string text;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) text += i + 1 < names.size() ? ", " : " or ";
    text += names[i];
  }
  return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts(1);
  for (const char byte : text) {
    if (byte == separator) {
      parts.emplace_back();
    } else {
      parts.back() += byte;
    }
  }
  return parts;
}

}  // namespace mcsolve::options
