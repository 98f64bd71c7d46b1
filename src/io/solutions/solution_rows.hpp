// The first step in reading solutions: whatever the notation, cut the text into rows of cells.
#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/text/source.hpp"

namespace mcsolve::io {

struct CellRow {
  std::int64_t line = 0;
  std::vector<std::string_view> cells;
  // It was written "key: value", inside brackets.
  bool is_dictionary_entry = false;

  // Empty past the end of the row.
  std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }
};

using Rows = std::span<const CellRow>;
// For the cells that are no part of the text as it stands.
using CellStore = std::deque<std::string>;
// Replaces the row by the next one; false at the end. Cells last as long as the text and the store.
using NextRow = std::function<bool(CellRow&)>;

struct SolutionRows {
  NextRow next;
  // Set for our own output, whose rows are sure to be "name value".
  bool are_assignments = false;
  // Set if commas, tabs or the like separate the cells, so that a title is not cut into words.
  bool has_separators = false;
};

// The integer that a cell such as "1.0", "-" or "True" gives a variable.
std::optional<VariableValue> value_of(std::string_view cell);
// Whether that is -1, 0 or 1.
bool is_value(std::string_view cell);

// Whether the cell consists of the digits from 0 to `last`, or of + and -.
bool is_bit_string(std::string_view cell, char last = '1');

// A row is a line of a table, an innermost list in brackets, or one "key: value" of a dictionary.
SolutionRows solution_rows(const Source& source, CellStore& store);

// Reads back what mcsolve wrote, as rows "name value". Each gives nothing for any other file.

// What solution_file() writes.
NextRow rows_of_solution_file(const Source& source, CellStore& store);

// What --json prints: objects with a "solution", one after another.
NextRow rows_of_json_results(const Source& source, CellStore& store);

}  // namespace mcsolve::io
