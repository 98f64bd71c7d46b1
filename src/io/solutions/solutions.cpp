// The last step in reading solutions: finding what the rows mean. Layouts are tried in the order of
// how surely they can be recognised, so a list of vertices, which any row resembles, comes last.
#include "io/solutions/solutions.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/detection/detect.hpp"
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

// The layout is judged by the first rows, and all others must fit it.
constexpr std::size_t kRowsToJudge = 200;

class SolutionReader {
 public:
  SolutionReader(Source& source, const Problem& problem, const SampleOptions& options)
      : problem_(problem),
        source_(source),
        options_(options),
        n_(problem.variable_count()),
        is_two_valued_(is_two_valued(problem)),
        last_digit_(static_cast<char>('0' + std::min(problem.parts() - 1, 9))),
        text_(solution_rows(source, store_)) {
    for (std::int32_t v = 0; v < problem.variable_count(); ++v) names_.add(problem.name(v));
  }

  Samples read() && {
    for (CellRow row; first_rows_.size() < kRowsToJudge && text_.next(row);)
      first_rows_.push_back(row);
    heading_.body = first_rows_;
    std::string layout = text_.are_assignments ? read_assignments() : read_any();
    if (count_column_) layout += ", with " + read_counts();
    if (!heading_.titles.empty()) {
      layout += ", below the title " + quote(heading_.titles[0].cell(0));
    }
    if (options_.reverses_bit_strings && !seen_.bit_strings && is_positional_) {
      source_.warn("the file holds no bit strings, so the bit order does not apply");
    }
    layout += translate_values();
    std::string description =
        counted(std::ssize(samples_), "solution", "solutions") + ", as " + layout;
    return {std::move(samples_), std::move(description), std::move(source_.warnings),
            is_positional_};
  }

 private:
  void for_each_row(const auto& visit) {
    const auto take = [&](const CellRow& row) {
      visit(row);
      if (count_column_) counts_.push_back({row.line, row.cell(*count_column_)});
    };
    for (const CellRow& row : heading_.body) take(row);
    for (CellRow row; text_.next(row);) take(row);
  }

  Solution& new_solution(VariableValue filling = 0) {
    if (samples_.size() * n_ > kMaxFileBytes)
      source_.fail(0, "the size of so many solutions is over the limit");
    return samples_.emplace_back(Sample{Solution(n_, filling)}).solution;
  }

  // Each function read_LAYOUT gives the name of its layout.
  std::string read_any() {
    if (first_rows_.empty()) source_.fail(0, "the file is empty: it holds no solution");
    heading_ = find_heading(first_rows_, text_.has_separators, names_, source_);
    count_column_ = count_column(heading_.header, names_);
    const Rows rows = heading_.body;
    if (heading_.names_variables) return read_named_columns();
    if ((!count_column_ || n_ > 2) && are_assignments(rows)) {
      count_column_.reset();
      check_titles_are_no_assignments();
      return read_assignments();
    }
    if (const auto column = bit_string_column(rows)) return read_bit_strings(*column);
    if (std::ranges::all_of(rows, [](const CellRow& row) { return row.cells.size() == 1; }))
      transpose();
    const auto& first = heading_.body[0].cells;
    const bool has_values =
        first.size() >= n_ && std::ranges::all_of(std::span(first).first(n_), is_value);
    return has_values || !is_two_valued_ ? read_value_rows() : read_vertex_lists();
  }

  // A table of one column is one row.
  void transpose() {
    count_column_.reset();
    transposed_.line = heading_.body[0].line;
    for_each_row([&](const CellRow& row) {
      if (row.cells.size() != 1) source_.fail(row.line, "expected one cell, as in the rows above");
      transposed_.cells.push_back(row.cells[0]);
    });
    heading_.body = {&transposed_, 1};
  }

  // A name that comes again starts the next solution. Continuous variables need no value.
  std::string read_assignments() {
    std::vector<bool> is_given(n_);
    const auto first_missing = [&] {
      std::int32_t v = 0;
      while (v < names_.size() && (is_given[v] || problem_.is_continuous(v))) ++v;
      return v;
    };
    new_solution();
    for_each_row([&](const CellRow& row) {
      if (row.cells.size() != 2)
        source_.fail(row.line, "expected a name and a value, as in the rows above");
      if (is_given[variable_named(row, row.cells[0])] && first_missing() == names_.size()) {
        is_given.assign(n_, false);
        new_solution();
      }
      read_value(row, 1, new_variable(row, row.cells[0], is_given));
    });
    if (const std::int32_t v = first_missing(); v < names_.size()) {
      source_.fail(0, "the solution gives no value for " + quote(names_[v]));
    }
    return "names with values";
  }

