// The tokenizer that the formats share: it splits text into lines and fields, reads numbers from
// them, and reports faults with their line.
#pragma once

#include <cstdint>
#include <forward_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/numbers.hpp"
#include "io/text/source.hpp"

namespace mcsolve::io {

// Copies are independent, so a caller looks ahead by reading from a copy.
class Scanner {
 public:
  explicit Scanner(const Source& source, const Dialect& dialect = {})
      : source_(&source), dialect_(dialect), rest_(source.text) {}

  // Before the first row of data, in the source's layout.
  static Scanner of_table(const Source& source);

  // Moves to the next line that has a field. False at the end of the text.
  bool next_row();
  // Also stops at empty lines.
  bool next_row_or_blank();
  // Stops at every line, comments too, and does not split it into fields.
  bool next_line();
  // Like next_row, but the end of the text is a fault: `expected` was still to come.
  void require_row(std::string_view expected);

  const Source& source() const { return *source_; }
  const Dialect& dialect() const { return dialect_; }
  std::int64_t line_number() const { return line_number_; }
  // Without the blanks at its ends.
  std::string_view line() const;
  std::string_view whole_line() const { return line_; }
  bool is_comment() const;
  // An upper bound on the number of rows still to come.
  std::int64_t lines_left() const;

  // Empty fields at the end of a row do not count. Fields last until the scanner moves.
  std::size_t size() const { return fields_.size(); }
  // Otherwise they are parts of the text, and last as long.
  bool has_copied_fields() const { return !unescaped_.empty(); }
  // Including those empty fields.
  std::size_t padded_size() const { return size() + padding_; }
  std::span<const std::string_view> fields() const { return fields_; }
  // Empty past the end of the row.
  std::string_view field(std::size_t k) const { return k < size() ? fields_[k] : ""; }

  // `shape` shows what the row should look like, such as "i j weight".
  void require_fields(std::size_t least, std::size_t most, std::string_view shape) const;

  Decimal number(std::size_t k) const { return number_from(field(k)); }
  Decimal number_from(std::string_view text) const;
  std::optional<std::int64_t> try_integer(std::size_t k) const {
    if (const std::int32_t value = parse_digits(field(k)); value >= 0) return value;
    return parse_integer(field(k), dialect_.decimal_mark);
  }
  // A number of `things`, from 0 to the limit.
  std::int32_t count(std::size_t k, std::int64_t limit, std::string_view things) const;
  // The number of a vertex or variable, from `first` to `last`.
  std::int32_t index(std::size_t k, std::int32_t first, std::int32_t last) const;

  [[noreturn]] void fail(const std::string& cause) const { source_->fail(line_number_, cause); }

 private:
  void split_at_blanks();
  void split_at_separators();
  std::string_view take_quoted(std::string_view& text);

  const Source* source_;
  Dialect dialect_;
  std::string_view rest_;
  std::string_view line_;
  std::int64_t line_number_ = 0;
  std::vector<std::string_view> fields_;
  std::size_t padding_ = 0;
  // Fields that had doubled quotes, and so are no part of the text.
  std::forward_list<std::string> unescaped_;
};

// Checks that a file has as many rows of `things` as its header declares, one row at a time.
class RowCount {
 public:
  RowCount(std::int64_t promised, std::string_view things) : promised_(promised), things_(things) {}

  // Moves to the next promised row; false after the last. The end of the text is a fault.
  bool next(Scanner& scanner);
  // Any further row is a fault.
  void require_end(Scanner& scanner) const;

 private:
  std::int64_t promised_;
  std::string_view things_;
  std::int64_t seen_ = 0;
};

}  // namespace mcsolve::io
