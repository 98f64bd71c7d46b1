// A dense matrix, as NumPy, pandas, R and spreadsheets save one: with or without labels.
#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "io/formats/tables/entries.hpp"
#include "io/text/names.hpp"
#include "io/text/text.hpp"

namespace mcsolve::io {
namespace {

Problem labelled_problem(Kind kind, Sense sense, const std::vector<std::string>& columns,
                         const std::vector<std::string>& rows, const Source& source) {
  Names names;
  for (const std::string& label : columns.empty() ? rows : columns) {
    if (!names.add_new(label)) source.fail(0, "the label " + quote(label) + " is used twice");
  }
  const auto is_column = [&](const std::string& label) { return names.find(label).has_value(); };
  if (!columns.empty() && !rows.empty() && rows != columns &&
      std::ranges::all_of(rows, is_column)) {
    source.fail(0, "the rows are not in the same order as the columns");
  }
  return std::move(names).into_problem(kind, sense, source);
}

// Spreadsheets leave out a diagonal, a triangle, or the pairs that are no edge. Any other empty
// cell is a number that was lost.
class EmptyCells {
 public:
  void add(std::int32_t i, std::int32_t j, std::int64_t line) {
    if (i == j) return;
    if (above_.empty() && below_.empty()) first_line_ = line;
    (i < j ? above_ : below_).emplace_back(std::min(i, j), std::max(i, j));
  }

  void check(std::size_t size, Source& source) {
    if (above_.empty() && below_.empty()) return;
    std::ranges::sort(below_);
    const bool fill_triangle = std::max(above_.size(), below_.size()) == size * (size - 1) / 2;
    if (above_ != below_ && !fill_triangle) {
      source.fail(first_line_,
                  "a number is missing: the empty cells are neither symmetric nor a triangle");
    }
    source.notes.emplace_back("empty cells taken as 0");
  }

 private:
  std::vector<std::pair<std::int32_t, std::int32_t>> above_;
  std::vector<std::pair<std::int32_t, std::int32_t>> below_;
  std::int64_t first_line_ = 0;
};

}  // namespace

Entries read_square(Kind kind, Sense sense, Source& source) {
  const std::size_t start = source.layout.has_row_labels ? 1 : 0;
  Scanner scanner = Scanner::of_table(source);
  Scanner first = scanner;
  first.require_row("the matrix");
  const auto n = static_cast<std::int32_t>(source.layout.size.value_or(first.size()));
  std::vector<std::string> row_labels;
  std::vector<Term> terms;
  EmptyCells empty_cells;
  RowCount rows(n, "rows of a square matrix");
  for (std::int32_t i = 0; rows.next(scanner); ++i) {
    if (scanner.size() > start + n || scanner.padded_size() < start + n) {
      scanner.fail("this row of the matrix has " +
                   counted(scanner.size() - start, "entry", "entries") + ", not " +
                   std::to_string(n));
    }
    if (start > 0) row_labels.emplace_back(scanner.field(0));
    for (std::int32_t j = 0; j < n; ++j) {
      if (scanner.field(start + j).empty()) {
        empty_cells.add(i, j, scanner.line_number());
      } else if (Decimal entry = scanner.number(start + j); entry.sign() != 0) {
        terms.push_back({i, j, std::move(entry)});
      }
    }
  }
  rows.require_end(scanner);
  empty_cells.check(n, source);
  const std::vector<std::string>& columns = source.layout.column_labels;
  if (columns.empty() && row_labels.empty()) return {Problem(kind, sense, n), std::move(terms)};
  return {labelled_problem(kind, sense, columns, row_labels, source), std::move(terms)};
}

}  // namespace mcsolve::io
