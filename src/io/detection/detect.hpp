// All guessing about a problem's file. The first of these rules that applies gives its format:
//
//   1. a keyword or syntax that only one format has      signatures.cpp
//   2. the same for a format that is not read: refused
//   3. an extension that only one format has
//   4. the shape of the rows                             shape.cpp
//
// A table's layout comes from dialect.cpp, table.cpp, columns.cpp and square.cpp. The last shape is
// an edge list, which fits almost anything, so edge_list_checks.cpp looks for signs that it is
// something else. Where two readings are plausible, a warning names the other, and what decides
// between them. A strict reading has neither rule 4 nor any layout but the plain one.
#pragma once

#include <string>
#include <string_view>

#include "io/formats/formats.hpp"
#include "io/text/scanner.hpp"
#include "io/text/source.hpp"

namespace mcsolve::io {

struct Detected {
  const Format& format;
  Layout layout;
};

// Adds its doubts to the source, and sets is_format_guessed.
Detected detect(Source& source);

// The doubts that only the finished problem can raise.
void check_detection(const Problem& problem, const Format& format, Source& source);

// Rules 1 to 3: a name from the table of formats, or nothing.
// Refuses formats that are not read, by name.
std::string_view format_by_signature(const Source& source);

// The file's encoding, as decoded() takes it. Refuses files that are no text, by name.
std::string encoding_of(std::string_view bytes, Source& source);

// A scanner at the start of the table, in the table's dialect. A guess adds a warning.
Scanner scan_table(Source& source);

}  // namespace mcsolve::io
