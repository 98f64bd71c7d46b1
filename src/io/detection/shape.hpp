// Many formats are only rows of names and numbers. Their shapes tell them apart.
#pragma once

#include <string_view>

#include "io/detection/table.hpp"
#include "io/text/source.hpp"

namespace mcsolve::io {

// A name from the table of formats. Where another is plausible, a warning names it.
std::string_view format_by_shape(const Table& table, Source& source);
std::string_view format_by_shape(const Array& array, Source& source);

// These only guide the choice, since both kinds of file go by either name.
bool has_rudy_extension(const Source& source);
bool has_edge_list_extension(const Source& source);

// Whether rows that look like edges are lists of neighbours, by a trial reading.

enum class Evidence { kAgainst, kPossible, kLikely, kCertain };

// Certain if no edge list has such rows, and likely if each edge is listed from both ends.
Evidence evidence_for_adjacency_list(const Source& source, const Layout& layout);

// Certain if the rows hold single names, or a vertex has both a heading and a row.
Evidence evidence_for_lgl(const Source& source);

// Any two words are an edge, so almost any table can be read as an edge list. These checks object
// where it is probably something else.

// Judges by the first rows and the last.
void check_pair_list(const Table& table, const FoundColumns& columns, std::string_view format,
                     Source& source);

// Names are taken as they are spelled, but "Recife" and "recife." are likely one place.
void check_spelling(const Problem& problem, Source& source);

}  // namespace mcsolve::io
