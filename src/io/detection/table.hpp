// The formats that are only rows of names and numbers may come from a spreadsheet, with a title
// and column names on top. This finds where their data starts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/column_names.hpp"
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

// Which row of a table names its columns, if any. Whatever stands above that row is a title.

// Whether one of the header's two names is an end in a later row.
bool names_recur(const Row& header, std::span<const Row> below, Scanner scanner);

// Each of these looks at the table's first rows, and gives a position among them.

// The row that repeats the first column, as a matrix's labels do.
std::optional<std::size_t> row_that_labels_rows(std::span<const Row> rows);

// A row such as "source,target". `scanner` stands before the first row.
std::optional<std::size_t> row_that_names_ends(std::span<const Row> rows, const Row& typical,
                                               const Scanner& scanner, Source& source);

// pandas numbers the columns that have no names: "0,1,2".
std::optional<std::size_t> row_that_numbers_columns(std::span<const Row> rows, const Row& typical,
                                                    const Scanner& scanner, Source& source);

// The column names in a comment above the rows, where numpy.savetxt puts them. Empty if none.
std::vector<std::string> commented_column_names(const Table& table, Source& source);

// Which columns of an edge list hold the two ends, and which the weight.

struct FoundColumns : Columns {
  // Whether the file names the columns of the ends, and whether as only a graph's are named.
  bool are_ends_named = false;
  bool are_ends_of_graph = false;
};

// Adds a note on the choice to the source, and a warning for columns that are ignored.
FoundColumns choose_columns(const Table& table, bool is_graph, Source& source);

// Whether a table without column names starts each edge with its row number.
bool has_unnamed_index_column(const Table& table);

// Whether a table is a dense matrix, and where its labels are.

// Where a dense matrix stands in its table.
struct Square {
  std::size_t size = 0;
  // A first row of data that only gives the size, or labels the columns with numbers.
  bool has_size_row = false;
  bool has_numbering_row = false;
  bool has_row_labels = false;
  bool has_zero_diagonal = true;
  // These two are judged by the table's sample. Symmetry allows for rounding.
  bool is_symmetric = true;
  bool is_triangular = true;
};

std::optional<Square> find_square(const Table& table);

// For a table in which find_square sees none: whether its few rows could be a matrix with numbered
// rows or columns.
bool could_be_numbered_matrix(const Table& table);

// For a table that must be a matrix.
Layout square_layout(const Table& table, Source& source);

}  // namespace mcsolve::io
