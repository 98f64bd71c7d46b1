// Which row of a table names its columns, if any. Whatever stands above that row is a title.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/detection/table.hpp"

namespace mcsolve::io {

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

}  // namespace mcsolve::io
