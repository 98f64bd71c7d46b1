// The formats that are only rows of names and numbers may come from a spreadsheet, with a title
// and column names on top. This finds where their data starts.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/text/scanner.hpp"

namespace mcsolve::io {

// A copy of one of the first rows, by which the layout is judged.
struct Row {
  std::int64_t line = 0;
  std::size_t size = 0;
  // Only the first few dozen cells are kept.
  std::vector<std::string> cells;

  std::string_view cell(std::size_t k) const {
    return k < cells.size() ? cells[k] : std::string_view();
  }
  // Meant as a number, even if it is NaN.
  bool has_number(std::size_t k) const;
  bool has_only_numbers() const;
  bool starts_with_two_numbers() const { return has_number(0) && has_number(1); }
  // Whether a cell is a number or a dictionary of attributes, as no column's name is.
  bool has_weight() const;
  // Whether the cells from `start` on are the integers first, first + 1, ...
  bool counts_from(std::int64_t first, std::size_t start) const;
  // A code for the row's length, and for which of its first four cells are numbers.
  std::size_t shape() const;
};

// A copy of the row at which the scanner stands.
Row row_at(const Scanner& scanner);

// Whether the first column is 0, 1, 2, ... or 1, 2, 3, ...
bool counts_rows(std::span<const Row> rows);

struct Table {
  // Its next row is the first row of data.
  Scanner rows;
  // The column names, if there are any.
  std::vector<std::string> header;
  // The first few dozen rows of data.
  std::vector<Row> sample;
  // One of the commonest shape among them.
  Row typical;
  // Whether the header, after a corner cell, repeats the first column, as a matrix's does.
  bool header_labels_rows = false;
  // With the title and the header taken as rows.
  Layout whole = {};

  bool first_column_counts_rows() const { return counts_rows(sample); }
};

// For the rows that the scanner has yet to read.
inline Layout layout_at(const Scanner& rows, Shape shape) {
  return {shape, rows.dialect(), rows.line_number()};
}

// Adds a warning to the source for lines that are skipped.
Table open_table(Source& source);

}  // namespace mcsolve::io
