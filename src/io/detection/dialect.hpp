// Finds out how a table was saved: what separates its cells, and what marks decimals.
#pragma once

#include "io/text/scanner.hpp"

namespace mcsolve::io {

// A scanner at the start of the table, in the table's dialect. A guess adds a warning.
Scanner scan_table(Source& source);

}  // namespace mcsolve::io
