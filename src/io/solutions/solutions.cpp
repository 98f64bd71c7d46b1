// The last step in reading solutions: finding what the rows mean. Layouts are tried in the order of
// how surely they can be recognised, so a list of vertices, which any row resembles, comes last.
#include "io/solutions/solutions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/detection/encoding.hpp"
#include "io/files/file_bytes.hpp"
#include "io/solutions/counts.hpp"
#include "io/solutions/heading.hpp"
#include "io/solutions/numbered_names.hpp"
#include "io/solutions/solution_rows.hpp"
#include "io/solutions/value_meaning.hpp"
#include "io/text/decode.hpp"
#include "io/text/names.hpp"
#include "io/text/numbers.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

class SolutionReader {
 public:
  SolutionReader(Source& source, const Problem& problem, const SampleOptions& options)
      : problem_(problem),
        source_(source),
        options_(options),
        kind_(problem.kind()),
        n_(problem.variable_count()) {
    for (std::int32_t v = 0; v < problem.variable_count(); ++v) names_.add(problem.name(v));
  }

  Samples read() && {
    text_ = solution_rows(source_);
    std::string layout = text_.are_assignments ? read_assignments(text_.rows) : read_any();
    if (count_column_) layout += ", with " + read_counts();
    if (!heading_.titles.empty()) {
      layout += ", below the title " + quote(heading_.titles[0].cell(0));
    }
    if (options_.reverses_bit_strings && !has_bit_strings_ && is_positional_) {
      source_.warn("the file holds no bit strings, so the bit order does not apply");
    }
    if (is_positional_) assign_positions();
    layout += translate_values();
    std::string description =
        counted(std::ssize(samples_), "solution", "solutions") + ", as " + layout;
    return {std::move(samples_), std::move(description), std::move(source_.warnings),
            is_positional_};
  }

 private:
  // Each function read_LAYOUT gives the name of its layout.

  std::string read_any() {
    if (text_.rows.empty()) source_.fail(0, "the file is empty: it holds no solution");
    heading_ = find_heading(text_, names_, source_);
    count_column_ = count_column(heading_.header, names_);
    const Rows rows = heading_.body;
    if (heading_.names_variables) return read_named_columns(rows);
    if ((!count_column_ || n_ > 2) && are_assignments(rows)) {
      count_column_.reset();
      check_titles_are_no_assignments();
      return read_assignments(rows);
    }
    if (const auto column = bit_string_column(rows)) return read_bit_strings(rows, *column);
    if (!std::ranges::all_of(rows, [](const CellRow& row) { return row.cells.size() == 1; })) {
      return read_rows(rows);
    }
    count_column_.reset();
    transposed_.line = rows[0].line;
    for (const CellRow& row : rows) transposed_.cells.push_back(row.cells[0]);
    heading_.body = {&transposed_, 1};
    return read_rows(heading_.body);
  }

  std::string read_rows(Rows rows) {
    const std::vector<std::string>& first = rows[0].cells;
    const auto values = std::span(first).first(std::min(first.size(), n_));
    const bool has_values = values.size() == n_ && std::ranges::all_of(values, is_value);
    return has_values ? read_value_rows(rows) : read_vertex_lists(rows);
  }

  std::string read_assignments(Rows rows) {
    do {
      const Rows block = rows.first(std::min(rows.size(), n_));
      std::vector<bool> seen(n_);
      Solution solution(n_);
      for (const CellRow& row : block) {
        const std::int32_t v = new_variable(row, row.cells[0], seen);
        solution[v] = value_at(row, 1);
      }
      if (const auto missing = std::ranges::find(seen, false); missing != seen.end()) {
        source_.fail(0, "the solution gives no value for " +
                            quote(names_[static_cast<std::int32_t>(missing - seen.begin())]));
      }
      if (n_ == 0 && !rows.empty()) source_.fail(rows[0].line, "the problem has no variables");
      samples_.push_back({std::move(solution)});
      rows = rows.subspan(block.size());
    } while (!rows.empty());
    return "names with values";
  }

