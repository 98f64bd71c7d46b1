#include "io/solutions/solution_rows.hpp"

#include <algorithm>
#include <utility>

#include "io/detection/detect.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

// Lists, sets, tuples and dictionaries, as Python, NumPy and JSON print them.
class BracketReader {
 public:
  explicit BracketReader(const Source& source) : source_(source), rest_(source.text) {}

  bool operator()(CellRow& row) {
    while (rows_.empty() && !rest_.empty()) {
      const char c = rest_[0];
      if (c == '\'' || c == '"') {
        read_quoted();
      } else if (is_list_punctuation(c)) {
        read_punctuation(c);
        rest_.remove_prefix(1);
      } else {
        read_word();
      }
      if (!rest_.empty()) continue;
      if (depth_ > 0) source_.fail(line_, "the file is truncated: a bracket is never closed");
      end_row();
    }
    if (rows_.empty()) return false;
    row = std::move(rows_.front());
    rows_.pop_front();
    source_.charge(sizeof(row) + 4 * row.cells.size());
    return true;
  }

 private:
  static bool opens(char c) { return contains("[{(", c); }
  static bool closes(char c) { return contains("]})", c); }
  static bool is_list_punctuation(char c) { return contains(",:[{(]})", c) || is_space(c); }

  void read_punctuation(char c) {
    if (c == '\n') ++line_;
    if (c == ':') is_pair_ = true;
    if ((c == ',' && is_pair_) || opens(c)) end_row();
    if (opens(c)) ++depth_;
    if (closes(c)) {
      if (--depth_ < 0) source_.fail(line_, "this bracket was never opened");
      if (just_opened_) rows_.push_back({line_, {}});
      end_row();
    }
    if (!is_space(c)) just_opened_ = opens(c);
  }

  void read_quoted() {
    const std::size_t close = rest_.find(rest_[0], 1);
    if (close == rest_.npos) source_.fail(line_, "a quote is never closed");
    add_cell(rest_.substr(1, close - 1));
    rest_.remove_prefix(close + 1);
  }

  void read_word() {
    const auto length = std::ranges::find_if(rest_, is_list_punctuation) - rest_.begin();
    std::string_view cell = rest_.substr(0, length);
    rest_.remove_prefix(length);
    // NumPy 2 prints its scalars as np.int8(1) and np.str_('0110').
    if (cell.starts_with("np.") && rest_.starts_with('(') && contains(rest_, ')')) {
      const std::size_t close = rest_.find(')');
      cell = rest_.substr(1, close - 1);
      rest_.remove_prefix(close + 1);
      if (cell.size() > 1 && contains("'\"", cell[0]))
        return add_cell(cell.substr(1, cell.size() - 2));
    }
    add_cell(cell);
    has_bare_cell_ = true;
  }

  void add_cell(std::string_view cell) {
    if (row_.cells.empty()) row_.line = line_;
    row_.cells.push_back(cell);
    just_opened_ = false;
  }

  void end_row() {
    CellRow row = std::exchange(row_, {});
    row.is_dictionary_entry = is_pair_;
    const auto is_like_first = [&](std::string_view cell) {
      return cell.size() > 1 && cell.size() == row.cells[0].size() && is_bit_string(cell, '9');
    };
    // Each string of ["0110", "1000"] is a solution by itself.
    if (row.cells.empty() ||
        (!is_pair_ && !has_bare_cell_ && std::ranges::all_of(row.cells, is_like_first))) {
      for (std::string_view cell : row.cells) rows_.push_back({row.line, {cell}});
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
  std::deque<CellRow> rows_;
};

// A title may come first, as in "Counts: {...}" or "Counter({...})". The bracket of a name such as
// x[0] touches its word, and so starts no list.
bool is_in_brackets(std::string_view text) {
  if (!text.empty() && contains("[{(", text[0])) return true;
  const std::size_t open = std::min(text.find('['), text.find('{'));
  if (open == text.npos || !is_letter(text[0]) || !contains("]})", text.back())) return false;
  const std::string_view title = trimmed(text.substr(0, open));
  return title.find_first_of("\n#") == title.npos && contains(" \t\r\n:=(", text[open - 1]);
}

SolutionRows table_rows(const Source& source, CellStore& store) {
  // Only counts have decimal marks, and they are judged by themselves.
  Source trial = source.for_trial();
  const Scanner start = scan_table(trial);
  Scanner scanner(source, start.dialect());
  if (start.line_number() > 0) scanner.next_line();
  auto next = [scanner, &store](CellRow& row) mutable {
    if (!scanner.next_row()) return false;
    row.line = scanner.line_number();
    row.cells.assign(scanner.fields().begin(), scanner.fields().end());
    if (scanner.has_copied_fields()) {
      for (std::string_view& cell : row.cells) cell = store.emplace_back(cell);
    }
    // As in "0110: 12".
    if (scanner.size() == 2 && row.cells[0].ends_with(':')) row.cells[0].remove_suffix(1);
    return true;
  };
  return {.next = next, .has_separators = scanner.dialect().separator != ' '};
}

}  // namespace

std::optional<VariableValue> value_of(std::string_view cell) {
  const bool is_negative = cell.starts_with('-');
  const std::string_view digits = cell.substr(is_negative ? 1 : 0);
  // "01" is a bit string, not the number 1.
  if (digits.size() > 1 && digits[0] == '0' && is_digit(digits[1])) return std::nullopt;
  if (const std::int32_t value = parse_digits(digits); value >= 0)
    return is_negative ? -value : value;
  if (is_one_of(cell, {"false"})) return 0;
  if (cell == "+" || is_one_of(cell, {"true"})) return 1;
  if (cell == "-") return -1;
  const std::optional<std::int64_t> value = parse_integer(cell, DecimalMark::kUnknown);
  if (!value || !std::in_range<VariableValue>(*value)) return std::nullopt;
  return static_cast<VariableValue>(*value);
}

bool is_value(std::string_view cell) {
  const VariableValue value = value_of(cell).value_or(2);
  return value >= -1 && value <= 1;
}

bool is_bit_string(std::string_view cell, char last) {
  return !cell.empty() &&
         (std::ranges::all_of(cell, [=](char c) { return c >= '0' && c <= last; }) ||
          std::ranges::all_of(cell, [](char c) { return c == '+' || c == '-'; }));
}

SolutionRows solution_rows(const Source& source, CellStore& store) {
  if (NextRow next = rows_of_solution_file(source, store)) return {std::move(next), true};
  if (NextRow next = rows_of_json_results(source, store)) return {std::move(next), true};
  if (is_in_brackets(trimmed(source.text))) return {BracketReader(source)};
  return table_rows(source, store);
}

}  // namespace mcsolve::io
