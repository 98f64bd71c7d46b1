#include "io/formats/mip/mps_scanner.hpp"

#include <algorithm>
#include <array>

#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

constexpr Dialect kMpsDialect{.comment_marks = "", .decimal_mark = DecimalMark::kUnknown};

struct FixedField {
  std::size_t start;
  std::size_t length;
};

// Counted from 0: a code, two names, a number, a name and a number.
constexpr std::array<FixedField, 6> kFixedFields{
    {{1, 2}, {4, 8}, {14, 8}, {24, 12}, {39, 8}, {49, 12}}};

std::string_view columns(std::string_view line, std::size_t start, std::size_t length) {
  return trimmed(line.substr(std::min(start, line.size()), length));
}

bool fits_fixed_columns(std::string_view line) {
  std::size_t end = 0;
  for (const auto [start, length] : kFixedFields) {
    if (!columns(line, end, start - end).empty()) return false;
    end = start + length;
  }
  return columns(line, end, line.npos).empty();
}

}  // namespace

MpsScanner::MpsScanner(const Source& source) : lines_(source, kMpsDialect) {
  is_fixed_ = MpsScanner(*this).needs_fixed_columns();
}

// Short fields of free MPS can fall into one fixed field, as in " UP BND x 1". So a blank in a
// field counts only where names are declared: in ROWS, and in COLUMNS if other fields follow.
bool MpsScanner::needs_fixed_columns() {
  bool has_blank_in_name = false;
  for (std::string_view section; next();) {
    if (at_heading()) {
      section = field(0);
      continue;
    }
    if (size() == 1) continue;
    if (!fits_fixed_columns(lines_.whole_line())) return false;
    const std::size_t words = size();
    split_at_columns();
    const bool declares_name =
        is_one_of(section, {"rows"}) || (is_one_of(section, {"columns"}) && size() > 2);
    if (size() < words && declares_name) has_blank_in_name = true;
  }
  return has_blank_in_name;
}

bool MpsScanner::next() {
  do {
    fields_.clear();
    if (!lines_.next_line()) return false;
    split_at_blanks();
  } while (fields_.empty() || lines_.whole_line().starts_with('*'));
  // Free MPS lets data start in the first column too, but none of it is a single word.
  const bool takes_argument =
      is_one_of(field(0), {"name", "objsense", "objname", "qsection", "qcmatrix", "csection"});
  const bool is_indented = is_space(lines_.whole_line()[0]);
  is_heading_ = !is_indented && (size() == 1 || takes_argument);
  if (is_fixed_ && !is_heading_ && size() > 1) split_at_columns();
  return true;
}

// From the third field on, '$' starts a comment. But some files have names that start with it.
bool MpsScanner::starts_comment(std::string_view word) {
  if (!word.starts_with('$')) return false;
  if (word != "$" && size() < 2) dollar_names_.insert(word);
  return !dollar_names_.contains(word);
}

void MpsScanner::split_at_blanks() {
  for (std::string_view rest = lines_.line(); !rest.empty();) {
    const std::string_view word = first_word(rest);
    if (starts_comment(word)) return;
    fields_.push_back(word);
    rest = trimmed(rest.substr(word.size()));
  }
}

void MpsScanner::split_at_columns() {
  fields_.clear();
  for (const auto [start, length] : kFixedFields) {
    const std::string_view text = columns(lines_.whole_line(), start, length);
    if (starts_comment(first_word(text))) return;
    if (!text.empty()) fields_.push_back(text);
  }
}

void MpsScanner::expected(std::string_view shape) const {
  fail("expected '" + std::string(shape) + "', but found " + quote(lines_.line()));
}

}  // namespace mcsolve::io
