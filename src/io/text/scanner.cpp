#include "io/text/scanner.hpp"

#include <algorithm>

#include "io/limits.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// Just past the bracket that closes the first one, or the end of the text.
const char* end_of_brackets(const char* at, const char* end) {
  int depth = 0;
  char open_quote = 0;
  for (; at != end; ++at) {
    if (open_quote != 0) {
      if (*at == open_quote) open_quote = 0;
    } else if (*at == '\'' || *at == '"') {
      open_quote = *at;
    } else if (*at == '(' || *at == '{') {
      ++depth;
    } else if ((*at == ')' || *at == '}') && --depth == 0) {
      return at + 1;
    }
  }
  return end;
}

}  // namespace

Scanner Scanner::of_table(const Source& source) {
  Scanner scanner(source, source.layout.dialect);
  for (std::int64_t k = 0; k < source.layout.skipped_lines; ++k) scanner.next_line();
  return scanner;
}

bool Scanner::next_line() {
  if (rest_.empty()) return false;
  const std::size_t length = std::min(rest_.find('\n'), rest_.size());
  line_ = rest_.substr(0, length);
  rest_.remove_prefix(std::min(length + 1, rest_.size()));
  ++line_number_;
  source_->charge(length + 1);
  if (length > kMaxLineBytes) {
    fail("the line's length is over the limit of " + std::to_string(kMaxLineBytes >> 20) + " MiB");
  }
  return true;
}

bool Scanner::next_row_or_blank() {
  fields_.clear();
  unescaped_.clear();
  do {
    if (!next_line()) return false;
  } while (is_comment());
  if (dialect_.separator == ' ') {
    split_at_blanks();
  } else {
    split_at_separators();
  }
  return true;
}

bool Scanner::next_row() {
  while (next_row_or_blank()) {
    if (!fields_.empty()) return true;
  }
  return false;
}

void Scanner::require_row(std::string_view expected) {
  if (!next_row()) source_->fail_expected(line_number_, expected, "");
}

std::string_view Scanner::line() const { return trimmed(line_); }

bool Scanner::is_comment() const {
  if (line_.empty() || is_digit(line_.front())) return false;
  const std::string_view text = line();
  return !text.empty() && contains(dialect_.comment_marks, text.front()) &&
         !is_spreadsheet_error(text.substr(0, text.find_first_of(" \t,;|")));
}

std::int64_t Scanner::lines_left() const {
  // Blocks of a fixed length let the compiler use vector instructions.
  constexpr std::size_t kBlock = 128;
  std::int64_t lines = 1;
  std::string_view text = rest_;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    std::uint8_t in_block = 0;
    for (std::size_t k = 0; k < kBlock; ++k) in_block += text[k] == '\n' ? 1 : 0;
    lines += in_block;
  }
  return lines + std::ranges::count(text, '\n');
}

void Scanner::split_at_blanks() {
  const char* at = line_.data();
  const char* const end = at + line_.size();
  while (true) {
    while (at != end && is_space(*at)) ++at;
    if (at == end) return;
    const char* const start = at;
    if (*at == '"') {
      std::string_view text(at, end);
      fields_.push_back(take_quoted(text));
      at = text.data();
      continue;
    }
    if (*at == '(' || *at == '{') at = end_of_brackets(at, end);
    while (at != end && !is_space(*at)) ++at;
    if (*start == '#' && !is_spreadsheet_error({start, at})) return;
    fields_.emplace_back(start, at);
  }
}

void Scanner::split_at_separators() {
  const char separator = dialect_.separator;
  for (std::string_view text = line_;; text.remove_prefix(1)) {
    while (text.starts_with(' ')) text.remove_prefix(1);
    const bool is_quoted = text.starts_with('"');
    const std::string_view inside = is_quoted ? take_quoted(text) : "";
    const auto length = std::ranges::find(text, separator) - text.begin();
    const std::string_view outside = trimmed(text.substr(0, length));
    if (is_quoted && !outside.empty()) fail(quote(outside) + " follows a closing quote");
    fields_.push_back(is_quoted ? trimmed(inside) : outside);
    text.remove_prefix(length);
    if (text.empty()) break;
  }
  for (padding_ = 0; !fields_.empty() && fields_.back().empty(); ++padding_) fields_.pop_back();
}

// In a table, a quoted cell may run over several lines; `text` then moves on to the last of them.
std::string_view Scanner::take_quoted(std::string_view& text) {
  const char* const start = text.data() + 1;
  const std::int64_t first_line = line_number_;
  bool has_doubled_quotes = false;
  for (text.remove_prefix(1);;) {
    const std::size_t close = text.find('"');
    if (close == text.npos) {
      if (dialect_.separator == ' ' || !next_line()) {
        source_->fail(first_line, "a quote is never closed");
      }
      text = line_;
      continue;
    }
    text.remove_prefix(close + 1);
    if (!text.starts_with('"')) break;
    has_doubled_quotes = true;
    text.remove_prefix(1);
  }
  const std::string_view inside(start, text.data() - 1);
  if (!has_doubled_quotes) return inside;
  std::string& unescaped = unescaped_.emplace_front();
  for (std::size_t k = 0; k < inside.size(); k += inside[k] == '"' ? 2 : 1) unescaped += inside[k];
  return unescaped;
}

void Scanner::require_fields(std::size_t least, std::size_t most, std::string_view shape) const {
  if (size() < least || size() > most) {
    fail("expected '" + std::string(shape) + "', but found " + quote(line()));
  }
}

Decimal Scanner::number_from(std::string_view text) const {
  const bool negative = text.starts_with('-');
  if (const std::int32_t digits = parse_digits(text.substr(negative ? 1 : 0)); digits >= 0) {
    return {negative ? -digits : digits, 0};
  }
  std::optional<Decimal> value = parse_number(text, dialect_.decimal_mark);
  if (!value) fail(why_not_a_number(text));
  return std::move(*value);
}

std::int32_t Scanner::count(std::size_t k, std::int64_t limit, std::string_view things) const {
  const std::optional<Decimal> value = parse_number(field(k), dialect_.decimal_mark);
  if (!value || value->sign() < 0 || value->exponent() < 0) {
    fail("expected the number of " + std::string(things) + ", but found " + quote(field(k)));
  }
  if (*value > limit) {
    fail(quote(field(k)) + " " + std::string(things) + " are over the limit of " +
         std::to_string(limit));
  }
  return static_cast<std::int32_t>(value->to_integer().value());
}

std::int32_t Scanner::index(std::size_t k, std::int32_t first, std::int32_t last) const {
  const std::optional<std::int64_t> value = try_integer(k);
  if (!value) fail("expected the number of a vertex or variable, but found " + quote(field(k)));
  if (*value < first || *value > last) {
    fail("the index " + std::to_string(*value) + " is out of range: the header allows " +
         (last < first ? "none" : std::to_string(first) + " to " + std::to_string(last)));
  }
  return static_cast<std::int32_t>(*value);
}

bool RowCount::next(Scanner& scanner) {
  if (seen_ == promised_) return false;
  if (!scanner.next_row())
    scanner.source().require_promised(scanner.line_number(), promised_, seen_, things_);
  ++seen_;
  return true;
}

void RowCount::require_end(Scanner& scanner) const {
  if (scanner.next_row()) {
    scanner.fail("there are more " + std::string(things_) + " than the " +
                 std::to_string(promised_) + " that the header promises");
  }
}

}  // namespace mcsolve::io