  std::string read_named_columns(Rows rows) {
    const std::vector<std::string>& header = heading_.header;
    std::vector<std::size_t> column_of(n_);
    std::vector<bool> seen(n_);
    for (std::size_t k = 0; k < header.size(); ++k) {
      if (names_.find(header[k])) column_of[new_variable(rows[0], header[k], seen)] = k;
    }
    for (const CellRow& row : rows) {
      if (row.cells.size() > header.size()) {
        source_.fail(row.line, "this row has more cells than the header has names");
      }
      Solution solution;
      solution.reserve(n_);
      for (const std::size_t column : column_of) solution.push_back(value_at(row, column));
      samples_.push_back({std::move(solution)});
    }
    warn_of_ignored_columns(heading_, column_of, count_column_, source_);
    return "columns named by variable";
  }

  std::string read_bit_strings(Rows rows, std::size_t column) {
    const bool has_header = !heading_.header.empty();
    if (!has_header && rows[0].cells.size() == 2) count_column_ = 1 - column;
    for (const CellRow& row : rows) {
      const std::string_view bits = row.cell(column);
      if (!is_bit_string(bits)) source_.fail(row.line, quote(bits) + " is not a bit string");
      if (bits.size() != n_) refuse_length(row, bits.size());
      if (!has_header && row.cells.size() > (count_column_ ? 2 : 1)) {
        source_.fail(row.line,
                     "expected a bit string in each row, with a count in all rows or in none; "
                     "name further columns in a header");
      }
      Solution solution;
      for (const char bit : bits) solution.push_back(bit == '-' ? -1 : bit == '0' ? 0 : 1);
      if (options_.reverses_bit_strings) std::ranges::reverse(solution);
      samples_.push_back({std::move(solution)});
    }
    warn_of_ignored_columns(heading_, {&column, 1}, count_column_, source_);
    is_positional_ = has_bit_strings_ = true;
    return options_.reverses_bit_strings ? "bit strings, first variable last"
                                         : "bit strings, first variable first";
  }

  std::string read_value_rows(Rows rows) {
    // A last column of nothing but 0 and 1 is more likely one value too many than a count.
    const bool has_counts = heading_.header.empty() && rows[0].cells.size() == n_ + 1 &&
                            std::ranges::any_of(rows, [](const CellRow& row) {
                              return !row.cells.empty() && !is_value(row.cells.back());
                            });
    if (has_counts) count_column_ = n_;
    if (count_column_ && *count_column_ < n_) {
      source_.fail(rows[0].line,
                   "the count must come after the values, unless the header names the variables");
    }
    const std::size_t width = count_column_ ? rows[0].cells.size() : n_;
    for (const CellRow& row : rows) {
      if (row.cells.size() != width) refuse_length(row, row.cells.size());
      Solution solution(n_);
      for (std::size_t v = 0; v < n_; ++v) solution[v] = value_at(row, v);
      samples_.push_back({std::move(solution)});
    }
    if (count_column_) {
      std::vector<std::size_t> value_columns(n_);
      std::iota(value_columns.begin(), value_columns.end(), 0);
      warn_of_ignored_columns(heading_, value_columns, count_column_, source_);
    }
    is_positional_ = true;
    return "values in the order of the variables";
  }

  std::string read_vertex_lists(Rows rows) {
    if (rows.size() * n_ > kMaxFileBytes) {
      source_.fail(0, "the size of so many solutions is over the limit");
    }
    for (const CellRow& row : rows) {
      check_is_no_short_solution(row);
      if (count_column_ || row.is_dictionary_entry) {
        source_.fail(row.line, "expected a bit string of " + counted(n_, "bit", "bits") +
                                   " with its count, but found " + quote(row.cell(0)));
      }
      std::vector<bool> listed(n_);
      Solution solution(n_, kind_ == Kind::kIsing ? -1 : 0);
      for (const std::string& cell : row.cells) solution[new_variable(row, cell, listed)] = 1;
      samples_.push_back({std::move(solution)});
    }
    warn_if_heading_may_be_a_list();
    return kind_ == Kind::kMaxCut ? "lists of the vertices on one side"
                                  : "lists of the variables at 1";
  }

