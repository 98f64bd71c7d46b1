// What stands above a table of solutions: any number of titles, and then at most one header.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/solutions/solution_rows.hpp"
#include "io/text/names.hpp"

namespace mcsolve::io {

struct Heading {
  Rows titles;
  // The name of each column; empty if the table has no header.
  std::vector<std::string> header;
  // Set if every variable has a column of its name.
  bool names_variables = false;
  // Never empty.
  Rows body;
};

// `rows` are the first ones, at least one, and must outlive the result. `variables` are the
// problem's names.
Heading find_heading(Rows rows, bool has_separators, const Names& variables, Source& source);

// The column of counts or probabilities, if the header names one.
std::optional<std::size_t> count_column(std::span<const std::string> header,
                                        const Names& variables);

// Whether that column is named as counts, and not as probabilities or as either.
bool names_whole_counts(std::string_view name);

// Names the numeric columns that hold neither values nor counts, since one of them may be a count
// under a name that we do not know. An unnamed first column is a row index, and is passed over.
void warn_of_ignored_columns(const Heading& heading, std::span<const std::size_t> value_columns,
                             std::optional<std::size_t> counts, Source& source);

}  // namespace mcsolve::io
