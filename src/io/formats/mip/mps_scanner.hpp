// The lines of an MPS file, split into fields. Free MPS separates them by blanks. Fixed MPS gives
// each field its columns, which matters only if a name holds a blank.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/scanner.hpp"

namespace mcsolve::io {

class MpsScanner {
 public:
  explicit MpsScanner(const Source& source);

  // Moves to the next line that is neither empty nor a comment. False at the end of the text.
  bool next();
  bool at_heading() const { return is_heading_; }

  // Empty fields of fixed MPS are left out, as they are in free MPS.
  std::size_t size() const { return fields_.size(); }
  std::string_view field(std::size_t k) const { return k < size() ? fields_[k] : ""; }
  Decimal number(std::size_t k) const { return lines_.number_from(field(k)); }
  std::int64_t line_number() const { return lines_.line_number(); }

  [[noreturn]] void fail(const std::string& cause) const { lines_.fail(cause); }
  // `shape` shows what the line should look like.
  [[noreturn]] void expected(std::string_view shape) const;

 private:
  bool starts_comment(std::string_view word);
  void split_at_blanks();
  void split_at_columns();
  bool needs_fixed_columns();

  Scanner lines_;
  std::vector<std::string_view> fields_;
  std::set<std::string_view> dollar_names_;
  bool is_heading_ = false;
  bool is_fixed_ = false;
};

}  // namespace mcsolve::io