  // Gives the name of what the column holds.
  std::string read_counts() {
    const std::size_t column = count_column_.value();
    const bool is_named = !heading_.header.empty();
    std::vector<Decimal> counts =
        parse_counts(heading_.body, column, is_named, text_.decimal_mark, source_);
    const bool are_whole = std::ranges::all_of(counts, is_whole);
    for (std::size_t k = 0; k < counts.size(); ++k) samples_[k].count = std::move(counts[k]);
    return std::string(are_whole ? "counts" : "probabilities") +
           (is_named ? " from the column " + quote(heading_.header[column]) : "");
  }

  // A first row "name 1" with an unknown name would otherwise pass for a title.
  void check_titles_are_no_assignments() const {
    for (const CellRow& row : heading_.titles) {
      if (row.cells.size() == 2 && is_value(row.cells[1])) {
        source_.fail(row.line, "the problem has no vertex or variable " + quote(row.cells[0]));
      }
    }
  }

  // So would a first list with a misspelt name.
  void warn_if_heading_may_be_a_list() {
    const auto is_name = [&](const std::string& cell) { return names_.find(cell).has_value(); };
    const bool has_words_as_names = n_ > 0 && !is_number(names_[0]);
    const std::size_t heading_rows = heading_.titles.size() + (heading_.header.empty() ? 0 : 1);
    for (const CellRow& row : Rows(text_.rows).first(heading_rows)) {
      if (has_words_as_names || std::ranges::any_of(row.cells, is_name)) {
        source_.warn("the problem has no vertex or variable " + quote(row.cell(0)) +
                     ", so that row was taken as a title");
        return;
      }
    }
  }

  void check_is_no_short_solution(const CellRow& row) const {
    const auto is_name = [&](const std::string& cell) { return names_.find(cell).has_value(); };
    const std::vector<std::string>& cells = row.cells;
    if (cells.empty()) return;
    if (std::ranges::all_of(cells, is_value) &&
        (cells.size() > 2 || !std::ranges::all_of(cells, is_name))) {
      refuse_length(row, cells.size());
    }
    if (is_bit_string(cells[0]) && cells[0].size() > 1 && !is_name(cells[0]))
      refuse_length(row, cells[0].size());
  }

  bool are_assignments(Rows rows) const {
    const auto ends_in_value = [](const CellRow& row) {
      return row.cells.size() == 2 && is_value(row.cells[1]);
    };
    const auto starts_with_name = [&](const CellRow& row) {
      return names_.find(row.cells[0]).has_value();
    };
    if (!std::ranges::all_of(rows, ends_in_value) || !std::ranges::any_of(rows, starts_with_name))
      return false;
    if (n_ > 2) return rows.size() > 1;
    // With one or two variables, rows of values look like this too.
    return rows.size() == n_ && std::ranges::all_of(rows, starts_with_name) &&
           (n_ == 1 || rows[0].cells[0] != rows[1].cells[0]);
  }

  // A count or a row number may look like a bit string too, but seldom in every row.
  std::optional<std::size_t> bit_string_column(Rows rows) const {
    std::optional<std::size_t> fits_first_row;
    for (std::size_t column = 0; column < rows[0].cells.size(); ++column) {
      const auto fits = [&](const CellRow& row) {
        return row.cell(column).size() == n_ && is_bit_string(row.cell(column));
      };
      if (column == count_column_ || !fits(rows[0])) continue;
      const bool is_index = column == 0 && heading_.header.size() > 1 && heading_.header[0].empty();
      if (!is_index && std::ranges::all_of(rows, fits)) return column;
      if (!fits_first_row) fits_first_row = column;
    }
    return fits_first_row;
  }

