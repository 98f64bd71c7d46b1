#include "io/solutions/solution_rows.hpp"

#include <algorithm>
#include <utility>

#include "io/detection/dialect.hpp"
#include "io/solutions/own_output.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// Lists, sets, tuples and dictionaries, as Python, NumPy and JSON print them.
class BracketReader {
 public:
  explicit BracketReader(const Source& source) : source_(source), rest_(source.text) {}

  std::vector<CellRow> read() && {
    while (!rest_.empty()) {
      const char c = rest_[0];
      if (contains("'\"", c)) {
        read_quoted();
      } else if (is_space(c) || contains(kPunctuation, c)) {
        read_punctuation(c);
        rest_.remove_prefix(1);
      } else {
        read_word();
      }
    }
    if (depth_ > 0) source_.fail(line_, "the file is truncated: a bracket is never closed");
    end_row();
    return std::move(rows_);
  }

 private:
  static constexpr std::string_view kPunctuation = "[]{}(),: \t\r\n";

  void read_punctuation(char c) {
    if (c == '\n') ++line_;
    if (c == ':') is_pair_ = true;
    if ((c == ',' && is_pair_) || contains("[{(", c)) end_row();
    if (contains("[{(", c)) ++depth_;
    if (contains("]})", c)) {
      if (--depth_ < 0) source_.fail(line_, "this bracket was never opened");
      if (just_opened_) rows_.push_back({line_, {}});
      end_row();
    }
    if (!is_space(c)) just_opened_ = contains("[{(", c);
  }

  void read_quoted() {
    const std::size_t close = rest_.find(rest_[0], 1);
    if (close == rest_.npos) source_.fail(line_, "a quote is never closed");
    add_cell(rest_.substr(1, close - 1));
    rest_.remove_prefix(close + 1);
  }

  void read_word() {
    std::size_t length = std::min(rest_.find_first_of(kPunctuation), rest_.size());
    if (rest_.starts_with("np.") && rest_.substr(length).starts_with('(')) {
      length = std::min(rest_.find(')'), rest_.size() - 1) + 1;
    }
    add_cell(rest_.substr(0, length));
    has_bare_cell_ = true;
    rest_.remove_prefix(length);
  }

  void add_cell(std::string_view cell) {
    if (row_.cells.empty()) row_.line = line_;
    const bool is_numpy_scalar = cell.starts_with("np.") && cell.ends_with(')');
    if (is_numpy_scalar) cell = cell.substr(0, cell.size() - 1).substr(cell.find('(') + 1);
    row_.cells.emplace_back(cell);
    just_opened_ = false;
  }

  void end_row() {
    CellRow row = std::exchange(row_, {});
    row.is_dictionary_entry = is_pair_;
    const auto is_like_first = [&](const std::string& cell) {
      return cell.size() > 1 && cell.size() == row.cells[0].size() && is_bit_string(cell);
    };
    // Each string of ["0110", "1000"] is a solution by itself.
    if (row.cells.empty() ||
        (!is_pair_ && !has_bare_cell_ && std::ranges::all_of(row.cells, is_like_first))) {
      for (const std::string& cell : row.cells) rows_.push_back({row.line, {cell}});
    } else {
      rows_.push_back(std::move(row));
    }
    is_pair_ = false;
    has_bare_cell_ = false;
  }

  const Source& source_;
  std::string_view rest_;
  std::int64_t line_ = 1;
  std::int64_t depth_ = 0;
  bool just_opened_ = false;
  bool is_pair_ = false;
  bool has_bare_cell_ = false;
  CellRow row_;
  std::vector<CellRow> rows_;
};

// A title may come first, as in "Counts: {...}" or "Counter({...})". The bracket of a name such as
// x[0] touches its word, and so starts no list.
bool is_in_brackets(std::string_view text) {
  if (text.find_first_of("[{(") == 0) return true;
  const std::size_t open = text.find_first_of("[{");
  if (open == text.npos || !is_letter(text[0]) || !contains("]})", text.back())) return false;
  const std::string_view title = trimmed(text.substr(0, open));
  return title.find_first_of("\n#") == title.npos && contains(" \t\r\n:=(", text[open - 1]);
}

SolutionRows table_rows(Source& source) {
  Scanner scanner = scan_table(source);
  SolutionRows table{.rows = {}, .has_separators = scanner.dialect().separator != ' '};
  if (scanner.dialect().decimal_mark == DecimalMark::kComma) {
    table.decimal_mark = DecimalMark::kComma;
  }
  std::vector<CellRow>& rows = table.rows;
  while (scanner.next_row()) {
    rows.push_back({scanner.line_number(), {scanner.fields().begin(), scanner.fields().end()}});
    // As in "0110: 12".
    std::string& first = rows.back().cells[0];
    if (scanner.size() == 2 && first.ends_with(':')) first.pop_back();
  }
  return table;
}

}  // namespace

std::optional<VariableValue> value_of(std::string_view cell) {
  if (cell == "0" || is_one_of(cell, {"false"})) return 0;
  if (cell == "1" || cell == "+" || is_one_of(cell, {"true"})) return 1;
  if (cell == "-") return -1;
  // "01" is a bit string, not the number 1.
  if (std::ranges::all_of(cell, is_digit)) return std::nullopt;
  const std::optional<std::int64_t> value = parse_integer(cell);
  if (!value || *value < -1 || *value > 1) return std::nullopt;
  return static_cast<VariableValue>(*value);
}

bool is_bit_string(std::string_view cell) {
  return !cell.empty() &&
         (cell.find_first_not_of("01") == cell.npos || cell.find_first_not_of("+-") == cell.npos);
}

SolutionRows solution_rows(Source& source) {
  if (auto rows = rows_of_solution_file(source)) return {std::move(*rows), true};
  if (auto rows = rows_of_json_results(source)) return {std::move(*rows), true};
  if (is_in_brackets(trimmed(source.text))) return {BracketReader(source).read()};
  return table_rows(source);
}

}  // namespace mcsolve::io
