#include "io/detection/table.hpp"

#include <algorithm>
#include <span>
#include <string>
#include <vector>

#include "io/text/text.hpp"
#include "model/builder.hpp"

namespace mcsolve::io {
namespace {

std::size_t rows_up_to(std::size_t most, Scanner scanner) {
  std::size_t rows = 0;
  while (rows < most && scanner.next_row()) ++rows;
  return rows;
}

// Whether the row's cells, from `start` on, are 0, 1, 2, ... or 1, 2, 3, ...
bool numbers_the_columns(const Row& row, std::size_t start) {
  std::int64_t next = parse_integer(row.cell(start)) == 0 ? 0 : 1;
  for (std::size_t k = start; k < row.cells.size(); ++k) {
    if (parse_integer(row.cell(k)) != next++) return false;
  }
  return true;
}

// Small tables of numbers are far more often edges than matrices with numbered rows or columns.
constexpr std::size_t kSmallestNumberedMatrix = 4;

// Fills in the square's pattern from the rows of the sample.
Square with_pattern(Square square, const Table& table) {
  const auto rows =
      std::span(table.sample).subspan(square.has_size_row || square.has_numbering_row ? 1 : 0);
  const auto entry = [&](std::size_t i, std::size_t j) {
    const std::string_view cell = rows[i].cell(j + (square.has_row_labels ? 1 : 0));
    return cell.empty() ? 0 : parse_number(cell, table.rows.dialect().decimal_mark);
  };
  bool is_upper = true;
  bool is_lower = true;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    square.has_zero_diagonal &= entry(i, i) == 0;
    for (std::size_t j = 0; j < i; ++j) {
      const std::optional<Decimal> below = entry(i, j);
      const std::optional<Decimal> above = entry(j, i);
      square.is_symmetric &= below && above && are_equal_but_for_rounding(*below, *above);
      is_upper &= below == 0;
      is_lower &= above == 0;
    }
  }
  square.is_triangular = is_upper || is_lower;
  return square;
}

// Rows of edges hardly ever have these patterns by chance.
bool has_matrix_pattern(const Square& square, const Table& table) {
  const Square pattern = with_pattern(square, table);
  const bool is_numbered = square.has_row_labels ? table.first_column_counts_rows()
                                                 : numbers_the_columns(table.sample[0], 0);
  if (square.size < 3) return false;
  if (pattern.is_triangular) return is_numbered || pattern.has_zero_diagonal;
  return pattern.is_symmetric && pattern.has_zero_diagonal;
}

// `is_known_matrix` is false while the table may still be a list of edges.
std::optional<Square> layout_of(const Table& table, bool is_known_matrix) {
  if (table.sample.empty()) return std::nullopt;
  if (const std::size_t size = table.header.size() - 1;
      table.header_labels_rows && rows_up_to(size + 1, table.rows) == size) {
    return Square{.size = size, .has_row_labels = true};
  }
  const Row& first = table.sample[0];
  const std::size_t width = table.typical.size;
  const std::size_t rows = rows_up_to(width + 2, table.rows);
  const bool has_header = !table.header.empty();
  const bool has_named_rows = !table.typical.has_number(0);
  if (rows == width && !has_header && !has_named_rows && width > 2 && !first.has_number(0) &&
      numbers_the_columns(first, 1)) {
    return Square{.size = width - 1, .has_numbering_row = true, .has_row_labels = true};
  }
  const bool has_index = has_header && table.header[0].empty();
  if (rows == width && !has_named_rows && !has_index && first.size == width) {
    return Square{.size = width};
  }
  if (rows + 1 == width && rows > 1) {
    const bool has_corner = has_index || table.header.size() == rows;
    const Square labelled{.size = rows, .has_row_labels = true};
    const bool is_wide = rows >= kSmallestNumberedMatrix || is_known_matrix;
    const bool repeats_header = has_header && table.header.back() == table.sample.back().cell(0);
    if (has_named_rows ? rows > 2 || has_header || is_known_matrix
                       : (has_corner && rows > 2) || repeats_header ||
                             (is_wide && (has_header || table.first_column_counts_rows()))) {
      return labelled;
    }
    if (has_matrix_pattern(labelled, table)) return labelled;
  }
  if (rows != width + 1 || has_named_rows) return std::nullopt;
  if (first.size == 1 && parse_integer(first.cell(0)) == static_cast<std::int64_t>(width)) {
    return Square{.size = width, .has_size_row = true};
  }
  const Square numbered{.size = width, .has_numbering_row = true};
  const bool is_wide = width >= kSmallestNumberedMatrix || is_known_matrix;
  if (first.size == width &&
      ((is_wide && numbers_the_columns(first, 0)) || has_matrix_pattern(numbered, table))) {
    return numbered;
  }
  return std::nullopt;
}

Scanner before_first_row(const Table& table, const Square& square) {
  Scanner scanner = table.rows;
  if (square.has_size_row || square.has_numbering_row) scanner.next_row();
  return scanner;
}

std::vector<std::string> column_labels(const Table& table, const Square& square) {
  std::vector<std::string> labels = table.header;
  if (square.has_numbering_row) {
    Scanner scanner = table.rows;
    scanner.next_row();
    labels.assign(scanner.fields().begin(), scanner.fields().end());
  }
  if (labels.size() == square.size + 1) labels.erase(labels.begin());
  if (labels.size() != square.size) labels.clear();
  return labels;
}

[[noreturn]] void refuse_shape(const Table& table, const Source& source) {
  if (table.sample.empty()) source.fail(0, "the file is empty: it has no rows of data");
  const std::size_t rows = rows_up_to(source.text.size(), table.rows);
  source.fail(0, "a matrix must be square, but this has " + counted(rows, "row", "rows") + " of " +
                     counted(table.typical.size, "cell", "cells") +
                     (rows < table.typical.size ? ", as if truncated" : "") +
                     "; if the rows are edges, use --format edgelist" +
                     (table.typical.size == 4
                          ? "; if they are terms of degree 3, write them as a dictionary"
                          : ""));
}

// A symmetric matrix with an empty first cell repeats its first column, just as labels do.
void warn_of_doubtful_labels(const Table& table, Source& source) {
  if (!table.header_labels_rows || !table.header[0].empty() || table.first_column_counts_rows()) {
    return;
  }
  if (std::ranges::all_of(table.sample, [](const Row& row) { return row.has_number(0); })) {
    source.warn(
        "the first row and column were read as labels; if they are entries, write 0 in the first "
        "cell");
  }
}

}  // namespace