  std::string read_named_columns() {
    const std::vector<std::string>& header = heading_.header;
    std::vector<std::size_t> column_of(n_);
    std::vector<bool> is_given(n_);
    for (std::size_t k = 0; k < header.size(); ++k) {
      if (names_.find(header[k]))
        column_of[new_variable(heading_.body[0], header[k], is_given)] = k;
    }
    for_each_row([&](const CellRow& row) {
      if (row.cells.size() > header.size()) {
        source_.fail(row.line, "this row has more cells than the header has names");
      }
      new_solution();
      for (std::int32_t v = 0; v < names_.size(); ++v) read_value(row, column_of[v], v);
    });
    warn_of_ignored_columns(heading_, column_of, count_column_, source_);
    return "columns named by variable";
  }

  std::string read_bit_strings(std::size_t column) {
    const bool has_header = !heading_.header.empty();
    if (!has_header && heading_.body[0].cells.size() == 2) count_column_ = 1 - column;
    seen_.bit_strings = true;
    std::vector<std::int32_t> order = positions();
    if (options_.reverses_bit_strings) std::ranges::reverse(order);
    for_each_row([&](const CellRow& row) {
      const std::string_view bits = row.cell(column);
      if (!is_bit_string(bits, last_digit_))
        source_.fail(row.line, quote(bits) + " is not a bit string");
      if (bits.size() != n_) refuse_length(row, bits.size());
      if (!has_header && row.cells.size() > (count_column_ ? 2 : 1)) {
        source_.fail(row.line,
                     "expected a bit string in each row, with a count in all rows or in none; "
                     "name further columns in a header");
      }
      Solution& solution = new_solution();
      // '+' and '-' lie on either side of ','.
      const bool has_signs = !is_digit(bits[0]);
      for (std::size_t k = 0; k < n_; ++k)
        solution[order[k]] = has_signs ? ',' - bits[k] : bits[k] - '0';
      seen_.zero |= contains(bits, '0');
      seen_.minus_one |= has_signs && contains(bits, '-');
      for (std::int32_t v = 0; !is_two_valued_ && v < names_.size(); ++v)
        check_value(row, v, solution[v]);
    });
    warn_of_ignored_columns(heading_, {&column, 1}, count_column_, source_);
    return options_.reverses_bit_strings ? "bit strings, first variable last"
                                         : "bit strings, first variable first";
  }

  std::string read_value_rows() {
    const CellRow& first = heading_.body[0];
    const bool has_unnamed_counts =
        is_two_valued_ && heading_.header.empty() && first.cells.size() == n_ + 1;
    if (has_unnamed_counts) count_column_ = n_;
    if (count_column_ && *count_column_ < n_) {
      source_.fail(first.line,
                   "the count must come after the values, unless the header names the variables");
    }
    const std::size_t width = count_column_ ? first.cells.size() : n_;
    const std::vector<std::int32_t> order = positions();
    for_each_row([&](const CellRow& row) {
      if (row.cells.size() != width || width < n_) refuse_length(row, row.cells.size());
      new_solution();
      for (std::size_t k = 0; k < n_; ++k) read_value(row, k, order[k]);
    });
    // A last column of nothing but 0 and 1 is more likely one value too many than a count.
    if (has_unnamed_counts && std::ranges::all_of(counts_, is_value, &CountCell::text))
      refuse_length(first, width);
    if (count_column_) {
      std::vector<std::size_t> value_columns(n_);
      std::iota(value_columns.begin(), value_columns.end(), 0);
      warn_of_ignored_columns(heading_, value_columns, count_column_, source_);
    }
    return "values in the order of the variables";
  }

