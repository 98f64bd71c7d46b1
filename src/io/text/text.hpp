// Small jobs on text that do not depend on the locale.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace mcsolve::io {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
inline bool contains(std::string_view text, char c) { return text.find(c) != text.npos; }
inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != text.npos;
}

// For a few characters, this is far quicker than a search.
template <std::size_t Size>
bool contains(const char (&characters)[Size], char c) {
  return std::any_of(characters, characters + Size - 1, [=](char each) { return each == c; });
}

inline std::string_view trimmed(std::string_view text) {
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
}

// Up to the first blank.
std::string_view first_word(std::string_view text);
std::string lowercase(std::string_view text);

// Whether the word is among these lower-case ones, in any letter case.
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

// For messages: in quotes, shortened, and without control characters.
std::string quote(std::string_view text);

// "a, b, c".
std::string joined(std::span<const std::string_view> words);

// "1 edge", "2 edges".
std::string counted(std::int64_t count, std::string_view one, std::string_view many);

}  // namespace mcsolve::io
