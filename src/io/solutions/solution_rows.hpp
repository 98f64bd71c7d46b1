// The first step in reading solutions: whatever the notation, cut the text into rows of cells.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/numbers.hpp"
#include "io/text/source.hpp"

namespace mcsolve::io {

struct CellRow {
  std::int64_t line = 0;
  std::vector<std::string> cells;
  // It was written "key: value", inside brackets.
  bool is_dictionary_entry = false;

  // Empty past the end of the row.
  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
};

using Rows = std::span<const CellRow>;

struct SolutionRows {
  std::vector<CellRow> rows;
  // Set for our own output, whose rows are sure to be "name value".
  bool are_assignments = false;
  // Set if commas, tabs or the like separate the cells, so that a title is not cut into words.
  bool has_separators = false;
  DecimalMark decimal_mark = DecimalMark::kPoint;
};

// The -1, 0 or 1 that a cell such as "1.0", "-" or "True" gives a variable.
std::optional<VariableValue> value_of(std::string_view cell);
inline bool is_value(std::string_view cell) { return value_of(cell).has_value(); }

// Whether the cell consists of 0 and 1, or of + and -.
bool is_bit_string(std::string_view cell);

// A row is a line of a table, an innermost list in brackets, or one "key: value" of a dictionary.
SolutionRows solution_rows(Source& source);

}  // namespace mcsolve::io
