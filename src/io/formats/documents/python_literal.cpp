// Data as Python prints it: numbers, strings, tuples, lists and dictionaries, and the few calls
// that only wrap such data, as np.float64(2.5) does. Nothing is evaluated.
#include <algorithm>
#include <charconv>

#include "io/formats/documents/document.hpp"
#include "io/limits.hpp"
#include "io/text/decode.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

bool is_word_character(char c) { return is_letter(c) || is_digit(c) || contains("_.+-", c); }

std::string_view leading_word(std::string_view text) {
  return text.substr(0, std::ranges::find_if_not(text, is_word_character) - text.begin());
}

std::string_view without_comments(std::string_view text) {
  while (!text.empty() && (is_space(text[0]) || text[0] == '#')) {
    text.remove_prefix(text[0] == '#' ? std::min(text.find('\n'), text.size()) : 1);
  }
  return text;
}

// Skips a leading "Q =".
std::string_view without_assignment(std::string_view text) {
  text = without_comments(text);
  const std::string_view name = leading_word(text);
  const std::string_view rest = without_comments(text.substr(name.size()));
  return !name.empty() && rest.starts_with('=') ? without_comments(rest.substr(1)) : text;
}

bool is_wrapper(std::string_view name) {
  return name.starts_with("np.") || name.starts_with("numpy.") ||
         is_one_of(name, {"dict", "defaultdict", "ordereddict", "counter"});
}

// dimod prints a model's arguments: linear terms, quadratic terms, offset and vartype.
bool is_dimod_model(std::string_view name) { return name == "BinaryQuadraticModel"; }

// Whether the text starts with "(i, j):", outside any braces.
bool starts_with_bare_member(std::string_view text) {
  if (!text.starts_with('(')) return false;
  const std::string_view line = text.substr(0, text.find('\n'));
  const std::size_t colon = line.find("):");
  return colon != line.npos && !contains(line.substr(0, colon), '{');
}

class LiteralParser {
 public:
  LiteralParser(std::string_view text, const Source& source)
      : source_(source), text_(text), rest_(without_assignment(text)), document_(source) {}

  Document parse() && {
    if (starts_with_bare_member(rest_)) {
      document_.open(ValueType::kMapping);
      for (; !at_end(); take(',')) read_member();
      document_.close();
    } else {
      read_value();
      if (!at_end()) expected("the end of the file");
    }
    return std::move(document_);
  }

 private:
  bool at_end() {
    rest_ = without_comments(rest_);
    return rest_.empty();
  }

  bool take(char c) {
    if (at_end() || rest_[0] != c) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void require(char c) {
    if (!take(c)) expected(quote({&c, 1}));
  }

  // Line 0 if the text is only a string of the file.
  std::int64_t line() const {
    if (text_.data() != source_.text.data()) return 0;
    return 1 + std::ranges::count(text_.substr(0, text_.size() - rest_.size()), '\n');
  }

  [[noreturn]] void expected(const std::string& what) const {
    source_.fail_expected(line(), what, rest_);
  }

  void read_value() {
    if (++depth_ > kMaxNesting) source_.fail_over_limit(line(), "nesting", kMaxNesting);
    if (take('{')) {
      read_container(ValueType::kMapping, '}');
    } else if (take('[')) {
      read_container(ValueType::kSequence, ']');
    } else if (take('(')) {
      read_container(ValueType::kSequence, ')');
    } else if (rest_.starts_with('\'') || rest_.starts_with('"')) {
      read_string();
    } else {
      read_word();
    }
    --depth_;
  }

  void read_member() {
    read_value();
    require(':');
    read_value();
  }

  void read_container(ValueType type, char closer) {
    document_.open(type);
    while (!take(closer)) {
      type == ValueType::kMapping ? read_member() : read_value();
      if (take(closer)) break;
      require(',');
    }
    document_.close();
  }

  char take_string_character() {
    if (rest_.empty() || rest_[0] == '\n') source_.fail(line(), "a quote is never closed");
    const char c = rest_[0];
    rest_.remove_prefix(1);
    return c;
  }

  // What follows a backslash.
  void read_escape(std::string& text) {
    const char c = take_string_character();
    const std::size_t length = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
    if (length == 0) {
      text += c == 'n' ? '\n' : c == 't' ? '\t' : c == 'r' ? '\r' : c;
      return;
    }
    const std::string_view digits = rest_.substr(0, length);
    std::uint32_t code_point = 0;
    const char* const end =
        std::from_chars(digits.data(), digits.data() + digits.size(), code_point, 16).ptr;
    if (end != digits.data() + length || !append_utf8(code_point, text)) {
      expected("the code of a character");
    }
    rest_.remove_prefix(length);
  }

  void read_string() {
    const char closer = take_string_character();
    std::string text;
    for (char c = take_string_character(); c != closer; c = take_string_character()) {
      c == '\\' ? read_escape(text) : text.push_back(c);
    }
    document_.add_scalar(ValueType::kString, text);
  }

  void read_word() {
    const std::string_view word = leading_word(rest_);
    const bool is_call = rest_.substr(word.size()).starts_with('(');
    if (is_call && (is_wrapper(word) || is_dimod_model(word))) {
      rest_.remove_prefix(word.size() + 1);
      return is_wrapper(word) ? read_wrapped_value() : read_container(ValueType::kSequence, ')');
    }
    if (is_one_of(word, {"true", "false"})) {
      document_.add_scalar(ValueType::kBoolean, lowercase(word));
    } else if (is_one_of(word, {"none", "null"})) {
      document_.add_scalar(ValueType::kNull, word);
    } else if (!word.empty() &&
               (is_digit(word[0]) || contains("+-.", word[0]) || is_failed_number(word))) {
      document_.add_scalar(ValueType::kNumber, word);
    } else {
      expected("a number, a string or a bracket");
    }
    rest_.remove_prefix(word.size());
  }

  void read_wrapped_value() {
    // A defaultdict prints its factory first, as "<class 'int'>,".
    if (take('<')) rest_.remove_prefix(std::min(rest_.find('{'), rest_.size()));
    read_value();
    require(')');
  }

  const Source& source_;
  std::string_view text_;
  std::string_view rest_;
  Document document_;
  int depth_ = 0;
};

}  // namespace

bool looks_like_dictionary(std::string_view text) {
  text = without_assignment(text);
  if (starts_with_bare_member(text)) return true;
  const std::string_view word = leading_word(text);
  if (!word.empty()) {
    const std::string_view call = text.substr(word.size(), 2);
    return (is_wrapper(word) || is_dimod_model(word)) && (call == "({" || call == "(<");
  }
  return text.starts_with('{') || (!text.empty() && contains("([", text[0]) &&
                                   without_comments(text.substr(1)).starts_with('{'));
}

Document parse_python_literal(std::string_view text, const Source& source) {
  return LiteralParser(text, source).parse();
}

}  // namespace mcsolve::io
