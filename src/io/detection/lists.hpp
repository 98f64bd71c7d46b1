// Whether rows that look like edges are lists of neighbours, by a trial reading.
#pragma once

#include "io/text/source.hpp"

namespace mcsolve::io {

enum class Evidence { kAgainst, kPossible, kLikely, kCertain };

// Certain if no edge list has such rows, and likely if each edge is listed from both ends.
Evidence evidence_for_adjacency_list(const Source& source, const Layout& layout);

// Certain if the rows hold single names, or a vertex has both a heading and a row.
Evidence evidence_for_lgl(const Source& source);

}  // namespace mcsolve::io