  std::int32_t new_variable(const CellRow& row, std::string_view name,
                            std::vector<bool>& seen) const {
    const std::optional<std::int32_t> v = names_.find(name);
    if (!v) source_.fail(row.line, "the problem has no vertex or variable " + quote(name));
    if (seen[*v]) source_.fail(row.line, quote(name) + " is given twice");
    seen[*v] = true;
    return *v;
  }

  VariableValue value_at(const CellRow& row, std::size_t column) const {
    const std::optional<VariableValue> value = value_of(row.cell(column));
    if (!value) source_.fail(row.line, "expected 0, 1 or -1, but found " + quote(row.cell(column)));
    return *value;
  }

  [[noreturn]] void refuse_length(const CellRow& row, std::size_t length) const {
    source_.fail(row.line, "this solution has " + counted(length, "value", "values") +
                               ", but the problem has " + counted(n_, "variable", "variables"));
  }

  // The variable at each position, or nothing for the problem's own order. An LP file orders its
  // variables by first appearance, such as x0, x1, x13, x2, which a sampler need not have done.
  std::vector<std::int32_t> chosen_order() {
    if (!options_.order.empty()) return options_.order;
    std::vector<std::int32_t> by_number = order_by_number(names_);
    const auto descent = std::ranges::is_sorted_until(by_number);
    if (descent == by_number.end()) return {};
    const bool uses_numbers = options_.bits_are_qubits && has_bit_strings_;
    source_.warn("the problem has " + quote(names_[*descent]) + " before " +
                 quote(names_[*(descent - 1)]) + ", and the values were taken in " +
                 (uses_numbers ? "the order of those numbers" : "the problem's order") +
                 "; a header that names the variables removes the doubt");
    if (!uses_numbers) by_number.clear();
    return by_number;
  }

  void assign_positions() {
    const std::vector<std::int32_t> order = chosen_order();
    if (order.empty()) return;
    for (Sample& sample : samples_) {
      const Solution by_position = sample.solution;
      for (std::size_t k = 0; k < n_; ++k) sample.solution.at(order.at(k)) = by_position[k];
    }
  }

  // Turns bits into spins or spins into bits, if the problem has the other kind. Gives what the
  // description should add.
  std::string translate_values() {
    const auto occurs = [&](VariableValue value) {
      return std::ranges::any_of(samples_, [&](const Sample& sample) {
        return std::ranges::find(sample.solution, value) != sample.solution.end();
      });
    };
    ValueMeaning meaning;
    try {
      meaning = value_meaning(problem_, options_, {occurs(0), occurs(-1), has_bit_strings_});
    } catch (const std::invalid_argument& mixed) {
      source_.fail(0, mixed.what());
    }
    for (Sample& sample : samples_) {
      for (VariableValue& value : sample.solution) value = meaning(value);
    }
    if (!meaning.warning.empty()) source_.warn(meaning.warning);
    return meaning.note.empty() ? "" : ", " + meaning.note;
  }

  const Problem& problem_;
  Source& source_;
  const SampleOptions& options_;
  Kind kind_;
  std::size_t n_;
  Names names_;
  SolutionRows text_;
  Heading heading_;
  // A table of one column, as one row.
  CellRow transposed_;
  std::optional<std::size_t> count_column_;
  bool is_positional_ = false;
  bool has_bit_strings_ = false;
  std::vector<Sample> samples_;
};

}  // namespace

Samples parse_solutions(std::string bytes, const std::string& name, const Problem& problem,
                        const SampleOptions& options) {
  Source source{.name = name, .options = {.poll = options.poll}};
  bytes = unpacked(std::move(bytes), name, kMaxFileBytes, options.poll);
  const std::string encoding = encoding_of(bytes, source);
  const std::string text = decoded(std::move(bytes), encoding, source);
  source.text = text;
  return SolutionReader(source, problem, options).read();
}

Samples read_solutions(const std::string& path, const Problem& problem,
                       const SampleOptions& options) {
  return parse_solutions(read_bytes(path, kMaxFileBytes, options.poll), display_name(path), problem,
                         options);
}

}  // namespace mcsolve::io
