// Which columns of an edge list hold the two ends, and which the weight.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/text/column_names.hpp"
#include "io/text/table.hpp"

namespace mcsolve::io {

struct Columns {
  std::size_t source = 0;
  std::size_t target = 1;
  std::optional<std::size_t> weight;
  // The most cells that a row may have.
  std::size_t count = 3;
  // Whether the file names the columns of the ends, and whether as only a graph's are named.
  bool are_ends_named = false;
  bool are_ends_of_graph = false;
};

// Adds a note on the choice to the source, and a warning for columns that are ignored.
Columns choose_columns(const Table& table, Source& source);

// Whether a table without column names starts each edge with its row number.
bool has_unnamed_index_column(const Table& table);

}  // namespace mcsolve::io
