// What gives a file's format away: its first lines, or else its extension.
#pragma once

#include <string_view>

#include "io/text/source.hpp"

namespace mcsolve::io {

// A name from the table of formats, or nothing. Refuses formats that are not read, by name.
std::string_view format_by_signature(const Source& source);

}  // namespace mcsolve::io
