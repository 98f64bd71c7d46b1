// Whether a table is a dense matrix, and where its labels are.
#pragma once

#include <optional>

#include "io/detection/table.hpp"

namespace mcsolve::io {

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