  std::string read_vertex_lists() {
    for_each_row([&](const CellRow& row) {
      check_is_no_short_solution(row);
      if (count_column_ || row.is_dictionary_entry) {
        source_.fail(row.line, "expected a bit string of " + counted(n_, "bit", "bits") +
                                   " with its count, but found " + quote(row.cell(0)));
      }
      std::vector<bool> is_listed(n_);
      Solution& solution = new_solution(problem_.kind() == Kind::kIsing ? -1 : 0);
      for (const std::string_view cell : row.cells)
        solution[new_variable(row, cell, is_listed)] = 1;
    });
    warn_if_heading_may_be_a_list();
    return problem_.kind() == Kind::kMaxCut ? "lists of the vertices on one side"
                                            : "lists of the variables at 1";
  }

  // Gives the name of what the column holds.
  std::string read_counts() {
    const std::size_t column = count_column_.value();
    const CountName name = heading_.header.empty()                       ? CountName::kNone
                           : names_whole_counts(heading_.header[column]) ? CountName::kCounts
                                                                         : CountName::kOther;
    std::vector<Decimal> counts = parse_counts(counts_, name, source_);
    const bool are_whole = std::ranges::all_of(counts, is_whole);
    for (std::size_t k = 0; k < counts.size(); ++k) samples_[k].count = std::move(counts[k]);
    return std::string(are_whole ? "counts" : "probabilities") +
           (name == CountName::kNone ? "" : " from the column " + quote(heading_.header[column]));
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
    const auto is_name = [&](std::string_view cell) { return names_.find(cell).has_value(); };
    const bool has_words_as_names = n_ > 0 && !is_number(names_[0]);
    const std::size_t heading_rows = heading_.titles.size() + (heading_.header.empty() ? 0 : 1);
    for (const CellRow& row : Rows(first_rows_).first(heading_rows)) {
      if (has_words_as_names || std::ranges::any_of(row.cells, is_name)) {
        source_.warn("the problem has no vertex or variable " + quote(row.cell(0)) +
                     ", so that row was taken as a title");
        return;
      }
    }
  }

  void check_is_no_short_solution(const CellRow& row) const {
    const auto is_name = [&](std::string_view cell) { return names_.find(cell).has_value(); };
    const std::vector<std::string_view>& cells = row.cells;
    if (cells.empty()) return;
    if (std::ranges::all_of(cells, is_value) &&
        (cells.size() > 2 || !std::ranges::all_of(cells, is_name))) {
      refuse_length(row, cells.size());
    }
    if (is_bit_string(cells[0]) && cells[0].size() > 1 && !is_name(cells[0]))
      refuse_length(row, cells[0].size());
  }

  bool are_assignments(Rows rows) const {
    const auto ends_in_value = [&](const CellRow& row) {
      return row.cells.size() == 2 &&
             (is_value(row.cells[1]) || (!is_two_valued_ && is_number(row.cells[1])));
    };
    const auto starts_with_name = [&](const CellRow& row) {
      return names_.find(row.cells[0]).has_value();
    };
    if (!std::ranges::all_of(rows, ends_in_value) || !std::ranges::any_of(rows, starts_with_name))
      return false;
    if (!is_two_valued_ && !is_number(rows[0].cells[0])) return true;
    if (n_ > 2) return rows.size() > 1;
    // With one or two variables, rows of values look like this too.
    return rows.size() == n_ && std::ranges::all_of(rows, starts_with_name) &&
           (n_ == 1 || rows[0].cells[0] != rows[1].cells[0]);
  }

  // A count or a row number may look like a bit string too, but seldom in every row.
  std::optional<std::size_t> bit_string_column(Rows rows) const {
    std::optional<std::size_t> fits_first_row;
    // An integer such as 10 is no bit string.
    if (!problem_.domains().empty() &&
        (n_ == 1 || rows[0].cells.size() == n_ || rows.size() == n_) &&
        std::ranges::all_of(rows,
                            [](const CellRow& row) { return value_of(row.cell(0)).has_value(); }))
      return {};
    for (std::size_t column = 0; column < rows[0].cells.size(); ++column) {
      const auto fits = [&](const CellRow& row) {
        return row.cell(column).size() == n_ && is_bit_string(row.cell(column), last_digit_);
      };
      if (column == count_column_ || !fits(rows[0])) continue;
      const bool is_index = column == 0 && heading_.header.size() > 1 && heading_.header[0].empty();
      if (!is_index && std::ranges::all_of(rows, fits)) return column;
      if (!fits_first_row) fits_first_row = column;
    }
    return fits_first_row;
  }

