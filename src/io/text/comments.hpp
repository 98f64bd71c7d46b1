// What a file says in its comment lines.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mcsolve::io {

struct Comment {
  std::int64_t line;
  // Without the marks in front.
  std::string_view text;
};

// The lines that start with one of the marks.
std::vector<Comment> all_comments(const Source& source, std::string_view marks);
// Only those above the first row.
std::vector<Comment> leading_comments(const Source& source, std::string_view marks = "#%");

// The word after a lower-case `key` in the leading comments, as in "# vartype=SPIN".
std::optional<std::string_view> leading_setting(const Source& source, std::string_view key,
                                                std::string_view marks = "#%");

}  // namespace mcsolve::io
