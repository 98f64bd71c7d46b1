// Any two words are an edge, so almost any table can be read as an edge list. These checks object
// where it is probably something else.
#pragma once

#include <string_view>

#include "io/detection/columns.hpp"

namespace mcsolve::io {

// Judges by the first rows and the last.
void check_pair_list(const Table& table, const FoundColumns& columns, std::string_view format,
                     Source& source);

// Names are taken as they are spelled, but "Recife" and "recife." are likely one place.
void check_spelling(const Problem& problem, Source& source);

}  // namespace mcsolve::io