  std::int32_t variable_named(const CellRow& row, std::string_view name) const {
    const std::optional<std::int32_t> v = names_.find(name);
    if (!v) source_.fail(row.line, "the problem has no vertex or variable " + quote(name));
    return *v;
  }

  std::int32_t new_variable(const CellRow& row, std::string_view name,
                            std::vector<bool>& is_given) const {
    const std::int32_t v = variable_named(row, name);
    if (is_given[v]) source_.fail(row.line, quote(name) + " is given twice");
    is_given[v] = true;
    return v;
  }

  // Into the latest sample.
  void read_value(const CellRow& row, std::size_t column, std::int32_t variable) {
    const std::string_view cell = row.cell(column);
    const bool is_bit = cell.size() == 1 && (cell[0] | 1) == '1';
    const std::optional<VariableValue> value = is_bit ? cell[0] - '0' : value_of(cell);
    if (is_two_valued_) {
      if (!value || *value < -1 || *value > 1)
        source_.fail(row.line, "expected 0, 1 or -1, but found " + quote(cell));
    } else if (problem_.is_continuous(variable) && is_number(cell)) {
      // The other variables define it.
      return;
    } else {
      if (!value) source_.fail(row.line, "expected an integer, but found " + quote(cell));
      check_value(row, variable, *value);
    }
    seen_.zero |= *value == 0;
    seen_.minus_one |= *value == -1;
    samples_.back().solution[variable] = *value;
  }

  void check_value(const CellRow& row, std::int32_t variable, VariableValue value) const {
    if (problem_.allows(variable, value)) return;
    source_.fail(row.line, quote(names_[variable]) + " cannot be " + std::to_string(value) +
                               (problem_.parts() > 2 ? ", as the parts are 0 to " +
                                                           std::to_string(problem_.parts() - 1)
                                                     : ""));
  }

  [[noreturn]] void refuse_length(const CellRow& row, std::size_t length) const {
    source_.fail(row.line, "this solution has " + counted(length, "value", "values") +
                               ", but the problem has " + counted(n_, "variable", "variables"));
  }

  // The variable at each position. An LP file orders its variables by first appearance, such as x0,
  // x1, x13, x2, which a sampler need not have done.
  std::vector<std::int32_t> positions() {
    is_positional_ = true;
    if (options_.order.size() == n_) return options_.order;
    std::vector<std::int32_t> by_number = order_by_number(names_);
    if (const auto descent = std::ranges::is_sorted_until(by_number); descent != by_number.end()) {
      const bool uses_numbers = options_.bits_are_qubits && seen_.bit_strings;
      source_.warn("the problem has " + quote(names_[*descent]) + " before " +
                   quote(names_[*(descent - 1)]) + ", and the values were taken in " +
                   (uses_numbers ? "the order of those numbers" : "the problem's order") +
                   "; a header that names the variables removes the doubt");
      if (uses_numbers) return by_number;
    }
    std::vector<std::int32_t> order(n_);
    std::iota(order.begin(), order.end(), 0);
    return order;
  }

  // Turns bits into spins or spins into bits, if the problem has the other kind. Gives what the
  // description should add.
  std::string translate_values() {
    ValueMeaning meaning;
    try {
      meaning = value_meaning(problem_, options_, seen_);
    } catch (const std::invalid_argument& mixed) {
      source_.fail(0, mixed.what());
    }
    if ((seen_.zero && meaning(0) != 0) || (seen_.minus_one && meaning(-1) != -1) ||
        meaning(1) != 1) {
      for (Sample& sample : samples_)
        std::ranges::transform(sample.solution, sample.solution.begin(), std::cref(meaning));
    }
    if (!meaning.warning.empty()) source_.warn(meaning.warning);
    return meaning.note.empty() ? "" : ", " + meaning.note;
  }

  const Problem& problem_;
  Source& source_;
  const SampleOptions& options_;
  std::size_t n_;
  bool is_two_valued_;
  // Of those that a bit string may hold: a partition is a string of parts.
  char last_digit_;
  Names names_;
  CellStore store_;
  SolutionRows text_;
  std::vector<CellRow> first_rows_;
  Heading heading_;
  CellRow transposed_;
  std::optional<std::size_t> count_column_;
  std::vector<CountCell> counts_;
  bool is_positional_ = false;
  ValuesSeen seen_;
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