std::optional<Square> find_square(const Table& table) {
  std::optional<Square> square = layout_of(table, false);
  if (!square) return std::nullopt;
  square = with_pattern(*square, table);
  const std::size_t start = square->has_row_labels ? 1 : 0;
  for (std::size_t k = start; k < table.typical.cells.size(); ++k) {
    if (!table.typical.has_number(k) && !table.header_labels_rows) return std::nullopt;
  }
  Scanner scanner = before_first_row(table, *square);
  for (std::size_t i = 0; square->has_zero_diagonal && scanner.next_row(); ++i) {
    const std::string_view cell = scanner.field(start + i);
    square->has_zero_diagonal = cell.empty() || parse_number(cell) == 0;
  }
  return square;
}

bool could_be_numbered_matrix(const Table& table) {
  const std::optional<Square> square = layout_of(table, true);
  // pandas numbers rows and columns, and writes commas.
  const std::size_t smallest = table.rows.dialect().separator == ' ' ? 3 : 2;
  return table.header.empty() && square && square->size >= smallest &&
         table.typical.has_only_numbers();
}

Layout square_layout(const Table& table, Source& source) {
  const std::optional<Square> square = layout_of(table, true);
  if (!square) refuse_shape(table, source);
  warn_of_doubtful_labels(table, source);
  Layout layout = layout_at(before_first_row(table, *square), Shape::kSquare);
  layout.size = square->size;
  layout.has_row_labels = square->has_row_labels;
  layout.column_labels = column_labels(table, *square);
  return layout;
}

}  // namespace mcsolve::io
