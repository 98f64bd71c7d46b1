// Reads back what mcsolve wrote, as rows "name value". Each gives nothing for any other file.
#pragma once

#include "io/solutions/solution_rows.hpp"

namespace mcsolve::io {

// What solution_file() writes.
NextRow rows_of_solution_file(const Source& source, CellStore& store);

// What --json prints: objects with a "solution", one after another.
NextRow rows_of_json_results(const Source& source, CellStore& store);

}  // namespace mcsolve::io
