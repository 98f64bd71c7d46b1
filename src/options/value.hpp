// The text that a user gives an option, read as what the option takes.
#pragma once

#include <charconv>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace mcsolve::options {

// what() goes on from the option's name, which each front end spells in its own way:
// "takes a number above 0, not '-1'".
class BadValue : public std::invalid_argument {
 public:
  BadValue(std::string_view expected, std::string_view text)
      : std::invalid_argument("takes " + std::string(expected) + ", not '" + std::string(text) +
                              "'") {}
};

inline constexpr std::int64_t kNoMaximum = std::numeric_limits<std::int64_t>::max();

// These throw BadValue.
std::int64_t integer_from(std::string_view text, std::int64_t low, std::int64_t high = kNoMaximum);
std::uint64_t seed_from(std::string_view text);
// Not negative, and perhaps infinite.
double amount_from(std::string_view text);
double positive_amount_from(std::string_view text);
// Between 0 and 1.
double fraction_from(std::string_view text);

// "a, b or c".
std::string alternatives(std::span<const std::string_view> names);

std::vector<std::string> split(std::string_view text, char separator);

template <typename Number>
std::optional<Number> parse_number(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, number);
  return error == std::errc() && rest == end ? std::optional(number) : std::nullopt;
}

}  // namespace mcsolve::options
