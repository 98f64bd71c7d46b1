// Which columns of an edge list hold the two ends, and which the weight.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "io/detection/table.hpp"
#include "io/text/column_names.hpp"

namespace mcsolve::io {

struct FoundColumns : Columns {
  // Whether the file names the columns of the ends, and whether as only a graph's are named.
  bool are_ends_named = false;
  bool are_ends_of_graph = false;
};

// Adds a note on the choice to the source, and a warning for columns that are ignored.
FoundColumns choose_columns(const Table& table, bool is_graph, Source& source);

// Whether a table without column names starts each edge with its row number.
bool has_unnamed_index_column(const Table& table);

}  // namespace mcsolve::io
