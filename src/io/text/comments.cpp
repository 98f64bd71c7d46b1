#include "io/text/comments.hpp"

#include <algorithm>
#include <string>

#include "io/text/scanner.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

std::vector<Comment> comments(const Source& source, std::string_view marks, bool only_leading) {
  std::vector<Comment> found;
  for (Scanner scanner(source, {.comment_marks = marks}); scanner.next_line();) {
    if (scanner.is_comment()) {
      std::string_view text = scanner.line().substr(1);
      text.remove_prefix(std::min(text.find_first_not_of("#%*"), text.size()));
      if (!text.empty()) found.push_back({scanner.line_number(), trimmed(text)});
    } else if (only_leading && !scanner.line().empty()) {
      break;
    }
  }
  return found;
}

}  // namespace

std::vector<Comment> all_comments(const Source& source, std::string_view marks) {
  // Most large files have none, and searching for a byte is far quicker than splitting lines.
  if (std::ranges::none_of(marks, [&](char mark) { return contains(source.text, mark); }))
    return {};
  return comments(source, marks, false);
}

std::vector<Comment> leading_comments(const Source& source, std::string_view marks) {
  return comments(source, marks, true);
}

std::optional<std::string_view> leading_setting(const Source& source, std::string_view key,
                                                std::string_view marks) {
  for (const auto& [line, text] : leading_comments(source, marks)) {
    const std::size_t at = lowercase(text).find(key);
    if (at == std::string::npos) continue;
    std::string_view rest = trimmed(text.substr(at + key.size()));
    if (!rest.starts_with('=') && !rest.starts_with(':')) continue;
    rest = trimmed(rest.substr(1));
    rest = rest.substr(0, std::min({rest.find_first_of(" \t;"), rest.find(", "), rest.find(",,")}));
    return rest.substr(0, rest.size() - (rest.ends_with(',') ? 1 : 0));
  }
  return std::nullopt;
}

}  // namespace mcsolve::io
